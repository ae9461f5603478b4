"""Which repositories the remote sources hold now. None is dropped without the host's word."""

from collections.abc import Sequence
from dataclasses import replace

from harvester.model.codes import harvesting as codes
from harvester.model.problems import Problem
from harvester.sources.failures import BlockedError, FetchError, NotFoundError
from harvester.sources.hosts import Hosts
from harvester.sources.records import Listing, Member, Named, Outcome
from harvester.sources.targets import Target

# Where GraphQL is down, the releases of this many changed repositories are asked for by REST.
_MOST_RELEASES = 100


class Survey:
    def __init__(self, hosts: Hosts, targets: Sequence[Target]) -> None:
        self._hosts = hosts
        self._targets = list({target.key: target for target in reversed(targets)}.values())[::-1]
        self._releases = 0
        self._gone: set[str] = set()
        self.listings = {t.key: hosts.shelf.listing(t.key) or Listing() for t in self._targets}
        self.outages: dict[str, str] = {}  # Why a listing may be incomplete, by its key.
        self.missing: list[Target] = []
        self.problems: list[Problem] = []

    def run(self) -> None:
        for target in self._of_kind("owner"):
            self._hosts.progress.start(f"Listing {target}", None)
            self._list_owner(target)
        if named := self._of_kind("repository"):
            self._hosts.progress.start("Looking up repositories on GitHub", len(named))
            outcomes = self._hosts.github.lister.look_up([Named(t.name, t.ref) for t in named])
            self._settle(named, [outcomes[Named(t.name, t.ref)] for t in named])
        if remotes := self._of_kind("git"):
            self._hosts.progress.start("Looking up repositories by git", len(remotes))
            self._settle(remotes, self._hosts.git.look_up(remotes))
        # A source that is down may still list what another has found to be gone.
        for listing in self.listings.values():
            listing.members = [
                m for m in listing.members if not (m.doubt and m.repository.id in self._gone)
            ]

    def _of_kind(self, kind: str) -> list[Target]:
        return [target for target in self._targets if target.kind == kind]

    def _list_owner(self, target: Target) -> None:
        listing, lister = self.listings[target.key], self._hosts.github.lister
        before = {member.repository.id: member for member in listing.members}
        found = lister.list_owner(target.name)
        members = [self._inherit(m, before.get(key)) for key, m in found.members.items()]
        omitted = {Named(m.repository.name): m for k, m in before.items() if k not in found.members}
        if found.outage:
            self.outages[target.key] = found.outage
            members += [replace(member, doubt=found.outage) for member in omitted.values()]
        else:
            # Pages can shift under a listing, so an omission is checked before it is believed.
            for named, outcome in lister.look_up(list(omitted), unlisted=True).items():
                old = omitted[named]
                members += [
                    member
                    for member in self._successor(old, outcome)
                    if member.repository.id == old.repository.id
                    and member.repository.owner.lower() == target.name.lower()
                ]
        listing.members = sorted(members, key=lambda member: member.repository.name)

    def _settle(self, targets: Sequence[Target], outcomes: Sequence[Outcome]) -> None:
        for target, outcome in zip(targets, outcomes, strict=True):
            listing = self.listings[target.key]
            listing.members = self._successor(next(iter(listing.members), None), outcome)
            self._remark_on(target, outcome)
            self._hosts.progress.advance(1)

    def _successor(self, old: Member | None, outcome: Outcome) -> list[Member]:
        if isinstance(outcome, Member):
            same = old is not None and old.repository.id == outcome.repository.id
            return [self._inherit(outcome, old if same else None)]
        if old is None:
            return []
        if isinstance(outcome, NotFoundError):
            self._gone.add(old.repository.id)
            return []
        return [old.after(outcome)]

    def _inherit(self, member: Member, old: Member | None) -> Member:
        """Fills in what a REST listing does not say, from the run before or with a request."""
        if member.doubt:
            return replace(old, doubt=member.doubt) if old else member
        if member.repository.commit or not member.pushed or member.condition != "ready":
            return member
        if old is not None:
            member = replace(
                member, repository=replace(member.repository, release=old.repository.release)
            )
            if old.marker == member.marker:
                return replace(member, condition="empty") if old.condition == "empty" else member
        if member.clone_url or self._releases >= _MOST_RELEASES:
            return member
        self._releases += 1
        return self._hosts.github.fetcher.with_release(member)

    def _remark_on(self, target: Target, outcome: Outcome) -> None:
        if isinstance(outcome, NotFoundError):
            self.missing.append(target)
            message = (
                f"{target.name} is not a public repository: it is misspelt, deleted or private."
            )
            remedy = "Correct its name, or take it out of the sources."
            self.problems.append(codes.REPOSITORY_NOT_FOUND.at(target.origin, message, remedy))
        elif isinstance(outcome, BlockedError):
            if not self.listings[target.key].members:
                message = f"The host has blocked {target.name}, so it was left out."
                remedy = "Take it out of the sources until the block is lifted."
                self.problems.append(codes.REPOSITORY_BLOCKED.at(target.origin, message, remedy))
        elif isinstance(outcome, FetchError):
            self.outages[target.key] = str(outcome)
        elif target.kind != "git" and outcome.repository.name.lower() != target.name.lower():
            message = f"{target.name} is now {outcome.repository.name}, which was read."
            remedy = "Write the new name in the sources, before someone else takes the old one."
            self.problems.append(codes.REPOSITORY_MOVED.at(target.origin, message, remedy))
