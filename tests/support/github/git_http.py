"""Git's smart protocol, served by git's own `http-backend`."""

import os
import subprocess
from urllib.parse import urlencode

from tests.support.github.messages import Response


def answer_git(request, bare, below, filters):
    """`bare` is the repository's folder and `below` the rest of the path, such as /info/refs."""
    environment = {
        "PATH": os.environ["PATH"],
        "GIT_PROJECT_ROOT": str(bare.parent),
        "GIT_HTTP_EXPORT_ALL": "1",
        "GIT_CONFIG_COUNT": "1",
        "GIT_CONFIG_KEY_0": "uploadpack.allowFilter",
        "GIT_CONFIG_VALUE_0": str(filters).lower(),
        "GIT_PROTOCOL": request.headers.get("git-protocol", ""),
        "PATH_INFO": f"/{bare.name}{below}",
        "QUERY_STRING": urlencode(request.parameters),
        "REQUEST_METHOD": request.method,
        "CONTENT_TYPE": request.headers.get("content-type", ""),
        "CONTENT_LENGTH": str(len(request.body)),
        "HTTP_CONTENT_ENCODING": request.headers.get("content-encoding", ""),
    }
    output = subprocess.run(
        ["git", "http-backend"], input=request.body, env=environment, capture_output=True
    ).stdout
    head, _, body = output.partition(b"\r\n\r\n")
    pairs = (line.partition(": ") for line in head.decode().split("\r\n"))
    headers = {name.lower(): value for name, _, value in pairs if name}
    headers.pop("content-length", None)
    return Response(int(headers.pop("status", "200")[:3]), body, headers)
