"""From the configuration file and the command line to validated settings."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from harvester.config.document import Document, Fault, read_document
from harvester.config.exports import ExportSettings
from harvester.config.faults import explain
from harvester.config.settings import Settings
from harvester.config.sources import Source
from harvester.errors import UsageError
from harvester.model.problems import Problem

DEFAULT_CONFIGURATION = Path("config/ecosystem.yml")


def load_settings(
    path: Path | None = None,
    organisations: Sequence[str] = (),
    lists: Sequence[Path] = (),
    base_url: str = "",
    warn: Callable[[Sequence[Problem]], None] = lambda problems: None,
) -> Settings:
    """Sources on the command line join those of a named file, and replace the default file."""
    added = command_line_sources(organisations, lists)
    if path is None and not added:
        path = DEFAULT_CONFIGURATION
    document = _open(path) if path else Document(_title_for(organisations))
    warn(document.warnings)
    values = document.values
    if added and isinstance(sources := values.get("sources", []), list):
        values["sources"] = [*sources, *added]
    if base_url:
        values.pop("base_url", None)
        values["base-url"] = _checked_address("--base-url", base_url)
    elif not values.keys() & {"base-url", "base_url"} and os.environ.get("HARVESTER_BASE_URL"):
        values["base-url"] = _checked_address(
            "HARVESTER_BASE_URL", os.environ["HARVESTER_BASE_URL"]
        )

    faults = document.faults
    try:
        settings = Settings.model_validate(values, context={"folder": (path or Path()).parent})
    except ValidationError as error:
        faults = faults + explain(error, document)
    if faults:
        raise _refusal(path, faults)
    return settings


def command_line_sources(organisations: Sequence[str], lists: Sequence[Path] = ()) -> list[Source]:
    given = [("--org", "github", name) for name in organisations]
    given += [("--list", "list", str(path.absolute())) for path in lists]
    sources = []
    for flag, kind, value in given:
        try:
            sources.append(Source.model_validate({kind: value}))
        except ValidationError as error:
            raise UsageError(f"{flag} {value!r}: {_first_reason(error)}.") from error
    return sources


def _checked_address(name: str, address: str) -> str:
    try:
        ExportSettings.model_validate({"base-url": address})
    except ValidationError as error:
        raise UsageError(f"{name} {address!r}: {_first_reason(error)}.") from error
    return address


def _first_reason(error: ValidationError) -> str:
    return error.errors()[0]["msg"].removeprefix("Value error, ").rstrip(".")


def _title_for(organisations: Sequence[str]) -> dict[str, Any]:
    return {"title": f"{organisations[0]} ecosystem"} if len(organisations) == 1 else {}


def _open(path: Path) -> Document:
    try:
        content = path.read_bytes()
    except FileNotFoundError as error:
        raise UsageError(
            f"There is no configuration at {path}. Write one with `harvester init ORG`, "
            "name another with --config, or do without: `harvester build --org ORG`."
        ) from error
    except OSError as error:
        raise UsageError(f"The configuration {path} cannot be read: {error.strerror}.") from error
    document = read_document(content, str(path))
    if document.unreadable:
        raise _refusal(path, document.faults)
    return document


def _refusal(path: Path | None, faults: Sequence[Fault]) -> UsageError:
    count = "a fault" if len(faults) == 1 else f"{len(faults)} faults"
    lines = [f"The configuration has {count}:"]
    for fault in sorted(faults, key=lambda fault: fault.line):
        lines += [f"{path}:{fault.line}: {fault.cause}", f"    Fix: {fault.remedy}"]
    return UsageError("\n".join(lines))
