"""Put similar answers next to each other, so that they are marked consistently."""

from collections.abc import Sequence

_WORD = r"[^\W\d_]{2,}"  # no numbers, since each student has their own


def by_similarity(texts: Sequence[str]) -> list[int]:
    """The texts' positions. The most typical comes first, and each is followed by the nearest one left.

    Nearness is the cosine between TF-IDF vectors of words and pairs of words.
    """
    import numpy as np
    from sklearn.feature_extraction.text import TfidfVectorizer

    try:
        vectors = TfidfVectorizer(token_pattern=_WORD, ngram_range=(1, 2)).fit_transform(texts)
    except ValueError:  # no text has a word
        return list(range(len(texts)))
    by_word, order = vectors.T.tocsr(), []
    nearness = vectors @ np.asarray(vectors.mean(axis=0)).ravel()
    is_left = np.ones(len(texts), dtype=bool)
    for _ in texts:
        order.append(int(np.where(is_left, nearness, -1).argmax()))
        is_left[order[-1]] = False
        nearness = (vectors[order[-1]] @ by_word).toarray().ravel()
    return order
