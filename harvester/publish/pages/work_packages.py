"""The table of work packages against types, for project reports."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil

from harvester.model.entry import Entry
from harvester.publish import addresses
from harvester.publish.pages.frame import Frame, Page
from harvester.publish.pages.groups import Groups, TypeGroup, type_groups
from harvester.publish.pages.paging import sheets
from harvester.publish.pages.wording import alphabetical

_COLUMNS = 12
_HEAT_LEVELS = 4


@dataclass(frozen=True, slots=True)
class Cell:
    count: int
    heat: int
    address: str


@dataclass(frozen=True, slots=True)
class Row:
    type: TypeGroup
    depth: int
    cells: list[Cell]


def _rows(packages: Sequence[Entry], groups: Groups) -> list[Row]:
    """All components first, then each type. A count includes the types below, as browsing does."""
    members = [[p for p in groups.parts[one] if p.kind == "component"] for one in packages]
    columns = [type_groups(parts) for parts in members]
    together = type_groups(groups.in_order(part for parts in members for part in parts))
    root = together.get(addresses.type_page("Component"))
    if not root:
        return []
    largest = max(map(len, members))

    def cell(group: TypeGroup, package: Entry, column: dict[str, TypeGroup]) -> Cell:
        count = len(column[group.page].entries) if group.page in column else 0
        address = addresses.browse_page({"work-package": package.id, **group.choice})
        return Cell(count, ceil(_HEAT_LEVELS * (count / largest) ** 0.5), address)

    return [
        Row(group, depth, [cell(group, *pair) for pair in zip(packages, columns, strict=True)])
        for group, depth in root.walk()
    ]


def work_package_files(frame: Frame, groups: Groups) -> Iterator[tuple[str, str]]:
    packages = sorted(groups.containers["work-package"], key=lambda one: alphabetical(one.id))
    for sheet in sheets(packages, addresses.WORK_PACKAGES, _COLUMNS):
        description = "What each work package has produced, by type."
        page = Page(sheet.address, "Work packages", description, indexed=bool(packages))
        yield frame.file("work-packages.html", page, sheet=sheet, rows=_rows(sheet.items, groups))
