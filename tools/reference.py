"""Rewrites the generated tables in docs/, each of which lies between two marker comments."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any

import yaml

from harvester.config.settings import Settings
from harvester.formats.registry import FORMAT_NAMES, get_format
from harvester.model import limits
from harvester.model.codes import CODES
from harvester.model.entry import Entry

ROOT = Path(__file__).parent.parent
_BLOCK = re.compile(r"(<!-- generated: ([\w-]+) -->\n).*?(<!-- end -->)", re.DOTALL)

Schema = dict[str, Any]
Row = Sequence[str]


def _table(head: Row, rows: Iterable[Row]) -> str:
    def line(cells: Row) -> str:
        return f"| {' | '.join(' '.join(cell.split()) for cell in map(_escaped, cells))} |\n"

    return line(head) + "|---" * len(head) + "|\n" + "".join(map(line, rows))


def _escaped(cell: str) -> str:
    return cell.replace("|", "\\|")


def _settings() -> str:
    schema = Settings.model_json_schema()
    return _table(("Setting", "Default", "Meaning"), _setting_rows(schema, "", schema["$defs"]))


def _setting_rows(section: Schema, prefix: str, sections: Schema) -> Iterator[Row]:
    for name, setting in section.get("properties", {}).items():
        default = setting.get("default")
        shown = "" if default in (None, "", []) or isinstance(default, dict) else _code(default)
        required = name in section.get("required", ())
        yield f"`{prefix}{name}`", "required" if required else shown, setting["description"]
        yield from _inner_rows(setting, prefix + name, sections)


def _inner_rows(setting: Schema, path: str, sections: Schema) -> Iterator[Row]:
    if "$ref" in setting:
        section = sections[setting["$ref"].rpartition("/")[2]]
        yield from _setting_rows(section, f"{path}.", sections)
    for option in setting.get("anyOf", ()):
        yield from _inner_rows(option, path, sections)
    for keyword, step in (("items", "[]"), ("additionalProperties", ".ID")):
        if isinstance(setting.get(keyword), dict):
            yield from _inner_rows(setting[keyword], path + step, sections)


def _code(value: object) -> str:
    return f"`{value if isinstance(value, str) else json.dumps(value)}`"


def _codes() -> str:
    rows = ((f"`{name}`", code.severity, code.explanation) for name, code in sorted(CODES.items()))
    return _table(("Code", "Severity", "Meaning"), rows)


def _formats() -> str:
    rows = (
        (f"`{f.name}`", f.label, "yes" if f.read else "no", f"`{f.filename}`")
        for f in map(get_format, FORMAT_NAMES)
    )
    return _table(("Name", "Format", "Read", "Written as"), rows)


def _crosswalk() -> str:
    formats = list(map(get_format, FORMAT_NAMES))
    held = (f.name for f in fields(Entry) if any(f.name in form.crosswalk for form in formats))
    rows = ([name, *(_terms(f.crosswalk.get(name, "")) for f in formats)] for name in held)
    return _table(["Field", *FORMAT_NAMES], rows)


def _terms(terms: str) -> str:
    return f"`{terms.replace('`', '')}`" if terms else ""


def _limits() -> str:
    bounds = ((name, value) for name, value in vars(limits).items() if name.startswith("MAX_"))
    rows = ((name[4:].replace("_", " ").capitalize(), f"{value:,}") for name, value in bounds)
    return _table(("Limit", "Value"), rows)


def _action_inputs() -> str:
    inputs = yaml.safe_load((ROOT / "action.yml").read_text(encoding="utf-8"))["inputs"]
    rows = (
        (f"`{name}`", given["default"] and _code(given["default"]), given["description"])
        for name, given in inputs.items()
    )
    return _table(("Input", "Default", "Meaning"), rows)


_TABLES: dict[str, Callable[[], str]] = {
    "settings": _settings,
    "codes": _codes,
    "formats": _formats,
    "crosswalk": _crosswalk,
    "limits": _limits,
    "action-inputs": _action_inputs,
}


def refreshed(page: str) -> str:
    return _BLOCK.sub(lambda block: f"{block[1]}\n{_TABLES[block[2]]()}\n{block[3]}", page)


if __name__ == "__main__":
    for path in (ROOT / "docs").glob("*.md"):
        text = path.read_text(encoding="utf-8")
        if (fresh := refreshed(text)) != text:
            path.write_text(fresh, encoding="utf-8")
