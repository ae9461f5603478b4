"""What is remembered between runs, and what sources ask of the store that keeps it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Protocol

from harvester.model.repository import Repository
from harvester.sources.failures import Condition, FetchError
from harvester.sources.items import Item
from harvester.sources.wanted import Wanted


@dataclass(frozen=True, slots=True)
class Member:
    """A public repository as its host listed it. Only some listings give the commit."""

    repository: Repository
    condition: Condition = "ready"
    revision: str = ""  # What to fetch, such as refs/heads/main.
    tree: str = ""  # The commit's tree, where the listing gave it.
    pushed: str = ""  # When anything was last pushed.
    kilobytes: int = 0
    clone_url: str = ""  # Set where git is the way to fetch it. Never a harvested value.
    doubt: str = ""  # Why the last run could not confirm or fetch it.

    @property
    def marker(self) -> str:
        """Stands in for the commit where that is unknown: it changes at least as often."""
        return f"{self.pushed} {self.revision}" if self.pushed else ""

    def after(self, error: FetchError) -> "Member":
        """As it stands once asking for it has ended in this error."""
        if error.condition is None:
            return replace(self, doubt=str(error))
        return replace(self, condition=error.condition, doubt="")


class Named(NamedTuple):
    """owner/name, and a ref if the default branch is not meant."""

    name: str
    ref: str = ""


# What a host says of a repository when asked by name.
Outcome = Member | FetchError
# How fetching a repository ended: with an error, or with its copy saved.
Result = tuple[Member, FetchError | None]


@dataclass(slots=True)
class Listing:
    """The repositories that one remote source holds."""

    members: list[Member] = field(default_factory=list)
    whole: bool = False  # Some run has harvested all of it.


@dataclass(frozen=True, slots=True)
class Copy:
    """One commit's wanted items. Their content is kept apart, by oid."""

    commit: str
    changed: str
    marker: str
    fingerprint: str  # Of the rules that chose the items.
    items: tuple[Item, ...] = ()
    excess: str = ""  # The limit that it passed, if it was refused.

    def is_of(self, member: Member) -> bool:
        if member.repository.commit:
            return member.repository.commit == self.commit
        return bool(self.marker) and member.marker == self.marker

    def is_current(self, member: Member, wanted: Wanted) -> bool:
        return self.is_of(member) and self.fingerprint == wanted.fingerprint


class Shelf(Protocol):
    """The store as sources see it. Nothing saved is safe from a kill before `checkpoint`."""

    def listing(self, key: str) -> Listing | None: ...

    def save_listing(self, key: str, listing: Listing) -> None: ...

    def copy(self, repository_id: str) -> Copy | None:
        """The last copy whose blobs have all arrived."""

    def save_copy(self, repository_id: str, copy: Copy) -> None:
        """Replaces both the repository's copy and its plan."""

    def plan(self, repository_id: str) -> Copy | None:
        """A copy whose blobs are still being fetched."""

    def save_plan(self, repository_id: str, plan: Copy) -> None: ...

    def has_blob(self, oid: str) -> bool: ...

    def blob(self, oid: str) -> bytes: ...

    def save_blobs(self, blobs: Mapping[str, bytes]) -> None: ...

    def retain(self, listing_keys: Collection[str], repository_ids: Collection[str]) -> None:
        """Erases every other listing and all that is known of every other repository."""

    def checkpoint(self) -> None: ...
