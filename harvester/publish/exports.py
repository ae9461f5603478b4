"""An entry in every format that applies to it."""

from dataclasses import dataclass, field

from harvester.formats.contract import ExportContext, Format, Withheld
from harvester.formats.registry import FORMAT_NAMES, get_format
from harvester.model.entry import Entry


@dataclass(frozen=True, slots=True)
class Export:
    format: Format
    path: str  # From the site's root.
    text: str


@dataclass(frozen=True, slots=True)
class EntryExports:
    """Both by the format's name. A format that does not apply to the entry is in neither."""

    files: dict[str, Export] = field(default_factory=dict)
    withheld: dict[str, Withheld] = field(default_factory=dict)


def all_formats() -> list[Format]:
    return [get_format(name) for name in FORMAT_NAMES]


def export_entry(entry: Entry, context: ExportContext) -> EntryExports:
    exports = EntryExports()
    for target in all_formats():
        if not target.applies_to(entry):
            continue
        written = target.write(entry, context)
        if isinstance(written, Withheld):
            exports.withheld[target.name] = written
        else:
            exports.files[target.name] = Export(target, entry.page + target.filename, written)
    return exports
