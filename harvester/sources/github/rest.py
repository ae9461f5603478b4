"""REST requests: tried again where that can help, and given up when GitHub is down."""

from typing import Any
from urllib.parse import quote, urlencode

from harvester.sources.failures import (
    ATTEMPTS,
    BlockedError,
    EmptyError,
    FetchError,
    NotFoundError,
    OutageError,
    UnknownRefError,
)
from harvester.sources.github.replies import Reply
from harvester.sources.github.transport import Transport

_FAILURES_BEFORE_PROBE = 3
_MOST_FAILURES = 24


class Rest:
    def __init__(self, transport: Transport) -> None:
        self._transport = transport
        self._anonymous: Rest | None = None
        self._failures = 0
        self._owners_barring_token: set[str] = set()

    def bars_token(self, owner: str) -> bool:
        """An IP allow list or single sign-on can refuse a token what anyone else may read."""
        return owner.lower() in self._owners_barring_token

    def of_repository(self, name: str, path: str = "", **parameters: object) -> Any:
        return self.get(name.partition("/")[0], f"/repos/{quote(name)}{path}", **parameters).body

    def get(self, owner: str, path: str, **parameters: object) -> Reply:
        """A successful reply about something of this owner's, or the error that says why not."""
        if self.bars_token(owner):
            self._anonymous = self._anonymous or Rest(self._transport.without_credentials())
            self._transport.usage.rest_requests += 1
            return self._anonymous.get(owner, path, **parameters)
        reply = self._persist(f"{path}?{urlencode(parameters)}" if parameters else path)
        barred = reply.status == 403 and reply.says("allow list", "saml", "forbids access")
        if barred and self._transport.credentials:
            self._owners_barring_token.add(owner.lower())
            return self.get(owner, path, **parameters)
        if reply.status != 200:
            raise _error_for(reply)
        return reply

    def _persist(self, url: str) -> Reply:
        for attempt in range(ATTEMPTS):
            if attempt:
                self._transport.patience.pause(attempt)
            try:
                reply = self._attempt(url)
            except OutageError:
                raise
            except FetchError as error:
                failure = error
            else:
                self._failures = 0
                return reply
        self._failures += 1
        if self._failures % _FAILURES_BEFORE_PROBE == 0 and self._is_down():
            raise self._transport.close("REST", str(failure))
        raise failure

    def _attempt(self, url: str) -> Reply:
        reply = self._transport.send("REST", url)
        if reply.status >= 500:
            raise FetchError(f"GitHub answered with status {reply.status}")
        if reply.status == 200 and reply.body is None:
            raise FetchError("GitHub's reply was cut off")
        return reply

    def _is_down(self) -> bool:
        """Tells a few broken repositories from a broken service, by a request that is free."""
        try:
            self._attempt("/rate_limit")
        except FetchError:
            return True
        return self._failures >= _MOST_FAILURES


def _error_for(reply: Reply) -> FetchError:
    block = reply.field("block")
    lasting = isinstance(block, dict) and block.get("reason") != "unavailable"
    if reply.status == 451 or lasting:
        return BlockedError("GitHub has blocked it")
    if reply.status == 409:
        return EmptyError("it is empty")
    if reply.status in (404, 422) and reply.says("no commit found"):
        return UnknownRefError("it has no such ref")
    # A proxy's own 404 page is not GitHub's word that something is gone.
    if reply.status in (404, 410) and reply.field("message"):
        return NotFoundError("GitHub did not find what it had listed")
    return FetchError(f"GitHub answered with status {reply.status}")
