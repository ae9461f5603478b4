"""Many repositories by git, a few at a time, sparing hosts that are down."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import TypeVar
from urllib.parse import unquote, urlsplit

from harvester.model.repository import Repository
from harvester.sources.failures import (
    ATTEMPTS,
    BlockedError,
    EmptyError,
    FetchError,
    NotFoundError,
    OutageError,
    Patience,
    UnknownRefError,
    expecting_shape,
)
from harvester.sources.git.reading import Fetched, Head, fetch_commit, find_head
from harvester.sources.items import TooLargeError
from harvester.sources.progress import Usage
from harvester.sources.records import Copy, Member, Outcome, Result, Shelf
from harvester.sources.targets import Target, forge_of, short_ref
from harvester.sources.wanted import Wanted

T = TypeVar("T")

_AT_ONCE = 4
_GROUP = 16  # Whose files are in memory together.
_MOST_FAILURES = 8


class Git:
    def __init__(
        self, shelf: Shelf, wanted: Wanted, timeout: float, patience: Patience, usage: Usage
    ) -> None:
        self._shelf = shelf
        self._wanted = wanted
        self._timeout = timeout
        self._patience = patience
        self._usage = usage
        self._failures = Counter[str]()
        self._closed: dict[str, str] = {}

    def look_up(self, targets: Sequence[Target]) -> list[Outcome]:
        def one(target: Target) -> Outcome:
            head = self._persist(
                target.name, partial(find_head, target.name, target.ref, self._timeout)
            )
            return head if isinstance(head, FetchError) else _member(target, head)

        with ThreadPoolExecutor(_AT_ONCE) as pool:
            return list(pool.map(one, targets))

    def fetch(self, members: Sequence[Member]) -> Iterator[Result]:
        """The store is touched only here, in the caller's thread."""
        with ThreadPoolExecutor(_AT_ONCE) as pool:
            for start in range(0, len(members), _GROUP):
                group = members[start : start + _GROUP]
                copies = [self._shelf.copy(member.repository.id) for member in group]
                for member, fetched in zip(group, pool.map(self._one, group, copies), strict=True):
                    self._usage.git_fetches += 1
                    yield member, self._save(member, fetched)

    def _one(self, member: Member, copy: Copy | None) -> Fetched | FetchError:
        url = member.clone_url
        head = Head("ready", member.revision, member.repository.commit)
        stored = {item.oid: item.size for item in (copy.items if copy else ()) if item.readable}
        fetched = self._persist(
            url, partial(fetch_commit, url, head, self._wanted, stored, self._timeout)
        )
        if isinstance(fetched, UnknownRefError):
            found = self._persist(url, partial(find_head, url, "", self._timeout))
            if isinstance(found, Head) and found.condition == "empty":
                return EmptyError("it is empty")
        return fetched

    def _save(self, member: Member, fetched: Fetched | FetchError) -> FetchError | None:
        if isinstance(fetched, FetchError):
            return fetched
        self._shelf.save_blobs(fetched.blobs)
        copy = Copy(
            fetched.commit,
            fetched.changed,
            member.marker,
            self._wanted.fingerprint,
            tuple(fetched.items),
            fetched.excess,
        )
        self._shelf.save_copy(member.repository.id, copy)
        self._shelf.checkpoint()
        return None

    def _persist(self, url: str, work: Callable[[], T]) -> T | FetchError:
        host = urlsplit(url).netloc
        for attempt in range(ATTEMPTS):
            if host in self._closed:
                return OutageError(self._closed[host])
            if attempt:
                self._patience.pause(attempt)
            try:
                with expecting_shape():
                    done = work()
            except (BlockedError, NotFoundError, UnknownRefError) as verdict:
                return verdict
            except TooLargeError as excess:
                return FetchError(f"it has {excess}")
            except FetchError as error:
                failure = error
            else:
                self._failures[host] = 0
                return done
        self._failures[host] += 1
        if isinstance(failure, OutageError) or self._failures[host] >= _MOST_FAILURES:
            self._closed[host] = str(failure)
        return failure


def _member(target: Target, head: Head) -> Member:
    address = target.name.rstrip("/").removesuffix("/.git").removesuffix(".git")
    parts = urlsplit(address)
    path = unquote(parts.path).strip("/").split("/")
    repository = Repository(
        id=f"git:{hashlib.sha256(address.encode()).hexdigest()[:20]}",
        name="/".join([parts.hostname or "git", *path][-2:]),
        url=address if parts.scheme in ("http", "https") else "",
        forge=forge_of(address, target.source),
        ref=short_ref(head.revision),
        commit=head.commit,
    )
    return Member(repository, head.condition, head.revision, clone_url=target.name)
