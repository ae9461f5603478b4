"""The ways in which a host lets a run down, and how long the run puts up with them.

Each error's text completes "because …" and may be published, so it names no address or time.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Literal

from harvester.sources.progress import Progress, Usage

ATTEMPTS = 3

Condition = Literal["ready", "empty", "blocked", "unknown-ref"]


class FetchError(Exception):
    """Something could not be learnt. That is never a reason to think that it is gone."""

    # Set where the error is the host's settled word on a repository, not a passing fault.
    condition: Condition | None = None


class OutageError(FetchError):
    """Asking for anything else by the same route is of no use in this run."""


class CostlyError(FetchError):
    """The API would need so many requests for one repository that the others would go short."""


class BlockedError(FetchError):
    """The host says that it has taken the repository down."""

    condition = "blocked"


class EmptyError(FetchError):
    """The repository has no commits."""

    condition = "empty"


class UnknownRefError(FetchError):
    """The repository has no such branch, tag or commit."""

    condition = "unknown-ref"


class NotFoundError(FetchError):
    """The host says that it has no such thing, or none that is public."""


class Patience:
    """All waiting goes through here, so that one limit covers the whole run."""

    def __init__(
        self, limit: float, usage: Usage, progress: Progress, sleep: Callable[[float], None]
    ) -> None:
        self._limit = limit
        self._usage = usage
        self._progress = progress
        self._sleep = sleep

    def wait_out(self, seconds: float, cause: str) -> bool:
        """Waits as long as the host asks and returns true, unless that would pass the limit."""
        willing = seconds <= self._left()
        if willing:
            self._progress.notify(f"Waiting {_in_words(seconds)}, because {cause}.")
            self._pass(seconds)
        else:
            self._progress.notify(
                f"Not waiting {_in_words(seconds)} although {cause}: that would pass "
                f"`wait-limit`, which is {_in_words(self._limit)}."
            )
        return willing

    def pause(self, failures: int) -> None:
        """A short rest before trying again."""
        self._pass(min(0.25 * 2**failures, 4, self._left()))

    def _left(self) -> float:
        return max(self._limit - self._usage.seconds_waited, 0)

    def _pass(self, seconds: float) -> None:
        self._usage.seconds_waited += seconds
        self._sleep(seconds)


@contextmanager
def expecting_shape() -> Iterator[None]:
    """Wraps the taking apart of a reply, so that an odd one fails alone."""
    try:
        yield
    except (AttributeError, LookupError, TypeError, ValueError) as error:
        raise FetchError("the host's reply had an unexpected shape") from error


def _in_words(seconds: float) -> str:
    return f"{seconds:.0f} s" if seconds < 120 else f"{seconds / 60:.0f} min"
