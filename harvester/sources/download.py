"""A file that the user names by its address."""

import requests

from harvester.errors import UsageError

_TIMEOUT_SECONDS = 60


def download(url: str) -> bytes:
    try:
        response = requests.get(url, timeout=_TIMEOUT_SECONDS)
    except requests.RequestException as error:
        cause = type(error).__name__
    else:
        if response.ok:
            return response.content
        cause = f"HTTP {response.status_code}"
    raise UsageError(f"{url} could not be fetched ({cause}). Check it, or give a downloaded copy.")
