"""Which repositories are harvested: each one once, and only if a source's filters admit it."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from urllib.parse import urlsplit

from harvester.config.sources import Source
from harvester.model.codes import harvesting as codes
from harvester.model.problems import Origin, Problem
from harvester.model.repository import Repository
from harvester.sources.records import Listing, Member
from harvester.sources.targets import Target, Targets


@dataclass(slots=True)
class Choice:
    member: Member
    target: Target | None  # None for a folder.
    left_out: str = ""
    problems: list[Problem] = field(default_factory=list)
    name: str = ""  # Where its own is taken.

    @property
    def repository(self) -> Repository:
        repository = self.member.repository
        return replace(repository, name=self.name) if self.name else repository

    @property
    def kept(self) -> bool:
        """Whether its files belong in the store."""
        return not self.left_out and self.member.condition not in ("blocked", "empty")


def choose(targets: Targets, listings: Mapping[str, Listing]) -> list[Choice]:
    """Every repository seen, once, in order of name."""
    chosen: list[Choice] = []
    holders: dict[str, Choice] = {}
    checkouts: dict[str, Choice] = {}
    for choice in sorted(_candidates(targets, listings), key=_precedence):
        identities = _identities(choice)
        holder = next((holders[key] for key in identities if key in holders), None)
        if choice.target is not None:
            # A folder of the same name is taken for a checkout of the remote repository.
            holder = holder or checkouts.get(choice.repository.name.lower())
        if holder is None:
            chosen.append(choice)
            holders |= dict.fromkeys(identities, choice)
            if choice.target is None and not choice.left_out:
                checkouts[choice.repository.name.lower()] = choice
        else:
            _note_repetition(holder, choice)
    _tell_namesakes_apart(chosen)
    return sorted(chosen, key=lambda choice: (choice.repository.name, choice.repository.id))


def why_left_out(repository: Repository, source: Source, whole_owner: bool) -> str:
    if pattern := _matching(repository.name, source.exclude):
        return f"Its name matches `exclude: {pattern}`."
    if source.include and not _matching(repository.name, source.include):
        return f"Its name does not match `include: {', '.join(source.include)}`."
    return _why_facts_rule_out(repository, source) if whole_owner else ""


def _why_facts_rule_out(repository: Repository, source: Source) -> str:
    topics = {topic.lower() for topic in repository.topics}
    if barred := [topic for topic in source.exclude_topics if topic.lower() in topics]:
        return f"It has the topic `{barred[0]}`, which is in `exclude-topics`."
    if source.topics and topics.isdisjoint(topic.lower() for topic in source.topics):
        return f"It has none of the topics that are harvested: {', '.join(source.topics)}."
    if repository.fork and not source.forks:
        return "It is a fork. The curator can name it as a source, or set `forks: true`."
    if repository.template and not source.templates:
        return "It is a template. The curator can name it as a source, or set `templates: true`."
    if repository.archived and not source.archived:
        return "It is archived, and the source has `archived: false`."
    return ""


def _matching(name: str, patterns: Iterable[str]) -> str:
    """A pattern with no slash is matched against the name without its owner."""
    full = name.lower()
    own = full.rpartition("/")[2]
    return next((p for p in patterns if fnmatchcase(full if "/" in p else own, p.lower())), "")


def _candidates(targets: Targets, listings: Mapping[str, Listing]) -> Iterator[Choice]:
    for repository, source in targets.folders:
        yield Choice(Member(repository), None, why_left_out(repository, source, False))
    for target in targets.remote:
        for member in listings[target.key].members:
            reason = why_left_out(member.repository, target.source, target.kind == "owner")
            yield Choice(member, target, reason)


def _precedence(choice: Choice) -> tuple[bool, bool, int]:
    """The more exact a source, the stronger. Sorting is stable, so the first of equals wins."""
    target = choice.target
    if target is None:
        rank = 0
    elif target.ref:
        rank = 1
    else:
        rank = ("repository", "owner", "git").index(target.kind) + 2
    return bool(choice.left_out), choice.member.condition == "unknown-ref", rank


def _identities(choice: Choice) -> list[str]:
    repository = choice.repository
    if choice.target is None or not repository.url:
        return [repository.id]
    return [repository.id, repository.url.lower()]


def _note_repetition(holder: Choice, other: Choice) -> None:
    if other.left_out or other.target is None:
        return
    name, ref = holder.repository.name, other.repository.ref
    if holder.target is None:
        message = f"{name} is both a folder and a remote repository. The folder was read."
    elif other.target.kind != "owner" and ref != holder.repository.ref:
        message = f"{name} is also named at `{ref}`. It was read at `{holder.repository.ref}` only."
    else:
        return
    remedy = "Name it once in the configuration, or leave it out of one source with `exclude`."
    problem = codes.REPOSITORY_REPEATED.at(Origin(name), message, remedy)
    if problem not in holder.problems:
        holder.problems.append(problem)


def _tell_namesakes_apart(chosen: list[Choice]) -> None:
    """Of two repositories called owner/name, the one from a `git` source gains its host."""
    taken: set[str] = set()
    for choice in sorted(chosen, key=lambda c: c.target is not None and c.target.kind == "git"):
        name = choice.repository.name
        if name.lower() in taken and choice.target and choice.target.kind == "git":
            address = urlsplit(choice.target.name)
            name = f"{address.netloc}{address.path}".strip("/").removesuffix(".git")
            choice.name = name
        taken.add(name.lower())
