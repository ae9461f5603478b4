"""The pages about the catalogue as a whole: home, map, search and the curator's own."""

from harvester.model.entry import Entry
from harvester.publish import addresses
from harvester.publish.graphs import ecosystem_map
from harvester.publish.pages.curator import OwnPages
from harvester.publish.pages.environment import type_label
from harvester.publish.pages.facets import browse_data, newest_first
from harvester.publish.pages.frame import NOT_FOUND, Frame, Page
from harvester.publish.pages.groups import CONTAINER_FACETS, Groups, type_tops
from harvester.publish.pages.lists import Files
from harvester.publish.pages.relations import reuse_counts
from harvester.publish.pages.work_packages import work_package_files

_FEATURED = 6


def overview_files(frame: Frame, groups: Groups, own: OwnPages) -> Files:
    reuse = reuse_counts(groups.catalogue)
    yield _home(frame, groups, own, reuse)
    yield f"{addresses.BROWSE}entries.json", browse_data(groups, reuse)
    yield from work_package_files(frame, groups)

    page = Page(addresses.MAP, "Map", "Every entry, and how they refer to each other.")
    yield frame.file("map.html", page, map=ecosystem_map(groups.catalogue), groups=groups)

    families = sorted({(type_label(entry), addresses.family(entry)) for entry in groups.entries})
    for address, title in ((addresses.SEARCH, "Search"), (NOT_FOUND, "Page not found")):
        page = Page(address, title, indexed=False)
        yield frame.file("search.html", page, families=families, missing=address == NOT_FOUND)

    for written in own.pages:
        yield frame.file("page.html", Page(written.address, written.title), body=written.body)
    for old, new in groups.catalogue.redirects.items():
        yield frame.file("redirect.html", Page(old, "Moved", indexed=False), target=new)


def _home(frame: Frame, groups: Groups, own: OwnPages, reuse: dict[Entry, int]) -> tuple[str, str]:
    components = [entry for entry in groups.entries if entry.kind == "component"]
    reused = sorted(groups.in_order(reuse), key=lambda entry: -reuse[entry])[:_FEATURED]
    return frame.file(
        "home.html",
        Page("", frame.context.title, frame.context.description),
        introduction=own.introduction,
        groups=groups,
        components=components,
        tops=[top for top in type_tops(groups.types) if top.name != "Container"],
        container_labels=CONTAINER_FACETS,
        recent=_one_per_push(components),
        reused={entry: reuse[entry] for entry in reused},
    )


def _one_per_push(entries: list[Entry]) -> list[Entry]:
    """The newest. One push to a repository of many entries must not fill the list."""
    firsts: dict[tuple[str, str], Entry] = {}
    for entry in newest_first([entry for entry in entries if entry.updated]):
        firsts.setdefault((entry.repository.name if entry.repository else "", entry.updated), entry)
    return list(firsts.values())[:_FEATURED]
