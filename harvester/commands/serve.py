"""A preview of the built site, on loopback only."""

from contextlib import suppress
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from harvester.errors import UsageError


class PagesLikeHandler(SimpleHTTPRequestHandler):
    """Answers as GitHub Pages does: the site's own 404 page, and no folder listings."""

    def send_error(self, code: int, message: str | None = None, explain: str | None = None) -> None:
        page = Path(self.directory, "404.html")
        if code != HTTPStatus.NOT_FOUND or not page.is_file():
            super().send_error(code, message, explain)
            return
        content = page.read_bytes()
        self.send_response(code)
        self.send_header("Content-Type", "text/html; charset=utf-8")
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(content)

    def list_directory(self, path: object) -> None:
        self.send_error(HTTPStatus.NOT_FOUND)

    def log_message(self, format: str, *args: object) -> None:
        """Requests are not worth a line each."""


def serve(site: Path, port: int) -> None:
    if not (site / "index.html").is_file():
        raise UsageError(f"There is no site in {site}. Run `harvester build` first.")
    handler = partial(PagesLikeHandler, directory=str(site.absolute()))
    try:
        server = ThreadingHTTPServer(("127.0.0.1", port), handler)
    except OSError as error:
        raise UsageError(
            f"Port {port} cannot be used: {error.strerror}. Choose another with --port."
        ) from error
    with server, suppress(KeyboardInterrupt):
        address = f"http://localhost:{server.server_port}/"
        print(f"Serving {site} at {address} (Ctrl+C stops)", flush=True)
        server.serve_forever()
