"""GraphQL queries, in batches that shrink until GitHub can answer them."""

from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, TypeVar

from harvester.sources.failures import FetchError, expecting_shape
from harvester.sources.github.transport import Transport

T = TypeVar("T")

_REPOSITORIES_PER_QUERY = 25
_MOST_ITEMS = 512
# Enough to halve the largest batch down to the one item that spoils it, and then some.
_MOST_FAILURES = 16
_SUCCESSES_BEFORE_GROWING = 10


@dataclass(frozen=True, slots=True)
class Answer:
    data: dict[str, Any]
    errors: list[dict[str, Any]]

    def errors_under(self, *path: str | int) -> list[str]:
        """The types of the errors at or below this place. A null there means "unknown"."""
        return [
            str(error.get("type"))
            for error in self.errors
            if tuple(error.get("path") or ())[: len(path)] == path
        ]

    @property
    def too_costly(self) -> bool:
        return "RESOURCE_LIMITS_EXCEEDED" in self.errors_under()


class Query:
    """Harvested text goes into variables, never into the query itself."""

    def __init__(self, *fragments: str) -> None:
        self.variables: dict[str, object] = {}
        self._declarations: list[str] = []
        self._selections: list[str] = []
        self._fragments = fragments

    def variable(self, value: object, kind: str = "String!") -> str:
        name = f"v{len(self.variables)}"
        self.variables[name] = value
        self._declarations.append(f"${name}: {kind}")
        return f"${name}"

    def select(self, selection: str) -> None:
        self._selections.append(selection)

    def select_repository(self, name: str, fields: str) -> str:
        """Returns the alias under which the answer will be."""
        owner, _, own = name.partition("/")
        alias = f"r{len(self._selections)}"
        arguments = f"owner: {self.variable(owner)}, name: {self.variable(own)}"
        self.select(f"{alias}: repository({arguments}) {{ {fields} }}")
        return alias

    def __str__(self) -> str:
        head = f"query({', '.join(self._declarations)}) {{ rateLimit {{ cost }}"
        return "\n".join([head, *self._selections, "}", *self._fragments])


class GraphQL:
    def __init__(self, transport: Transport) -> None:
        self._transport = transport
        self._failures = 0

    @property
    def usable(self) -> bool:
        return self._transport.credentials is not None and self._transport.is_open("GraphQL")

    def ask(self, query: Query) -> Answer:
        """Sends a query once: sent again unchanged, one that timed out would do so again."""
        if self._failures:
            self._transport.patience.pause(self._failures // 6)
        try:
            answer = self._ask(query)
        except FetchError as error:
            self._failures += 1
            if self._failures >= _MOST_FAILURES:
                raise self._transport.close("GraphQL", str(error)) from None
            raise
        self._failures = 0
        return answer

    def in_batches(
        self,
        items: Iterable[T],
        load: Callable[[T], tuple[str, float]],
        ask: Callable[[Sequence[T]], tuple[Answer, list[T]]],
    ) -> list[T]:
        """Has `ask` settle the items a batch at a time, and returns those left for REST.

        `load` gives an item's repository and its share of one query. `ask` returns the items
        that its answer did not settle.
        """
        waiting, left, ceiling = deque(items), list[T](), _Ceiling()
        while waiting and self.usable:
            batch = _take(waiting, load, ceiling.items)
            try:
                answer, unsettled = ask(batch)
                failed = answer.too_costly
            except FetchError:
                unsettled, failed = batch, True
            if not failed:
                left += unsettled
                ceiling.note_success()
                continue
            ceiling.note_failure(len(batch))
            waiting.extendleft(reversed(unsettled))
            # Where one item fails alone, the others of its repository would most likely too.
            while len(batch) == 1 and waiting and load(waiting[0])[0] == load(batch[0])[0]:
                left.append(waiting.popleft())
        return [*left, *waiting]

    def _ask(self, query: Query) -> Answer:
        path = "/" + self._transport.host.graphql.rpartition("/")[2]
        payload = {"query": str(query), "variables": query.variables}
        reply = self._transport.send("GraphQL", path, payload)
        if 300 <= reply.status < 500:
            raise self._transport.close("GraphQL", f"GitHub answered with status {reply.status}")
        if reply.status != 200:
            raise FetchError(f"GitHub answered with status {reply.status}")
        if not isinstance(data := reply.field("data"), dict):
            raise FetchError("GitHub could not answer a query")
        with expecting_shape():
            self._transport.usage.graphql_points += (data.get("rateLimit") or {}).get("cost", 0)
        return Answer(data, reply.errors)


class _Ceiling:
    """How many items a batch may hold, learnt from those before it."""

    def __init__(self) -> None:
        self.items = _MOST_ITEMS
        self._successes = 0
        self._caution = 1

    def note_failure(self, size: int) -> None:
        self.items, self._successes = max(size // 2, 1), 0
        # If one item was to blame and not the size, there is no reason to stay small.
        self._caution = _SUCCESSES_BEFORE_GROWING if size > 1 else 1

    def note_success(self) -> None:
        self._successes += 1
        if self._successes % self._caution == 0:
            self.items = min(self.items * 2, _MOST_ITEMS)


def _take(waiting: deque[T], load: Callable[[T], tuple[str, float]], most: int) -> list[T]:
    repositories: set[str] = set()
    total, count = 0.0, 0
    for repository, share in map(load, islice(waiting, most)):
        repositories.add(repository)
        total += share
        if count and (total > 1.000001 or len(repositories) > _REPOSITORIES_PER_QUERY):
            break
        count += 1
    return [waiting.popleft() for _ in range(count)]
