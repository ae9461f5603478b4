"""Bringing the store's copies of GitHub repositories up to date: commit, tree, then blobs."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from urllib.parse import quote

from harvester.sources.failures import CostlyError, FetchError, expecting_shape
from harvester.sources.github import blobs, facts
from harvester.sources.github.graphql import GraphQL
from harvester.sources.github.rest import Rest
from harvester.sources.github.trees import Walk, walk_trees
from harvester.sources.items import TooLargeError
from harvester.sources.records import Copy, Member, Result, Shelf
from harvester.sources.wanted import Wanted

Errors = dict[Member, FetchError | None]

# Enough to fill the queries, and few enough that an interrupted run loses little.
_REPOSITORIES_AT_ONCE = 200
_MOST_REST_BLOBS = 100


class Fetcher:
    def __init__(self, graphql: GraphQL, rest: Rest, shelf: Shelf, wanted: Wanted) -> None:
        self._graphql = graphql
        self._rest = rest
        self._shelf = shelf
        self._wanted = wanted

    def fetch(self, members: Sequence[Member]) -> Iterator[Result]:
        # REST alone is so dear that each repository is finished before the next is begun.
        done = 0
        while done < len(members):
            group = members[done : done + (_REPOSITORIES_AT_ONCE if self._graphql.usable else 1)]
            done += len(group)
            errors: Errors = {}
            plans = self._plan(group, errors)
            self._shelf.checkpoint()
            blobs.fetch_by_graphql(self._needs(plans), self._graphql, self._save)
            for member, plan in plans.items():
                errors[member] = self._finish(member, plan)
            self._shelf.checkpoint()
            yield from errors.items()

    def with_release(self, member: Member) -> Member:
        """REST's listings lack it. It is no reason to fail."""
        with suppress(FetchError), expecting_shape():
            item = self._rest.of_repository(member.repository.name, "/releases/latest")
            release = facts.release_from_item(item)
            return replace(member, repository=replace(member.repository, release=release))
        return member

    def _plan(self, members: Sequence[Member], errors: Errors) -> dict[Member, Copy]:
        plans: dict[Member, Copy] = {}
        walks: dict[Member, Walk] = {}
        for member in members:
            try:
                exact = member if self._known(member) else self._with_commit(member)
            except FetchError as error:
                errors[member] = error
                continue
            if known := self._known(exact):
                plans[member] = replace(known, marker=member.marker)
            else:
                walks[member] = Walk(exact, self._wanted)
        walk_trees(list(walks.values()), self._graphql, self._rest)
        for member, walk in walks.items():
            if isinstance(walk.failure, FetchError):
                errors[member] = walk.failure
            else:
                plans[member] = self._plan_from(walk)
                self._shelf.save_plan(member.repository.id, plans[member])
        return plans

    def _known(self, member: Member) -> Copy | None:
        """An interrupted run may have listed this very commit already."""
        stored = (read(member.repository.id) for read in (self._shelf.plan, self._shelf.copy))
        return next((c for c in stored if c and c.is_current(member, self._wanted)), None)

    def _with_commit(self, member: Member) -> Member:
        if member.repository.commit:
            return member
        path = f"/commits/{quote(member.revision.removeprefix('refs/'))}"
        reply = self._rest.of_repository(member.repository.name, path, per_page=1)
        with expecting_shape():
            commit = reply["commit"]
            date = commit["committer"]["date"]
            return facts.at_commit(member, reply["sha"], commit["tree"]["sha"], date)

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

    def _finish(self, member: Member, plan: Copy) -> FetchError | None:
        try:
            for done, need in enumerate(self._needs({member: plan})):
                if done == _MOST_REST_BLOBS:
                    raise CostlyError("too many of its files need a request each")
                self._save({need.oid: blobs.fetch_by_rest(need, self._rest)})
        except FetchError as error:
            return error
        self._shelf.save_copy(member.repository.id, plan)
        return None

    def _save(self, contents: Mapping[str, bytes]) -> None:
        self._shelf.save_blobs(contents)
        self._shelf.checkpoint()
