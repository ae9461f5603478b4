"""One request to GitHub through PyGithub, waiting for rate limits as it asks."""

import math
import time
from typing import Any, Literal

import requests
from github import Auth, Github, GithubException
from github.Requester import Requester

from harvester import __version__
from harvester.errors import UsageError
from harvester.sources.failures import FetchError, OutageError, Patience
from harvester.sources.github.host import App, Host, Token
from harvester.sources.github.replies import Reply, limit_in, seconds_to_reset
from harvester.sources.progress import Usage

Route = Literal["REST", "GraphQL"]

_MOST_REFUSALS = 6
# The steps that deploy the site draw on the same REST budget, so this share is left to them.
_REST_RESERVE = 0.05


class Transport:
    """Requests are serial: GitHub asks for that, and PyGithub is not safe in threads."""

    def __init__(
        self,
        host: Host,
        credentials: Token | App | None,
        timeout: float,
        patience: Patience,
        usage: Usage,
    ) -> None:
        self.host = host
        self.credentials = credentials
        self.patience = patience
        self.usage = usage
        self._timeout = timeout
        self._requesters: dict[Route, Requester] = {}
        self._closed: dict[Route, str] = {}
        self._last_rest: Reply | None = None

    def without_credentials(self) -> "Transport":
        return Transport(self.host, None, self._timeout, self.patience, Usage())

    def close(self, route: Route, reason: str) -> OutageError:
        """Gives up on a route for the rest of the run."""
        return OutageError(self._closed.setdefault(route, reason))

    def is_open(self, route: Route) -> bool:
        return route not in self._closed

    def send(self, route: Route, url: str, payload: dict[str, Any] | None = None) -> Reply:
        if route in self._closed:
            raise OutageError(self._closed[route])
        if route == "REST":
            self._respect_reserve()
        for refusals in range(_MOST_REFUSALS):
            reply = self._exchange(route, url, payload)
            if (limit := limit_in(reply, time.time(), refusals)) is None:
                return self._authorised(reply)
            cause = self._spent(route) if limit.primary else "GitHub asked for a pause"
            if refusals + 1 == _MOST_REFUSALS or not self.patience.wait_out(limit.seconds, cause):
                break
        if limit and not limit.primary:
            self.close("GraphQL" if route == "REST" else "REST", cause)
        raise self.close(route, cause)

    def _spent(self, route: Route) -> str:
        if self.credentials is None:
            return "GitHub's rate limit for requests without a GITHUB_TOKEN is used up"
        return f"GitHub's {route} rate limit is used up"

    def _respect_reserve(self) -> None:
        reply, self._last_rest = self._last_rest, None
        if reply is None or self.credentials is None:
            return
        left, budget = reply.number("x-ratelimit-remaining"), reply.number("x-ratelimit-limit")
        if left is None or budget is None or left > int(budget * _REST_RESERVE):
            return
        seconds = seconds_to_reset(reply, time.time())
        if seconds and not self.patience.wait_out(seconds, self._spent("REST")):
            raise self.close("REST", self._spent("REST"))

    def _exchange(self, route: Route, url: str, payload: dict[str, Any] | None) -> Reply:
        # Library errors are never quoted or chained: they can hold a request's headers.
        try:
            requester = self._requester(route)
            verb = "GET" if payload is None else "POST"
            reply = Reply.parse(*requester.requestJson(verb, url, input=payload))
        except GithubException as refusal:
            reply = self._refusal_of_app(refusal)
        except requests.exceptions.SSLError:
            reason = "GitHub's certificate is not trusted (REQUESTS_CA_BUNDLE names other ones)"
            raise self.close(route, reason) from None
        except requests.Timeout:
            self._count(route, None)
            raise FetchError("GitHub did not answer in time") from None
        except requests.RequestException:
            self._count(route, None)
            raise FetchError("the connection to GitHub failed") from None
        except (RuntimeError, AssertionError):
            raise FetchError("GitHub redirected a request elsewhere, which is refused") from None
        self._count(route, reply)
        return reply

    def _count(self, route: Route, reply: Reply | None) -> None:
        left = reply.number("x-ratelimit-remaining") if reply else None
        if route == "REST":
            self.usage.rest_requests += 1
            self.usage.rest_left = self.usage.rest_left if left is None else left
            self._last_rest = reply
        else:
            self.usage.graphql_requests += 1
            self.usage.graphql_left = self.usage.graphql_left if left is None else left

    def _authorised(self, reply: Reply) -> Reply:
        if reply.status != 401:
            return reply
        if isinstance(self.credentials, Token):
            raise UsageError(
                f"{self.host.api} does not accept the token in {self.credentials.variable}: it is "
                "wrong, expired or revoked. Set a new one (it needs no permissions), or unset it."
            )
        if isinstance(self.credentials, App):
            raise self._app_refused()
        raise UsageError(f"{self.host.api} answers only those who sign in. Set GITHUB_TOKEN.")

    def _refusal_of_app(self, refusal: GithubException) -> Reply:
        """PyGithub raises only where it asks for an app's token on our behalf."""
        reply = Reply(refusal.status, dict(refusal.headers or {}), refusal.data)
        if 400 <= reply.status < 500 and not limit_in(reply, time.time(), 0):
            raise self._app_refused() from None
        return reply

    def _app_refused(self) -> UsageError:
        return UsageError(
            f"{self.host.api} does not accept the GitHub App. Check GITHUB_APP_ID and "
            "GITHUB_APP_PRIVATE_KEY, that the app is installed, and GITHUB_APP_INSTALLATION_ID."
        )

    def _requester(self, route: Route) -> Requester:
        if not self._requesters:
            auth = self._auth()
            # An app renews its token through the client that was made last.
            graphql = self._client(self.host.graphql.rpartition("/")[0], auth)
            self._requesters = {"GraphQL": graphql, "REST": self._client(self.host.api, auth)}
        return self._requesters[route]

    def _client(self, base_url: str, auth: Auth.Auth | None) -> Requester:
        # PyGithub's own policy resends a query that timed out, and rests after each one.
        return Github(
            auth=auth,
            base_url=base_url,
            timeout=math.ceil(self._timeout),
            user_agent=f"ecosystem-harvester/{__version__}",
            retry=None,
            seconds_between_requests=None,
            seconds_between_writes=None,
        ).requester

    def _auth(self) -> Auth.Auth | None:
        if not isinstance(self.credentials, App):
            return Auth.Token(self.credentials.secret) if self.credentials else None
        app = Auth.AppAuth(self.credentials.id, self.credentials.secret)
        try:
            app.create_jwt()
        except Exception:  # What a bad key raises depends on the versions of two libraries.
            raise UsageError(
                "GITHUB_APP_PRIVATE_KEY is not a private key. Set it to the whole text of the "
                "app's .pem file."
            ) from None
        return app.get_installation_auth(self.credentials.installation or self._installation(app))

    def _installation(self, app: Auth.AppAuth) -> int:
        """Any installation will do, since each can read all that is public."""
        _, found = self._client(self.host.api, app).requestJsonAndCheck("GET", "/app/installations")
        usable = [item["id"] for item in found if not item.get("suspended_at")]
        if not usable:
            raise self._app_refused()
        return int(min(usable))
