"""Find a text file's encoding, so that it can be read and written back in the same one."""

import codecs
import re
import unicodedata

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
]
_LATIN = ["cp1252", "cp1250", "cp1254", "cp1257", "mac_roman", "cp850"]
_OTHER = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949", "cp950"]


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str]:
    """The text and its encoding. A byte-order mark stays in the text, so encoding it restores the bytes."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), encoding) or _guess(data)
    return data.decode(encoding, error_handler(encoding)), encoding


def error_handler(encoding: str) -> str:
    """The `errors` argument for this encoding. In UTF-8 an invalid byte is kept, to be written back."""
    return "surrogateescape" if encoding == "utf-8" else "replace"


def _guess(data: bytes) -> str:
    if data.count(0) > len(data) / 8:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    texts = {
        name: text for name in ["utf-8", *_LATIN, *_OTHER] if (text := _strictly(data, name)) is not None
    }
    lenient = data.decode("utf-8", "replace")
    stray = lenient.count("\ufffd")
    if "utf-8" in texts or (stray <= 2 and len(re.findall(r"[^\x00-\x7f]", lenient)) > 2 * stray):
        return "utf-8"
    # A class list has too little prose for statistics, so first ask which reading gives well-formed names.
    oddities = {name: _oddities(text) for name, text in texts.items()}
    likeliest = [name for name in texts if oddities[name] == min(oddities.values())]
    if likeliest[0] in _LATIN or len(likeliest) == 1:
        return likeliest[0]
    from charset_normalizer import from_bytes

    best = from_bytes(data, cp_isolation=likeliest).best()
    return best.encoding if best else likeliest[0]


def _strictly(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeError:
        return None


def _oddities(text: str) -> int:
    """How many words look wrongly decoded: with symbols inside, mixed scripts or only accented letters."""
    count = 0
    for word in re.findall(r"(?<![A-Za-z])[A-Za-z]*[^\x00-\x7f][A-Za-z\x80-\U0010ffff]*", text[:100_000]):
        for piece in re.split("[\xa0’‘“”–—…]", word):
            if piece.isascii():
                continue
            scripts = {unicodedata.name(letter, "?").split()[0] for letter in piece}
            scripts = {"CJK" if script in ("HIRAGANA", "KATAKANA") else script for script in scripts}
            only_accents = scripts == {"LATIN"} and len(piece) > 2 and not re.search("[A-Za-z]", piece)
            odd_case = not piece.isupper() and any(c.isupper() and not c.isascii() for c in piece[1:])
            symbols = any(unicodedata.category(letter)[0] not in "LM" for letter in piece)
            count += len(scripts) > 1 or only_accents or odd_case or symbols or "HALFWIDTH" in scripts
    return count
