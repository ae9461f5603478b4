"""Which GitHub to ask and with what credentials, from the variables that Actions sets."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from harvester.errors import UsageError

_TOKEN_VARIABLES = ("GITHUB_TOKEN", "GH_TOKEN")
_APP_VARIABLES = ("GITHUB_APP_ID", "GITHUB_APP_PRIVATE_KEY", "GITHUB_APP_INSTALLATION_ID")


@dataclass(frozen=True, slots=True)
class Host:
    api: str
    graphql: str
    server: str

    def clone_url(self, name: str) -> str:
        return f"{self.server}/{name}.git"


@dataclass(frozen=True, slots=True)
class Token:
    variable: str
    secret: str = field(repr=False)


@dataclass(frozen=True, slots=True)
class App:
    id: str
    secret: str = field(repr=False)
    installation: int | None = None


def host_from(environment: Mapping[str, str]) -> Host:
    """One address implies the others, so that another host's token never goes to github.com."""
    api, graphql, server = (
        _address(environment, f"GITHUB_{part}_URL") for part in ("API", "GRAPHQL", "SERVER")
    )
    if not api and graphql:
        api = re.sub(r"/api$", "/api/v3", graphql.removesuffix("/graphql"))
    elif not api:
        api = _api_beside(server or "https://github.com")
    return Host(
        api,
        graphql or f"{api.removesuffix('/v3')}/graphql",
        server or (api[:-7] if api.endswith("/api/v3") else api.replace("://api.", "://", 1)),
    )


def credentials_from(environment: Mapping[str, str]) -> Token | App | None:
    """An app comes before a token, because Actions always has a token."""
    app_id, key, installation = (environment.get(name, "").strip() for name in _APP_VARIABLES)
    if app_id or key or installation:
        if not (app_id and key):
            raise UsageError("A GitHub App needs both GITHUB_APP_ID and GITHUB_APP_PRIVATE_KEY.")
        if installation and not installation.isdecimal():
            raise UsageError("GITHUB_APP_INSTALLATION_ID must be a number, or be left unset.")
        return App(app_id, key.replace("\\n", "\n"), int(installation) if installation else None)
    for variable in _TOKEN_VARIABLES:
        if secret := environment.get(variable, "").strip():
            # An HTTP library would refuse it too, but quote it in the error.
            if not re.fullmatch(r"[!-~]+", secret):
                raise UsageError(f"{variable} holds characters that no token has. Set it again.")
            return Token(variable, secret)
    return None


def _api_beside(server: str) -> str:
    name = urlsplit(server).hostname or ""
    cloud = name == "github.com" or name.endswith(".ghe.com")
    return server.replace("://", "://api.", 1) if cloud else f"{server}/api/v3"


def _address(environment: Mapping[str, str], variable: str) -> str:
    address = environment.get(variable, "").strip().rstrip("/")
    host = r"(\w[\w.-]*|\[[0-9a-fA-F:]+\])(:(?P<port>\d{1,5}))?"
    match = re.fullmatch(rf"https?://{host}(/[^\s?#]*)?", address)
    if address and not (match and int(match["port"] or 0) < 2**16):
        raise UsageError(
            f"{variable} must be a whole address with no credentials in it, such as "
            "https://github.example.org/api/v3."
        )
    return address
