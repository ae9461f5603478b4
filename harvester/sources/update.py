"""One harvest: list the sources, forget what is gone, fetch what has changed, take stock."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from harvester.errors import SourceUnavailableError, UsageError
from harvester.sources.choice import Choice, choose
from harvester.sources.failures import CostlyError, FetchError, OutageError
from harvester.sources.hosts import Hosts
from harvester.sources.progress import HarvestReport
from harvester.sources.records import Member, Result
from harvester.sources.snapshots import why_behind
from harvester.sources.survey import Survey
from harvester.sources.targets import Target, Targets


class Update:
    def __init__(self, hosts: Hosts, targets: Targets) -> None:
        self._hosts = hosts
        self._shelf = hosts.shelf
        self._targets = targets
        self._survey = Survey(hosts, targets.remote)
        self._listings = self._survey.listings
        self._errors: dict[str, FetchError | None] = {}  # Of all this run's fetches, by id.

    def run(self) -> HarvestReport:
        before = self._listed_ids()
        self._survey.run()
        self._refuse_if_nothing_exists()
        choices = self._save()
        self._fetch([choice.member for choice in choices if self._is_due(choice)])
        choices = choose(self._targets, self._listings)
        troubles = self._judge_sources(choices)
        self._save()
        self._refuse_if_lacking(troubles)
        return self._report(choices, troubles, removed=len(before - self._listed_ids()))

    def _listed_ids(self) -> set[str]:
        return {m.repository.id for listing in self._listings.values() for m in listing.members}

    def _save(self) -> list[Choice]:
        """Erases first, so that a run which is cut short has still forgotten what is private."""
        choices = choose(self._targets, self._listings)
        for key, listing in self._listings.items():
            self._shelf.save_listing(key, listing)
        self._shelf.retain(self._listings, [c.repository.id for c in choices if c.kept])
        self._shelf.checkpoint()
        return choices

    def _is_due(self, choice: Choice) -> bool:
        member = choice.member
        # One that the host has not confirmed today may have become private.
        if not (choice.target and choice.kept) or member.condition != "ready" or member.doubt:
            return False
        copy = self._shelf.copy(member.repository.id)
        return not (copy and copy.is_current(member, self._hosts.wanted))

    def _fetch(self, members: Sequence[Member]) -> None:
        if members:
            self._hosts.progress.start("Fetching repositories", len(members))
        revised: dict[tuple[str, str], Member] = {}
        for member, error in self._fetch_each(members):
            self._errors[member.repository.id] = error
            self._hosts.progress.advance(1)
            revised[member.repository.id, member.revision] = self._after_fetch(member, error)
        for listing in self._listings.values():
            for index, member in enumerate(listing.members):
                listing.members[index] = revised.get(
                    (member.repository.id, member.revision), member
                )

    def _after_fetch(self, member: Member, error: FetchError | None) -> Member:
        if error:
            return member.after(error)
        # Git fetches a ref, which may have moved on since it was listed.
        copy = self._shelf.copy(member.repository.id)
        if copy and not copy.is_of(member):
            return replace(member, repository=replace(member.repository, commit=copy.commit))
        return member

    def _fetch_each(self, members: Sequence[Member]) -> Iterator[Result]:
        """On GitHub, the API takes over where git fails, and git where the API is too costly."""
        by_api = [member for member in members if not member.clone_url]
        if by_git := [member for member in members if member.clone_url]:
            for member, error in self._hosts.git.fetch(by_git):
                if error and not error.condition and member.repository.id.startswith("github:"):
                    by_api.append(member)
                else:
                    yield member, error
        for member, error in self._hosts.github.fetcher.fetch(by_api) if by_api else ():
            if isinstance(error, CostlyError) and not member.clone_url:
                url = self._hosts.github.host.clone_url(member.repository.name)
                [(_, failure)] = self._hosts.git.fetch([replace(member, clone_url=url)])
                error = failure and error
            yield member, error

    def _judge_sources(self, choices: Sequence[Choice]) -> dict[Target, str]:
        """Marks the sources that now have a full copy, and says what ails the others."""
        wanted = {c.repository.id: c.member for c in choices if c.target and c.kept}
        troubles = {}
        for target in {target.key: target for target in self._targets.remote}.values():
            listing = self._listings[target.key]
            members = [
                wanted[m.repository.id] for m in listing.members if m.repository.id in wanted
            ]
            reasons = [reason for member in members if (reason := self._why_stale(member))]
            outage = self._survey.outages.get(target.key, "")
            if outage or reasons:
                troubles[target] = outage or _describe(reasons, len(members))
            listing.whole = listing.whole or not (outage or self._has_gaps(members))
        return troubles

    def _why_stale(self, member: Member) -> str:
        if member.condition == "ready":
            return member.doubt
        return why_behind(member, self._shelf.copy(member.repository.id), self._hosts.wanted)

    def _has_gaps(self, members: Sequence[Member]) -> bool:
        """A few broken repositories do not hold back a catalogue. An outage does."""
        ids = [
            m.repository.id for m in members if m.doubt and not self._shelf.copy(m.repository.id)
        ]
        cut_short = any(isinstance(self._errors.get(key), OutageError) for key in ids)
        return cut_short or 2 * len(ids) > len(members)

    def _refuse_if_nothing_exists(self) -> None:
        """A misspelt name is a problem beside other sources, and ends the run if it is alone."""
        missing = self._survey.missing
        ever_whole = any(listing.whole for listing in self._listings.values())
        if (
            missing
            and len(missing) == len(self._listings)
            and not (ever_whole or self._targets.folders)
        ):
            raise UsageError(
                f"{missing[0].name} is not a public repository, and no other source has one. "
                "Check the spelling; private repositories are never read."
            )

    def _refuse_if_lacking(self, troubles: dict[Target, str]) -> None:
        lacking = [target for target in troubles if not self._listings[target.key].whole]
        if not lacking:
            return
        more = f" (nor could {len(lacking) - 1} more)" if len(lacking) > 1 else ""
        raise SourceUnavailableError(
            f"{lacking[0]} could not be harvested{more}, because {troubles[lacking[0]]}, and the "
            "store has no full copy. What was fetched is kept: run again to carry on."
        )

    def _report(
        self, choices: Sequence[Choice], troubles: dict[Target, str], removed: int
    ) -> HarvestReport:
        report = HarvestReport(
            repositories=len(choices),
            removed=removed,
            stale={str(target): reason for target, reason in troubles.items()},
            usage=self._hosts.usage,
            problems=self._targets.problems + self._survey.problems,
        )
        for choice in choices:
            if not choice.kept:
                report.left_out += 1
            elif choice.target is None:
                report.folders += 1
            elif choice.member.doubt or choice.member.condition != "ready":
                report.failed += 1
            elif choice.repository.id in self._errors:
                report.fetched += 1
            else:
                report.unchanged += 1
        return report


def _describe(reasons: Sequence[str], total: int) -> str:
    share = f" ({len(reasons)} of {total} repositories are not up to date)" if total > 1 else ""
    return reasons[0] + share
