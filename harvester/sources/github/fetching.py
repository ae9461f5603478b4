"""Bringing the store's copies of GitHub repositories up to date: commit, tree, then blobs."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from urllib.parse import quote

from harvester.sources.failures import BlockedError, FetchError, NotFoundError, expecting_shape
from harvester.sources.github import blobs, facts
from harvester.sources.github.graphql import GraphQL
from harvester.sources.github.rest import EmptyError, Rest
from harvester.sources.github.trees import Walk, walk_trees
from harvester.sources.items import TooLargeError
from harvester.sources.records import Copy, Member, Result, Shelf
from harvester.sources.wanted import Wanted

# Enough to fill the queries, and few enough that an interrupted run loses little.
_REPOSITORIES_AT_ONCE = 200


class Fetcher:
    def __init__(self, graphql: GraphQL, rest: Rest, shelf: Shelf, wanted: Wanted) -> None:
        self._graphql = graphql
        self._rest = rest
        self._shelf = shelf
        self._wanted = wanted

    def fetch(self, members: Sequence[Member]) -> Iterator[tuple[Member, Result]]:
        # REST alone is so dear that each repository is finished before the next is begun.
        done = 0
        while done < len(members):
            group = members[done : done + (_REPOSITORIES_AT_ONCE if self._graphql.usable else 1)]
            done += len(group)
            results: dict[Member, Result] = {}
            plans = self._plan(group, results)
            self._shelf.checkpoint()
            blobs.fetch_by_graphql(self._needs(plans), self._graphql, self._save)
            for member, plan in plans.items():
                results[member] = self._finish(member, plan)
            self._shelf.checkpoint()
            yield from results.items()

    def with_release(self, member: Member) -> Member:
        """REST's listings lack it. It is no reason to fail."""
        with suppress(FetchError), expecting_shape():
            item = self._rest.of_repository(member.repository.name, "/releases/latest")
            release = facts.release_from_item(item)
            return replace(member, repository=replace(member.repository, release=release))
        return member

    def _plan(self, members: Sequence[Member], results: dict[Member, Result]) -> dict[Member, Copy]:
        plans: dict[Member, Copy] = {}
        walks: dict[Member, Walk] = {}
        for member in members:
            known = self._known(member) or self._resolve(member)
            if isinstance(known, Member):
                known = self._known(known) or known
            if isinstance(known, Copy):
                plans[member] = replace(known, marker=member.marker)
            elif isinstance(known, Member):
                walks[member] = Walk(known, self._wanted)
            else:
                results[member] = known
        walk_trees(list(walks.values()), self._graphql, self._rest)
        for member, walk in walks.items():
            if isinstance(walk.failure, FetchError):
                results[member] = _result_of(walk.failure)
            else:
                plans[member] = self._plan_from(walk)
                self._shelf.save_plan(member.repository.id, plans[member])
        return plans

    def _known(self, member: Member) -> Copy | None:
        """An interrupted run may have listed this very commit already."""
        stored = (read(member.repository.id) for read in (self._shelf.plan, self._shelf.copy))
        return next((c for c in stored if c and c.is_current(member, self._wanted)), None)

    def _resolve(self, member: Member) -> Member | Result:
        if member.repository.commit:
            return member
        path = f"/commits/{quote(member.revision.removeprefix('refs/'))}"
        try:
            reply = self._rest.of_repository(member.repository.name, path, per_page=1)
            with expecting_shape():
                commit = reply["commit"]
                date = commit["committer"]["date"]
                return facts.at_commit(member, reply["sha"], commit["tree"]["sha"], date)
        except NotFoundError:
            return "unknown-ref"
        except FetchError as error:
            return _result_of(error)

    def _plan_from(self, walk: Walk) -> Copy:
        repository = walk.member.repository
        plan = Copy(
            repository.commit, repository.changed, walk.member.marker, self._wanted.fingerprint
        )
        if isinstance(walk.failure, TooLargeError):
            return replace(plan, excess=str(walk.failure))
        return replace(plan, items=tuple(walk.inventory.items()))

    def _needs(self, plans: Mapping[Member, Copy]) -> list[blobs.Need]:
        needs = {}
        for member, plan in plans.items():
            for item in plan.items:
                if item.readable and item.oid not in needs and not self._shelf.has_blob(item.oid):
                    needs[item.oid] = blobs.Need(member.repository.name, item.oid, item.size)
        return list(needs.values())

    def _finish(self, member: Member, plan: Copy) -> Result:
        try:
            for need in self._needs({member: plan}):
                self._save({need.oid: blobs.fetch_by_rest(need, self._rest)})
        except FetchError as error:
            return _result_of(error)
        self._shelf.save_copy(member.repository.id, plan)
        return "ready"

    def _save(self, contents: Mapping[str, bytes]) -> None:
        self._shelf.save_blobs(contents)
        self._shelf.checkpoint()


def _result_of(error: FetchError) -> Result:
    if isinstance(error, BlockedError):
        return "blocked"
    return "empty" if isinstance(error, EmptyError) else error
