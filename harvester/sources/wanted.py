"""Which of a repository's files are read."""

from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase

# Raise this with any change to the rules, so that stored repositories are looked at again.
_RULES_VERSION = 1

_MARKDOWN = (".md", ".markdown")
_YAML = (".yml", ".yaml")
_JSON = (".json", ".jsonld")
_NAMES = frozenset({"codemeta.json", "citation.cff"})
NAME_HINTS = ("reeco", "skg-if", "everse", "dataservice", "eosc")
METADATA_FOLDERS = frozenset({"metadata", "ecosystem", ".reeco"})

_VENDORED = (
    "node_modules bower_components vendor vendored _vendor third_party third-party thirdparty "
    "3rdparty site-packages venv .venv .tox .nox"
)
_TESTS = "test tests __tests__ testdata test-data test_data fixtures __fixtures__"
_GENERATED = (
    ".git .hg .svn .harvester _site __pycache__ .ipynb_checkpoints .mypy_cache .pytest_cache "
    ".ruff_cache"
)
SKIPPED_FOLDERS = frozenset(f"{_VENDORED} {_TESTS} {_GENERATED}".split())

Parts = Sequence[str]


class Wanted:
    """The default files, with the curator's patterns added and those after a `!` taken away."""

    def __init__(self, patterns: Iterable[str] = ()) -> None:
        given = sorted({pattern.strip().lower() for pattern in patterns})
        self._added = [_parse(pattern) for pattern in given if not pattern.startswith("!")]
        self._removed = [_parse(pattern[1:]) for pattern in given if pattern.startswith("!")]
        self.fingerprint = "\n".join([str(_RULES_VERSION), *given])

    def file(self, path: str) -> bool:
        parts = path.lower().split("/")
        if not (_is_default(parts) or any(_matches(p, parts) for p in self._added)):
            return False
        return not self._is_removed(parts)

    def folder(self, path: str) -> bool:
        """Whether a wanted file could lie in this folder."""
        parts = path.lower().split("/")
        if self._is_removed(parts):
            return False
        return SKIPPED_FOLDERS.isdisjoint(parts) or any(_reach(p, parts) for p in self._added)

    def _is_removed(self, parts: Parts) -> bool:
        return any(
            _matches(pattern, parts[:end], anywhere=True)
            for pattern in self._removed
            for end in range(1, len(parts) + 1)
        )


def _is_default(parts: Parts) -> bool:
    *folders, name = parts
    # macOS leaves a `._name` beside each file on disks that lack its attributes.
    if name.startswith("._") or not SKIPPED_FOLDERS.isdisjoint(folders):
        return False
    if name.endswith(_MARKDOWN) or name in _NAMES:
        return True
    if not name.endswith(_YAML + _JSON):
        return False
    return (
        (not folders and name.endswith(_YAML))
        or not METADATA_FOLDERS.isdisjoint(folders)
        or any(hint in name for hint in NAME_HINTS)
    )


def _parse(pattern: str) -> Parts:
    """As in .gitignore, a pattern with no slash before its end applies at any depth."""
    parts = [part for part in pattern.split("/") if part not in ("", ".")]
    if "/" not in pattern.rstrip("/"):
        parts.insert(0, "**")
    return [*parts, "**"] if pattern.endswith("/") else parts


def _matches(pattern: Parts, parts: Parts, anywhere: bool = False) -> bool:
    return len(pattern) in _reach(pattern, parts, anywhere)


def _reach(pattern: Parts, parts: Parts, anywhere: bool = False) -> set[int]:
    """The places in the pattern at which one can stand after these parts of a path.

    Wildcards do not enter skipped folders, so that `**/*.json` stays out of node_modules.
    """
    places = _past_double_stars(pattern, {0})
    for part in parts:
        wild = anywhere or part not in SKIPPED_FOLDERS
        moved = {
            place + (pattern[place] != "**")
            for place in places
            if place < len(pattern)
            and (pattern[place] == part or (wild and fnmatchcase(part, pattern[place])))
        }
        places = _past_double_stars(pattern, moved)
    return places


def _past_double_stars(pattern: Parts, places: set[int]) -> set[int]:
    for place, part in enumerate(pattern):
        if part == "**" and place in places:
            places.add(place + 1)
    return places
