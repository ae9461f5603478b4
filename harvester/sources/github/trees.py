"""The wanted items of many commits: some levels of many trees in each query."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple, TypeGuard

from harvester.sources.failures import CostlyError, FetchError, expecting_shape
from harvester.sources.github.facts import Json, oid
from harvester.sources.github.graphql import Answer, GraphQL, Query
from harvester.sources.github.rest import Rest
from harvester.sources.items import Inventory, Item, TooLargeError, kind_of
from harvester.sources.records import Member
from harvester.sources.wanted import Wanted

# GitHub answers "not found" for the tree of a commit that holds no files.
_EMPTY_TREE = "4b825dc642cb6eb9a060e54bf8d69288fbee4904"
_LEVELS = 3
_FOLDERS_PER_QUERY = 300
# Past either of these, one recursive REST request is the safer way.
_LARGE_KILOBYTES = 500_000
_MANY_FOLDERS = 150
# A walk that needs more would spend the budget of all the others.
_MOST_REST_FOLDERS = 50
_MOST_FOLDERS_ASKED = 30_000
_MOST_ROUNDS = 40


def _entries(levels: int) -> str:
    below = f" object {{ ... on Tree {{ {_entries(levels - 1)} }} }}" if levels > 1 else ""
    return f"entries {{ name type mode oid size{below} }}"


_FRAGMENT = f"fragment Levels on Tree {{ {_entries(_LEVELS)} }}"


class Walk:
    """One repository's tree, part-way through being listed."""

    def __init__(self, member: Member, wanted: Wanted) -> None:
        self.member = member
        self.inventory = Inventory(wanted)
        self.open = [] if member.tree == _EMPTY_TREE else [Folder(self, "", member.tree)]
        self.failure: FetchError | TooLargeError | None = None
        self.truncated = False  # REST could not give the whole tree at once.
        self.folders_by_rest = 0
        self.folders_asked = 0

    def enter(self, path: str, tree: str) -> None:
        if tree != _EMPTY_TREE:
            self.open.append(Folder(self, f"{path}/", oid(tree)))

    def start_again(self) -> "Folder":
        self.inventory = Inventory(self.inventory.wanted)
        self.open = []
        return Folder(self, "", self.member.tree)

    @contextmanager
    def failing_alone(self) -> Iterator[None]:
        try:
            with expecting_shape():
                yield
        except (FetchError, TooLargeError) as error:
            self.failure = self.failure or error


class Folder(NamedTuple):
    walk: Walk
    prefix: str
    tree: str


def walk_trees(walks: Sequence[Walk], graphql: GraphQL, rest: Rest) -> None:
    """Leaves each walk with a whole inventory or a failure."""
    for _ in range(_MOST_ROUNDS):
        by_graphql: list[Folder] = []
        by_rest: list[Folder] = []
        for walk in walks:
            if walk.folders_asked + len(walk.open) > _MOST_FOLDERS_ASKED:
                walk.failure = walk.failure or TooLargeError("more folders than can be listed")
            if not walk.failure:
                (by_rest if _suits_rest(walk) else by_graphql).extend(walk.open)
            walk.folders_asked += len(walk.open)
            walk.open = []
        by_rest += graphql.in_batches(by_graphql, _load, lambda batch: _ask(batch, graphql))
        _list_by_rest(by_rest, rest)
    for walk in walks:
        if walk.open:
            walk.failure = walk.failure or TooLargeError("folders nested too deeply to list")


def _suits_rest(walk: Walk) -> bool:
    large = walk.member.kilobytes > _LARGE_KILOBYTES or len(walk.open) > _MANY_FOLDERS
    return large and not walk.truncated


def _load(folder: Folder) -> tuple[str, float]:
    member = folder.walk.member
    share = 1 / _FOLDERS_PER_QUERY
    # A repository's size says how much its top levels may hold.
    if not folder.prefix:
        share += min(member.kilobytes / _LARGE_KILOBYTES, 1) / 4
    return member.repository.id, share


def _ask(batch: Sequence[Folder], graphql: GraphQL) -> tuple[Answer, list[Folder]]:
    by_walk: dict[Walk, list[Folder]] = {}
    for folder in batch:
        by_walk.setdefault(folder.walk, []).append(folder)
    query = Query(_FRAGMENT)
    aliases = {}
    for walk, folders in by_walk.items():
        fields = (f't{i}: object(oid: "{f.tree}") {{ ...Levels }}' for i, f in enumerate(folders))
        aliases[walk] = query.select_repository(walk.member.repository.name, " ".join(fields))
    answer = graphql.ask(query)
    unsettled = []
    for walk, folders in by_walk.items():
        with walk.failing_alone():
            for index, folder in enumerate(folders):
                tree = (answer.data.get(aliases[walk]) or {}).get(f"t{index}")
                if _is_whole(tree):
                    _read_levels(walk, folder.prefix, tree)
                else:
                    unsettled.append(folder)
    return answer, unsettled


def _is_whole(tree: Json | None) -> TypeGuard[Json]:
    """Git has no empty folders, so a tree with no entries is one that was not given."""
    return bool(tree and tree.get("entries") and all(tree["entries"]))


def _read_levels(walk: Walk, prefix: str, tree: Json) -> None:
    for entry in tree["entries"]:
        path = prefix + entry["name"]
        if entry["type"] != "tree":
            walk.inventory.add(Item(path, kind_of(entry["mode"]), entry["size"], oid(entry["oid"])))
        elif not walk.inventory.enters(path):
            continue
        elif _is_whole(entry.get("object")):
            _read_levels(walk, f"{path}/", entry["object"])
        else:
            walk.enter(path, entry["oid"])


def _list_by_rest(folders: Sequence[Folder], rest: Rest) -> None:
    restarted: set[Walk] = set()
    for folder in folders:
        walk = folder.walk
        if walk.failure or walk in restarted:
            continue
        if not walk.truncated:
            restarted.add(walk)
            folder = walk.start_again()
        with walk.failing_alone():
            _read_rest_tree(folder, rest)


def _read_rest_tree(folder: Folder, rest: Rest) -> None:
    walk, name = folder.walk, folder.walk.member.repository.name
    walk.folders_by_rest += 1
    if walk.folders_by_rest > _MOST_REST_FOLDERS:
        raise CostlyError("its tree is too large to list by REST")
    reply = rest.of_repository(name, f"/git/trees/{folder.tree}", recursive=1)
    if one_level := reply["truncated"]:
        walk.truncated = True
        reply = rest.of_repository(name, f"/git/trees/{folder.tree}")
        if reply["truncated"]:
            raise TooLargeError("a folder with more entries than GitHub lists")
    for entry in reply["tree"]:
        path = folder.prefix + entry["path"]
        if entry["type"] != "tree":
            kind = kind_of(int(entry["mode"], 8))
            walk.inventory.add(Item(path, kind, entry.get("size", 0), oid(entry["sha"])))
        elif one_level and walk.inventory.enters(path):
            walk.enter(path, entry["sha"])
