"""Finding what a misspelt reference was meant to be, without comparing it with everything."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cached_property
from os.path import commonprefix

from harvester.values.suggestions import closest

# Together these bound the work for one reference, whatever the size of the catalogue.
_RAREST_TRIGRAMS = 12
_KEYS_PER_TRIGRAM = 150
_SHORTLIST = 25
_LONGEST = 200

_NUMBERING = re.compile(r"\d+|\b[^\W\d]{1,2}\b|\b[ivx]+\b")


class Speller:
    """Suggests an id, given the ids by the keys under which they are known."""

    def __init__(self, ids: Mapping[str, str]) -> None:
        self._ids = ids
        self._nearest: dict[str, str] = {}

    def suggestion(self, key: str) -> str:
        return self._ids.get(self._nearest_key(key) or self._known_start(key), "")

    def is_slip(self, key: str) -> bool:
        """Whether the key is all but surely a typo, and not a sibling as `wp9` is of `wp1`."""
        nearest = self._nearest_key(key)
        same_numbering = _NUMBERING.findall(key) == _NUMBERING.findall(nearest)
        return len(nearest) > 4 and same_numbering and one_edit_apart(key, nearest)

    def _known_start(self, key: str) -> str:
        """`ada`, from `ada-the-archivist`."""
        words = key[:_LONGEST].split("-")
        starts = ("-".join(words[:length]) for length in range(len(words) - 1, 0, -1))
        return next((start for start in starts if len(start) > 2 and start in self._ids), "")

    def _nearest_key(self, key: str) -> str:
        if key not in self._nearest:
            self._nearest[key] = closest(key, self._shortlist(key)) if len(key) <= _LONGEST else ""
        return self._nearest[key]

    def _shortlist(self, key: str) -> list[str]:
        if len(self._ids) <= _SHORTLIST:
            return sorted(self._ids)
        holders = (self._by_trigram.get(trigram) for trigram in _trigrams(key))
        shared: Counter[str] = Counter()
        for keys in sorted(filter(None, holders), key=len)[:_RAREST_TRIGRAMS]:
            shared.update(keys[:_KEYS_PER_TRIGRAM])
        return sorted(known for known, _ in shared.most_common(_SHORTLIST))

    @cached_property
    def _by_trigram(self) -> dict[str, list[str]]:
        holders = defaultdict(list)
        for key in sorted(self._ids, key=lambda key: (len(key), key)):
            for trigram in _trigrams(key[:_LONGEST]):
                holders[trigram].append(key)
        return holders


def _trigrams(key: str) -> dict[str, None]:
    padded = f"  {key}  "
    return dict.fromkeys(padded[start : start + 3] for start in range(len(padded) - 2))


def one_edit_apart(first: str, second: str) -> bool:
    """Whether one letter was added, dropped, changed, or swapped with the next."""
    same = len(commonprefix((first, second)))  # noqa: RUF071
    a, b = first[same:], second[same:]
    swapped = a[:2] == b[1::-1] and a[2:] == b[2:]
    return a != b and (a[1:] == b[1:] or a[1:] == b or a == b[1:] or swapped)
