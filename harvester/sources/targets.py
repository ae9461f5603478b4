"""The configured sources, spelt out as folders, owners and single repositories."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Literal
from urllib.parse import quote, urlsplit

from harvester.config.sources import Source
from harvester.errors import UsageError
from harvester.model.codes import harvesting as codes
from harvester.model.problems import Origin, Problem
from harvester.model.repository import Forge, Repository
from harvester.sources.folder import as_text, folder_repository
from harvester.sources.repository_list import read_repository_list

_FORGE_HINTS: dict[str, Forge] = {
    "github": "github",
    "gitlab": "gitlab",
    "codeberg": "gitea",
    "gitea": "gitea",
    "forgejo": "gitea",
}


@dataclass(frozen=True, slots=True)
class Target:
    """Something remote that is listed as a whole."""

    kind: Literal["owner", "repository", "git"]
    name: str  # A login, owner/name or an address.
    ref: str
    source: Source
    origin: Origin = field(default_factory=Origin)

    @property
    def key(self) -> str:
        return f"{self.kind} {self.name if self.kind == 'git' else self.name.lower()} {self.ref}"

    def __str__(self) -> str:
        return f"{self.name} at {short_ref(self.ref)}" if self.ref else self.name


@dataclass(slots=True)
class Targets:
    remote: list[Target] = field(default_factory=list)
    folders: list[tuple[Repository, Source]] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def spell_out(sources: Iterable[Source]) -> Targets:
    targets = Targets()
    folders: list[tuple[Path, Source]] = []
    for source in sources:
        if source.folder is not None:
            folders += [(path, source) for path in _matches(source.folder, targets.problems)]
        elif source.list is not None:
            for name, ref, origin in read_repository_list(source.list, targets.problems):
                targets.remote.append(Target("repository", name, ref, source, origin))
        elif source.git is not None:
            targets.remote.append(Target("git", source.git, source.ref or "", source))
        elif source.github is not None and "/" in source.github:
            targets.remote.append(Target("repository", source.github, source.ref or "", source))
        elif source.github is not None:
            targets.remote.append(Target("owner", source.github, "", source))
    names = _folder_names({path for path, _ in folders})
    targets.folders = [(_as_repository(path, names[path], s), s) for path, s in folders]
    return targets


def short_ref(ref: str) -> str:
    return ref.removeprefix("refs/heads/").removeprefix("refs/tags/")


def forge_of(url: str, source: Source) -> Forge:
    host = urlsplit(url).hostname or ""
    return source.forge or next((f for hint, f in _FORGE_HINTS.items() if hint in host), "unknown")


def _matches(pattern: Path, problems: list[Problem]) -> list[Path]:
    # What exists is taken as written, because the configuration's own path may hold a `[`.
    base = next(path for path in (pattern, *pattern.parents) if path.exists())
    if base.is_file():
        raise UsageError(f"The source {base} is a file. Name the folder that holds it.")
    root = base.resolve()
    found = []
    for path in _expand(root, pattern.relative_to(base).parts):
        if path.resolve().is_relative_to(root):
            found.append(path.resolve())
        else:
            problems.append(
                codes.LINK_NOT_FOLLOWED.at(
                    Origin(path=as_text(str(path))),
                    "This is a symbolic link out of the source's folder, and was not followed.",
                    "To catalogue it, name it as a `folder` source of its own.",
                )
            )
    if not found:
        raise UsageError(
            f"No folder matches {pattern}. The pattern is relative to the configuration file, "
            "and each match is one repository."
        )
    return found


def _expand(folder: Path, parts: tuple[str, ...]) -> Iterator[Path]:
    if not parts:
        yield folder
        return
    if "**" in parts:
        raise UsageError("A `folder` pattern cannot hold `**`. Write one `*` for each level.")
    for child in sorted(folder.iterdir()):
        # `.github` is a common name for a repository; other hidden folders belong to tools.
        hidden = child.name.startswith(".") and child.name != ".github" and parts[0][0] != "."
        if not hidden and fnmatchcase(child.name, parts[0]) and child.is_dir():
            yield from _expand(child, parts[1:])


def _folder_names(paths: set[Path]) -> dict[Path, str]:
    """`parent/folder`, with more of the path for those that would otherwise share a name."""
    names: dict[Path, str] = {}
    length = 2
    while paths:
        tried = {path: as_text("/".join(path.parts[1:][-length:])) for path in paths}
        uses = Counter(tried.values())
        names |= {p: name for p, name in tried.items() if uses[name] == 1 or length > len(p.parts)}
        paths = paths - names.keys()
        length += 1
    return names


def _as_repository(path: Path, name: str, source: Source) -> Repository:
    url = (source.url or "").replace("{repository}", quote("/".join(name.split("/")[-2:])))
    url = url.replace("{name}", quote(name.rpartition("/")[2]))
    repository = folder_repository(path, name)
    return replace(repository, url=url, forge=forge_of(url, source), ref=source.ref or "HEAD")
