"""A reply from GitHub, and whether it is a refusal that waiting would cure."""

import json
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from typing import Any, NamedTuple

_PRIMARY_TYPES = ("RATE_LIMITED", "RATE_LIMIT")


@dataclass(frozen=True, slots=True)
class Reply:
    status: int
    headers: dict[str, str]
    body: Any  # None where it was not JSON.

    @classmethod
    def parse(cls, status: int, headers: dict[str, str], text: str) -> "Reply":
        try:
            return cls(status, headers, json.loads(text))
        except (ValueError, RecursionError):
            return cls(status, headers, None)

    def field(self, name: str) -> Any:
        return self.body.get(name) if isinstance(self.body, dict) else None

    @property
    def errors(self) -> list[dict[str, Any]]:
        errors = self.field("errors")
        return [e for e in errors if isinstance(e, dict)] if isinstance(errors, list) else []

    def says(self, *phrases: str) -> bool:
        messages = [self.field("message"), *(error.get("message") for error in self.errors)]
        text = " ".join(str(message) for message in messages).lower()
        return any(phrase in text for phrase in phrases)

    def number(self, header: str) -> int | None:
        """Enterprise Server sends no rate-limit headers unless limits are switched on."""
        try:
            return int(float(self.headers[header]))
        except (KeyError, ValueError, OverflowError):
            return None

    def moment(self, header: str) -> float | None:
        try:
            return parsedate_to_datetime(self.headers[header]).timestamp()
        except (KeyError, ValueError):
            return None


class Limit(NamedTuple):
    primary: bool  # Only one budget is spent. A secondary limit covers REST and GraphQL.
    seconds: float


def limit_in(reply: Reply, now: float, earlier_refusals: int) -> Limit | None:
    """How long to wait, by GitHub's order: `retry-after`, then the reset, then a minute or more."""
    now = reply.moment("date") or now
    asked: float | None = reply.number("retry-after")
    if asked is None and (moment := reply.moment("retry-after")):
        asked = moment - now
    refused = reply.status in (403, 429)
    spent = reply.number("x-ratelimit-remaining") == 0
    speaks = refused or bool(reply.errors)
    secondary = speaks and reply.says("secondary rate limit", "abuse detection")
    primary = not secondary and (
        (refused and spent)
        or (speaks and reply.says("api rate limit"))
        or any(error.get("type") in _PRIMARY_TYPES for error in reply.errors)
    )
    if asked is not None and (primary or secondary or refused or reply.status == 503):
        return Limit(primary, max(asked, 1))
    if (primary or (secondary and spent)) and (seconds := seconds_to_reset(reply, now)):
        return Limit(primary, seconds)
    if primary or secondary or reply.status == 429:
        return Limit(primary, 60 * 2**earlier_refusals)
    return None


def seconds_to_reset(reply: Reply, now: float) -> float | None:
    """By the host's clock where it gives the time, since this machine's may be off."""
    reset = reply.number("x-ratelimit-reset")
    return None if reset is None else max(reset - (reply.moment("date") or now), 0) + 1
