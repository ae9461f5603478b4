"""Which public repositories an owner has, and what has become of named ones."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import count, islice
from urllib.parse import quote

from harvester.errors import UsageError
from harvester.sources.failures import FetchError, NotFoundError, expecting_shape
from harvester.sources.github import facts
from harvester.sources.github.graphql import Answer, GraphQL, Query
from harvester.sources.github.rest import Rest
from harvester.sources.github.transport import Transport
from harvester.sources.progress import Progress
from harvester.sources.records import Member, Named, Outcome

# Pages of 100 have been seen to time out, and a time-out costs extra points.
_PAGE_SIZE = 50
_SMALLEST_PAGE = 5
_REST_PAGE_SIZE = 100
_WORTH_A_LISTING = 4
_PINNED = "...Head ... on Tag { target { ...Head } }"


@dataclass(slots=True)
class Found:
    """An owner's repositories by id. With an outage, there may be more."""

    members: dict[str, Member] = field(default_factory=dict)
    outage: str = ""


class Lister:
    def __init__(
        self, transport: Transport, graphql: GraphQL, rest: Rest, progress: Progress
    ) -> None:
        self._transport = transport
        self._graphql = graphql
        self._rest = rest
        self._progress = progress

    def list_owner(self, login: str) -> Found:
        found = Found()
        with suppress(FetchError):
            if self._graphql.usable and self._list_by_graphql(login, found):
                return found
        try:
            for item in self._rest_items(login):
                self._admit(login, self._from_item(item), found)
        except NotFoundError:
            raise UsageError(
                f"{self._transport.host.server} has no organisation or user called `{login}`. "
                "Check the spelling against the address of its page; it may have been renamed."
            ) from None
        except FetchError as error:
            found.outage = str(error)
        return found

    def look_up(self, names: Sequence[Named], unlisted: bool = False) -> dict[Named, Outcome]:
        """GraphQL's "not found" counts alone only for those that a listing has omitted too."""
        outcomes: dict[Named, Outcome] = {}

        def ask(batch: Sequence[Named]) -> tuple[Answer, list[Named]]:
            answer = self._ask_about(batch, outcomes, unlisted)
            return answer, [named for named in batch if named not in outcomes]

        left = self._graphql.in_batches(names, lambda named: (named.name, 0), ask)
        if not unlisted:
            outcomes |= self._pick_from_listings(left)
        for named in left:
            if named not in outcomes:
                outcomes[named] = self._look_up_by_rest(named)
        return outcomes

    def _list_by_graphql(self, login: str, found: Found) -> bool:
        """Whether the listing was whole. If not, what it did find is kept."""
        cursor, size, seen, totals = None, _PAGE_SIZE, set[object](), list[int]()
        while True:
            answer, size = self._page(login, cursor, size)
            with expecting_shape():
                page = answer.data["repositoryOwner"]["repositories"]
                totals.append(page["totalCount"])
                for index, node in enumerate(page["nodes"]):
                    if node and self._admit_node(login, node, answer, index, found):
                        seen.add(node["nameWithOwner"])
                if not page["pageInfo"]["hasNextPage"] or page["pageInfo"]["endCursor"] == cursor:
                    return len(seen) >= min(totals)
                cursor = page["pageInfo"]["endCursor"]

    def _page(self, login: str, cursor: str | None, size: int) -> tuple[Answer, int]:
        while True:
            query = Query(*facts.FRAGMENTS)
            query.select(
                f"""repositoryOwner(login: {query.variable(login)}) {{ repositories(
                  first: {query.variable(size, "Int!")}, after: {query.variable(cursor, "String")},
                  privacy: PUBLIC, ownerAffiliations: [OWNER],
                  orderBy: {{field: CREATED_AT, direction: ASC}}
                ) {{ totalCount pageInfo {{ hasNextPage endCursor }} nodes {{ ...Facts }} }} }}"""
            )
            with suppress(FetchError):
                if not (answer := self._graphql.ask(query)).too_costly:
                    return answer, size
            size //= 2
            if size < _SMALLEST_PAGE or not self._graphql.usable:
                raise FetchError("GitHub could not list the repositories")

    def _admit_node(
        self, login: str, node: facts.Json, answer: Answer, index: int, found: Found
    ) -> bool:
        """Whether the node has been accounted for. One with errors is asked about by REST."""
        member = None
        with suppress(FetchError), expecting_shape():
            if (member := facts.member_from_node(node)) is None:
                return True
        if member is None or answer.errors_under("repositoryOwner", "repositories", "nodes", index):
            outcome = self._look_up_by_rest(Named(node["nameWithOwner"]))
            if isinstance(outcome, Member):
                member = outcome
            elif member is None or isinstance(outcome, NotFoundError):
                return False
            else:
                member = member.after(outcome)
        self._admit(login, member, found)
        return True

    def _admit(self, login: str, member: Member | None, found: Found) -> None:
        if member is None or member.repository.owner.lower() != login.lower():
            return
        if found.members.setdefault(member.repository.id, member) is member:
            self._progress.advance(1)

    def _rest_items(self, login: str) -> Iterator[facts.Json]:
        # This address serves organisations too, and unlike theirs it omits what is private.
        path = f"/users/{quote(login)}/repos"
        order = {"type": "owner", "sort": "created", "direction": "asc"}
        for page in count(1):
            reply = self._rest.get(login, path, **order, per_page=_REST_PAGE_SIZE, page=page)
            if not isinstance(reply.body, list):
                raise FetchError("the host's reply had an unexpected shape")
            yield from reply.body
            if not reply.body or 'rel="next"' not in reply.headers.get("link", ""):
                return

    def _from_item(self, item: facts.Json, ref: str = "") -> Member | None:
        with expecting_shape():
            member = facts.member_from_item(item, ref)
        if member is None:
            return None
        repository = member.repository
        if self._transport.credentials and not self._rest.bars_token(repository.owner):
            return member
        return replace(member, clone_url=self._transport.host.clone_url(repository.name))

    def _ask_about(
        self, batch: Sequence[Named], outcomes: dict[Named, Outcome], unlisted: bool
    ) -> Answer:
        query = Query(*facts.FRAGMENTS)
        aliases = {}
        for named in batch:
            fields = "...Facts"
            if named.ref:
                fields += f" pinned: object(expression: {query.variable(named.ref)}) {{{_PINNED}}}"
            aliases[named] = query.select_repository(named.name, fields)
        answer = self._graphql.ask(query)
        for named, alias in aliases.items():
            node, errors = answer.data.get(alias), answer.errors_under(alias)
            if node and not errors:
                with suppress(FetchError), expecting_shape():
                    outcomes[named] = facts.member_from_node(node, named.ref) or NotFoundError()
            elif node is None and unlisted and errors == ["NOT_FOUND"]:
                outcomes[named] = NotFoundError()
        return answer

    def _look_up_by_rest(self, named: Named) -> Outcome:
        try:
            item = self._rest.of_repository(named.name)
            return self._from_item(item, named.ref) or NotFoundError()
        except FetchError as error:
            return error

    def _pick_from_listings(self, names: Sequence[Named]) -> dict[Named, Outcome]:
        """With 60 requests an hour, one page of an owner's listing beats a request for each."""
        items: dict[str, facts.Json] = {}
        for owner, asked in Counter(n.name.lower().partition("/")[0] for n in names).items():
            with suppress(FetchError), expecting_shape():
                affordable = asked // _WORTH_A_LISTING * _REST_PAGE_SIZE
                for item in islice(self._rest_items(owner), affordable):
                    items[item["full_name"].lower()] = item
        outcomes: dict[Named, Outcome] = {}
        for named in names:
            with suppress(FetchError):
                listed = items.get(named.name.lower())
                if listed and (member := self._from_item(listed, named.ref)):
                    outcomes[named] = member
        return outcomes
