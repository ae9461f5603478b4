"""Building beside the published site, and putting the new one in its place at the very end."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from harvester.errors import UsageError

MARKER = ".harvester-site"
_MARKER_TEXT = "Ecosystem Harvester built this folder, and replaces all of it at each build.\n"
_LEFT_BY_DESKTOPS = frozenset({".DS_Store", "Thumbs.db", "desktop.ini"})
_CURRENT_FOLDER, _EXCHANGE = -100, 2  # AT_FDCWD and RENAME_EXCHANGE


def require_replaceable(out: Path) -> None:
    """Refuse anything but nothing, an empty folder or an earlier build."""
    if not out.exists():
        return
    if not out.is_dir():
        raise UsageError(f"{out} is a file. Name a folder with --out.")
    names = {path.name for path in out.iterdir()} - _LEFT_BY_DESKTOPS
    if names and MARKER not in names:
        raise UsageError(
            f"{out} holds files that Ecosystem Harvester did not write, so it is not replaced. "
            "Name a new or empty folder with --out."
        )
    if ".git" in names:
        raise UsageError(
            f"{out} has become a git repository, whose history a build would delete. "
            "Name another folder with --out, and copy the site from there."
        )


@contextmanager
def built_aside(out: Path) -> Iterator[Path]:
    """An empty folder, which becomes `out` if the block ends well."""
    require_replaceable(out)
    out = out.resolve()  # A link to the site stays a link.
    if Path.cwd().is_relative_to(out):
        raise UsageError(f"{out} is replaced as a whole. Run the build from outside it.")
    # Beside the site, because only within one disk is renaming all or nothing.
    workshop = out.with_name(f".{out.name}.building")
    _recover(workshop, out)
    workshop.mkdir(parents=True)
    (workshop / MARKER).write_text(_MARKER_TEXT, encoding="utf-8")
    try:
        new = workshop / "new"
        new.mkdir()
        (new / MARKER).write_bytes(_MARKER_TEXT.encode())
        yield new
        require_replaceable(out)
        _swap(new, out, workshop / "old")
    finally:
        _recover(workshop, out)


def _recover(workshop: Path, out: Path) -> None:
    """Clear away a build, finished or killed, first putting back a site that it had moved."""
    if not workshop.exists():
        return
    require_replaceable(workshop)
    if (workshop / "old").is_dir() and not out.exists():
        (workshop / "old").rename(out)
    # The marker goes last, so that a run killed here leaves what the next may clear.
    for name in ("new", "old"):
        shutil.rmtree(workshop / name, ignore_errors=True)
    shutil.rmtree(workshop)


def _swap(new: Path, out: Path, old: Path) -> None:
    if out.exists():
        if _exchange(new, out):
            return
        out.rename(old)
    new.rename(out)


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders in one step, where the system can."""
    if sys.platform != "linux":
        return False
    import ctypes

    rename = getattr(ctypes.CDLL(None), "renameat2", None)
    arguments = (_CURRENT_FOLDER, os.fsencode(first), _CURRENT_FOLDER, os.fsencode(second))
    return rename is not None and rename(*arguments, _EXCHANGE) == 0
