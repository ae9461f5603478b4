"""Pydantic's findings, put as a line, a cause and a remedy."""

from collections.abc import Iterator
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from harvester.config.document import Document, Fault, Location
from harvester.config.settings import Settings
from harvester.values.suggestions import closest

Schema = dict[str, Any]

_LIST = "Write a list, with `- ` before each item."
_SECTION = "Write `name: value` lines under it."
_REMEDIES = {
    "bool_parsing": "Write true or false.",
    "bool_type": "Write true or false.",
    "int_parsing": "Write a whole number.",
    "int_type": "Write a whole number.",
    "float_parsing": "Write a number.",
    "string_type": "Write a single piece of text, in quotes if it has `: ` in it.",
    "path_type": "Write a single path.",
    "list_type": _LIST,
    "tuple_type": _LIST,
    "dict_type": _SECTION,
    "too_short": "Give at least one.",
}


def explain(error: ValidationError, document: Document) -> list[Fault]:
    schema = Settings.model_json_schema()
    details = error.errors()
    # A list whose items were all refused is also reported as too short, which would mislead.
    real = (d for d in details if not (d["type"] == "too_short" and d["input"]))
    return list(dict.fromkeys(_fault(detail, document, schema) for detail in real))


def _fault(detail: ErrorDetails, document: Document, schema: Schema) -> Fault:
    location, kind, value = detail["loc"], detail["type"], detail["input"]
    line = document.line(location)
    name = next((part for part in reversed(location) if _is_written(part)), "")
    if kind == "extra_forbidden":
        known = list(_settings_at(location[:-1], schema))
        return Fault(line, f"`{name}` is not a setting here.", _choose(str(name), known))
    if kind == "missing":
        description = _settings_at(location[:-1], schema).get(str(name), {}).get("description", "")
        return Fault(line, f"`{name}` is missing.", f"Add `{name}:`. {description}".strip())

    subject = f"An item of `{name}`" if location and isinstance(location[-1], int) else f"`{name}`"
    cause = f"{subject} cannot be {value!r}." if isinstance(value, str) else f"{subject} is wrong."
    if kind in ("literal_error", "enum"):
        choices = detail["ctx"]["expected"].replace(" or ", ", ").replace("'", "").split(", ")
        return Fault(line, cause, _choose(str(value), choices))
    if kind == "model_type":
        known = list(_settings_at(location, schema))
        return Fault(line, cause, f"Write `name: value`, with names from: {', '.join(known)}.")
    reason = detail["msg"].removeprefix("Value error, ")
    return Fault(
        line, cause, _REMEDIES.get(kind) or f"{reason[0].upper()}{reason[1:].rstrip('.')}."
    )


def _is_written(part: str | int) -> bool:
    """Whether this part of a location is a key in the file, and not pydantic's own marker."""
    return isinstance(part, str) and "[" not in part


def _choose(word: str, choices: list[str]) -> str:
    guess = closest(word.lower(), choices)
    return f"Did you mean `{guess}`?" if guess else f"Use one of: {', '.join(choices)}."


def _settings_at(location: Location, schema: Schema) -> dict[str, Schema]:
    """The settings that may stand inside the value at this location."""
    here = [schema]
    for part in location:
        here = [
            inner
            for option in _alternatives(here, schema)
            if isinstance(inner := _step(option, part), dict)
        ]
    options = _alternatives(here, schema)
    return {name: value for o in options for name, value in o.get("properties", {}).items()}


def _step(option: Schema, part: str | int) -> object:
    if isinstance(part, int):
        return option.get("items")
    return option.get("properties", {}).get(part) or option.get("additionalProperties")


def _alternatives(options: list[Schema], schema: Schema) -> Iterator[Schema]:
    for option in options:
        if "$ref" in option:
            yield from _alternatives([schema["$defs"][option["$ref"].rpartition("/")[2]]], schema)
        else:
            yield option
            yield from _alternatives(option.get("anyOf", []), schema)
