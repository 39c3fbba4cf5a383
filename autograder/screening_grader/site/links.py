"""Point a page's links and pictures at their places on the site."""

import base64
import html
import os
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

from .lesson import outside_code

_LINK = re.compile(r"""(!?)\[((?:[^\[\]]|\[[^\[\]]*\])*)\]\(<?([^)\s>]+)>?(?:\s+"[^"]*")?\)""")
_OTHER_HOST = re.compile(r"(?:[a-zA-Z][\w+.-]*:)?//")
_SCHEME = re.compile(r"[a-zA-Z][\w+.-]*:")
_IMG = re.compile(r"<img\b[^>]*>")
_ATTRIBUTE = re.compile(r"""(\w+)=(["'])(.*?)\2""", re.DOTALL)


@dataclass
class Links:
    """Rewrites the links of one page, whose source is in `folder`. Only files under it can be published."""

    name: str  # the page's name on the site
    folder: Path
    pages: Mapping[Path, str]  # each page's name on the site, by the file that it is made from
    warn: Callable[[str], None]
    files: dict[str, bytes] = field(default_factory=dict)  # the linked files and pictures, by new path

    def follow(self, text: str, attachments: Mapping[str, Any] | None = None) -> str:
        """The Markdown with the site's addresses. A link to something not on the site becomes plain text."""

        def tag(found: re.Match[str]) -> str:
            given = {name: html.unescape(value) for name, _, value in _ATTRIBUTE.findall(found[0])}
            return self._picture(given.get("src", ""), given.get("alt", ""), attachments, given.get("width"))

        def link(found: re.Match[str]) -> str:
            if found[1]:
                return self._picture(found[3], found[2], attachments)
            words = _LINK.sub(link, found[2])
            return f"[{words}]({address})" if (address := self._address(found[3])) else words

        return outside_code(_LINK, link, outside_code(_IMG, tag, text))

    def _address(self, address: str) -> str:
        """The address on the site, or "" if the target is not published."""
        path, _, fragment = address.partition("#")
        if _SCHEME.match(address) or _OTHER_HOST.match(address) or not (path := path.partition("?")[0]):
            return address
        if page := self.pages.get((self.folder / unquote(path)).resolve()):
            return self._from_here(f"{page}.md") + f"#{fragment}" * bool(fragment)
        return self._file(path)

    def _picture(self, address: str, alt: str, attachments: Any, width: str | None = None) -> str:
        if _OTHER_HOST.match(address):
            self.warn(f"{self.name}: the picture {address} is on another host, so it is only linked to.")
            return f"[{alt or 'Picture'}]({address})"
        if address.startswith("data:"):
            return f"![{alt}]({address})"
        attached = (attachments or {}).get(unquote(address.removeprefix("attachment:")), {})
        if data := next(iter(attached.values()), None):
            source = self._keep(address.removeprefix("attachment:"), base64.b64decode("".join(data)))
        elif not (source := self._file(address)):
            self.warn(f"{self.name}: the picture {address} is not in {self.folder}, so it is left out.")
            return alt
        # Sphinx links a picture that has a width to its full size, which helps on a phone.
        width = width if width and width.isdecimal() else "700"
        look = "drawn" if address.startswith("figures/") else "photograph"
        alt = html.escape(" ".join(alt.split()))
        return f'<img src="{unquote(source)}" alt="{alt}" width="{width}" class="{look}">'

    def _file(self, address: str) -> str:
        folder = self.folder.resolve()
        path = (folder / unquote(address)).resolve()
        # A notebook in source/ has its solutions in it.
        if not path.is_relative_to(folder) or path.suffix in (".ipynb", ".md") or not path.is_file():
            return ""
        return self._keep(path.name, path.read_bytes())

    def _keep(self, name: str, content: bytes) -> str:
        """Add a file under a plain name, because Sphinx loses a picture whose name needs URL quoting."""
        kept = f"files/{self.name}/{len(self.files)}/{re.sub('[^A-Za-z0-9._-]', '_', name)}"
        self.files[kept] = content
        return self._from_here(kept)

    def _from_here(self, name: str) -> str:
        return quote(Path(os.path.relpath(name, Path(self.name).parent)).as_posix())
