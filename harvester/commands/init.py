"""The two files that a new catalogue needs."""

import json
import re
from collections.abc import Iterator, Sequence
from importlib import metadata, resources
from pathlib import Path
from string import Template

from harvester.config.loading import DEFAULT_CONFIGURATION, command_line_sources
from harvester.errors import UsageError

WORKFLOW = Path(".github/workflows/catalogue.yml")
UNKNOWN_ACTION = "OWNER/ecosystem-harvester@COMMIT"
UNKNOWN_ORGANISATION = "your-organisation"

_ACTION = re.compile(r"[\w.-]+/[\w./-]+@[\w./-]+|\./[\w./-]*", re.ASCII)
_GITHUB_REPOSITORY = re.compile(r"github\.com[/:]([\w.-]+/[\w.-]+?)(?:\.git)?/?$")


def initialise(organisations: Sequence[str], action: str = "") -> Iterator[str]:
    """Write whichever of the files is missing, and yield the lines to show."""
    if action and not _ACTION.fullmatch(action):
        raise UsageError(f"--action {action!r} is not of the form OWNER/REPOSITORY@REF.")
    names = [source.github or "" for source in command_line_sources(organisations)]
    action = action or _installed_action()
    files = {
        DEFAULT_CONFIGURATION: _configuration(names or [UNKNOWN_ORGANISATION]),
        WORKFLOW: _starter("workflow.yml").replace("$action", action),
    }
    written = [path for path, content in files.items() if _create(path, content)]
    for path in files:
        yield f"Wrote {path}" if path in written else f"Kept {path}, which exists already"

    steps = [
        "Preview the catalogue: harvester build && harvester serve",
        "In the repository's Settings > Pages, set Source to GitHub Actions.",
        "Commit and push both files, leaving out _site/ and .harvester/. "
        "The site is then rebuilt every day.",
    ]
    if WORKFLOW in written and action == UNKNOWN_ACTION:
        steps.insert(
            1, f"In {WORKFLOW}, replace {action} with the repository you got the harvester from."
        )
    if DEFAULT_CONFIGURATION in written and not names:
        steps.insert(0, f"In {DEFAULT_CONFIGURATION}, replace {UNKNOWN_ORGANISATION}.")
    yield "\nWhat remains:"
    yield from (f"  {number}. {step}" for number, step in enumerate(steps, 1))


def _starter(name: str) -> str:
    return (resources.files("harvester") / "starter" / name).read_text(encoding="utf-8")


def _configuration(names: Sequence[str]) -> str:
    return Template(_starter("ecosystem.yml")).substitute(
        title=json.dumps(f"{names[0]} ecosystem"),
        sources="\n".join(f"  - github: {json.dumps(name)}" for name in names),
    )


def _create(path: Path, content: str) -> bool:
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(content)
    except FileExistsError:
        return False
    return True


def _installed_action() -> str:
    """The action at the very commit that pip installed, if that came from GitHub."""
    try:
        record = metadata.distribution("ecosystem-harvester").read_text("direct_url.json")
    except metadata.PackageNotFoundError:
        record = None
    origin = json.loads(record or "{}")
    repository = _GITHUB_REPOSITORY.search(origin.get("url", ""))
    commit = origin.get("vcs_info", {}).get("commit_id")
    return f"{repository[1]}@{commit}" if repository and commit else UNKNOWN_ACTION
