"""The one way in which a file enters the site."""

import os
import re
import unicodedata
from collections.abc import Iterable, Mapping
from io import BufferedWriter
from pathlib import Path

from harvester.errors import HarvesterError

# An empty, `.` or `..` part, or a character that separates parts on some system.
_LEAVES_FOLDER = re.compile(r"(^|/)\.{0,2}(/|$)|[\\:\x00-\x1f]")

Content = str | bytes | Iterable[str]


class SitePathError(HarvesterError):
    """A path was to be written twice, or outside the site."""


class SiteWriter:
    """Writes each path once, counting as one the paths that a Mac or Windows disk would."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.sizes: dict[str, int] = {}
        self._files: dict[str, str] = {}
        self._folders: dict[str, str] = {"": ""}

    def write(self, path: str, content: Content) -> None:
        """Text is written as UTF-8. A long one may come in pieces, so as not to be held whole."""
        self._claim(path)
        pieces = (content,) if isinstance(content, str | bytes) else content
        try:
            with self._create(path) as file:
                self.sizes[path] = sum(file.write(_encoded(piece)) for piece in pieces)
        except (FileExistsError, NotADirectoryError):
            raise _twice(path, path) from None

    def adopt(self, sizes: Mapping[str, int]) -> None:
        """Account for files that another process wrote into the same folder."""
        for path, size in sizes.items():
            self._claim(path)
            self.sizes[path] = size

    def _create(self, path: str) -> BufferedWriter:
        # Plain strings: `Path` would cost more than the writing, at 100,000 small files.
        place = f"{self.folder}/{path}"
        try:
            return open(place, "xb")  # noqa: PTH123
        except FileNotFoundError:
            os.makedirs(place.rpartition("/")[0], exist_ok=True)  # noqa: PTH103
            return open(place, "xb")  # noqa: PTH123

    def _claim(self, path: str) -> None:
        if _LEAVES_FOLDER.search(path):
            raise SitePathError(
                f"The site cannot hold a file at {path!r}. Use plain names joined by `/`."
            )
        key = _as_disk_sees(path)
        if taken := self._files.get(key) or self._folders.get(key):
            raise _twice(path, taken)
        self._claim_folder(path.rpartition("/")[0])
        self._files[key] = path

    def _claim_folder(self, folder: str) -> None:
        key = _as_disk_sees(folder)
        if self._folders.get(key) == folder:
            return
        if taken := self._files.get(key) or self._folders.get(key):
            raise _twice(folder, taken)
        self._claim_folder(folder.rpartition("/")[0])
        self._folders[key] = folder


def _as_disk_sees(path: str) -> str:
    return unicodedata.normalize("NFC", path).casefold()


def _encoded(piece: str | bytes) -> bytes:
    # JSON can spell half of a surrogate pair, which UTF-8 cannot.
    return piece.encode("utf-8", "replace") if isinstance(piece, str) else piece


def _twice(path: str, taken: str) -> SitePathError:
    also = "" if taken == path else f" (as {taken}, which is the same on many disks)"
    return SitePathError(
        f"The site would hold {path} twice{also}. "
        "Rename the file in `pages` or `theme` that takes this address."
    )
