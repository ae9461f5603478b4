"""Pages that list entries: all of them, or those of one type, person, licence or keyword."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from harvester.model.catalogue import Contributor
from harvester.model.entry import Entry
from harvester.publish import addresses
from harvester.publish.pages import relations
from harvester.publish.pages.frame import Frame, Link, Page
from harvester.publish.pages.groups import Group, Groups, TypeGroup, largest_first, type_tops
from harvester.publish.pages.paging import sheets
from harvester.publish.pages.wording import alphabetical, counted

Files = Iterator[tuple[str, str]]

_CARDS_ON_A_PAGE = 60
_NAMES_ON_A_PAGE = 600
_COMMONEST = 16


def paged(
    frame: Frame, template: str, page: Page, items: Sequence[object], size: int, **values: object
) -> Files:
    for sheet in sheets(items, page.address, size):
        this = replace(page, address=sheet.address, indexed=page.indexed and sheet.number == 1)
        yield frame.file(template, this, sheet=sheet, **values)


def type_crumbs(group: TypeGroup | None) -> tuple[Link, ...]:
    return (*type_crumbs(group.parent), (group.label, group.page)) if group else ()


class Lists:
    def __init__(self, frame: Frame, groups: Groups) -> None:
        self._frame = frame
        self._groups = groups

    def files(self) -> Files:
        catalogue = self._groups.catalogue
        browse = Page(addresses.BROWSE, "Browse", "Every entry, to filter and sort.")
        yield from paged(self._frame, "browse.html", browse, self._groups.entries, 30)
        yield from self._types()
        yield from self._keywords()
        yield from self._licences()
        yield from self._contributors(catalogue.people, "People", addresses.PEOPLE, "person")
        yield from self._contributors(
            catalogue.organisations, "Organisations", addresses.ORGANISATIONS, "organisation"
        )
        for entry in self._groups.entries:
            yield from self._overflow(entry)

    def _list(self, page: Page, entries: list[Entry], tile: str, **given: object) -> Files:
        values = {"choice": None, "subtypes": (), "person": None, "licence": None} | given
        yield from paged(
            self._frame, "list.html", page, entries, _CARDS_ON_A_PAGE, tile=tile, **values
        )

    def _index(self, page: Page, groups: list[Group], tile: str) -> Files:
        shared = [group for group in largest_first(groups)[:_COMMONEST] if len(group.entries) > 1]
        commonest = shared if len(groups) > 2 * _COMMONEST else []
        yield from paged(
            self._frame,
            "names.html",
            page,
            groups,
            _NAMES_ON_A_PAGE,
            tile=tile,
            commonest=commonest,
        )

    def _types(self) -> Files:
        index = Page(addresses.TYPE_INDEX, "Types", "Each type includes the types below it.")
        yield self._frame.file("types.html", index, tops=type_tops(self._groups.types))
        for group in self._groups.types.values():
            crumbs = ((index.title, index.address), *type_crumbs(group.parent))
            page = Page(group.page, group.label, f"{counted(len(group.entries))}.", crumbs)
            tile = f"family-{group.family}"
            subtypes = group.children[:_CARDS_ON_A_PAGE]
            yield from self._list(page, group.entries, tile, choice=group.choice, subtypes=subtypes)

    def _keywords(self) -> Files:
        index = Page(addresses.KEYWORDS, "Keywords", "What the entries are about, in their words.")
        yield from self._index(index, self._groups.keywords, "icon-keyword")
        for group in self._groups.keywords:
            page = _below(index, group, "with this keyword")
            choice = {"keyword": group.label}
            yield from self._list(page, group.entries, "icon-keyword", choice=choice)

    def _licences(self) -> Files:
        index = Page(addresses.LICENCES, "Licences", "The terms on which entries may be reused.")
        yield from self._index(index, self._groups.licences, "icon-licence")
        for group in self._groups.licences:
            page = _below(index, group, "under this licence")
            licence = next(
                one
                for one in group.entries[0].licences
                if addresses.licence_page(one) == group.page
            )
            choice = {"licence": group.label}
            yield from self._list(
                page, group.entries, "icon-licence", choice=choice, licence=licence
            )

    def _contributors(self, known: list[Contributor], title: str, address: str, icon: str) -> Files:
        index = Page(address, title, f"The {title.lower()} that the entries credit.")
        ordered = sorted(known, key=lambda one: alphabetical(one.person.name))
        groups = [
            Group(one.person.name, one.person.page, self._groups.in_order(one.entries))
            for one in ordered
        ]
        yield from self._index(index, groups, f"icon-{icon}")
        for one, group in zip(ordered, groups, strict=True):
            yield from self._list(
                _below(index, group, "in this catalogue"),
                group.entries,
                f"icon-{icon}",
                choice={"organisation": group.label} if icon == "organisation" else None,
                person=one.person,
            )

    def _overflow(self, entry: Entry) -> Files:
        """The whole of each list that is too long for the entry's own page."""
        long: list[Group] = []
        backlinks = self._groups.catalogue.backlinks.get(entry.id, ())
        if len(entry.relations) + len(backlinks) > relations.RELATIONS_SHOWN:
            related = relations.relation_groups(entry, self._groups)
            long += [group for group in related if len(group.entries) > relations.RELATIONS_SHOWN]
        parts = self._groups.parts.get(entry, [])
        if len(parts) > relations.PARTS_SHOWN:
            long.append(Group("Parts", relations.parts_page(entry), parts))
        for group in long:
            title = f"{entry.name}: {group.label.lower()}"
            count = f"{counted(len(group.entries))}."
            page = Page(group.page, title, count, ((entry.name, entry.page),), indexed=False)
            yield from self._list(page, group.entries, f"family-{addresses.family(entry)}")


def _below(index: Page, group: Group, shared: str) -> Page:
    description = f"{counted(len(group.entries))} {shared}."
    return Page(group.page, group.label, description, ((index.title, index.address),))
