"""The Reeco action's repositories.txt: one `owner/repository:branches:name` to a line."""

import re
from pathlib import Path

from harvester.config.sources import git_ref, github_name
from harvester.errors import UsageError
from harvester.model.codes import harvesting as codes
from harvester.model.problems import Origin, Problem
from harvester.model.repository import Repository
from harvester.values.report import Report
from harvester.values.text import decode

_LINE = re.compile(
    r"(?P<name>(?:https?://|git@github\.com:)?[^:]*)(?::(?P<kind>[^:]*))?(?::(?P<ref>.*))?"
)
_PREFIXES = {
    "branches": "refs/heads/",
    "branch": "refs/heads/",
    "heads": "refs/heads/",
    "tags": "refs/tags/",
    "tag": "refs/tags/",
    "releases": "refs/tags/",
    "commits": "",
}
_REMEDY = "Write `owner/repository`, `owner/repository:branches:main` or `…:tags:v1.0`."


def read_repository_list(path: Path, problems: list[Problem]) -> list[tuple[str, str, Origin]]:
    """Each repository's name, its ref (empty for the default branch) and its first line."""
    found: dict[tuple[str, str], tuple[str, str, Origin]] = {}
    faults = []
    for number, line in enumerate(_text_of(path, problems).split("\n"), start=1):
        if not (line := re.sub(r"(^|\s)#.*", "", line).strip()):
            continue
        origin = Origin(path=str(path), line=number)
        try:
            name, ref = _parse(line)
        except ValueError:
            message = f"{line[:200]!r} does not name a repository, so the line was passed over."
            faults.append(codes.BAD_LIST_LINE.at(origin, message, _REMEDY))
        else:
            found.setdefault((name.lower(), ref), (name, ref, origin))
    if not found:
        first = f" Line {faults[0].origin.line} is the first that is not one." if faults else ""
        raise UsageError(f"The list {path} names no repository.{first} {_REMEDY}")
    problems += faults
    return list(found.values())


def _text_of(path: Path, problems: list[Problem]) -> str:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise UsageError(
            f"The list {path} cannot be read: {error.strerror}. "
            "In a configuration, its path is relative to that file."
        ) from error
    report = Report(Repository(id="", name=""), str(path))
    text = decode(content, report)
    if text is None:
        raise UsageError(f"The list {path} is not a text file. Save it as UTF-8.")
    problems += report.problems
    return text


def _parse(line: str) -> tuple[str, str]:
    match = _LINE.fullmatch(line)
    if not match or "/" not in (name := github_name(match["name"])):
        raise ValueError(line)
    kind, ref = (match["kind"] or "").strip(), match["ref"]
    if ref is None and kind.lower() not in _PREFIXES:
        return name, kind and git_ref(kind)
    if kind.lower() not in _PREFIXES:
        raise ValueError(line)
    return name, _PREFIXES[kind.lower()] + git_ref((ref or "").strip())
