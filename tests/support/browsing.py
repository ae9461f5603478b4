"""Starting Chromium, and serving a site to it."""

import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.server import ThreadingHTTPServer

from harvester.commands.serve import PagesLikeHandler

SUB_PATH = "/consortium/ecosystem/"


def chromium():
    return shutil.which("chromium") or shutil.which("chromium-browser")


def launch(playwright):
    return playwright.chromium.launch(executable_path=chromium())


class _UnderSubPath(PagesLikeHandler):
    def translate_path(self, path):
        inside = path.removeprefix(SUB_PATH[:-1]) if path.startswith(SUB_PATH) else "/outside"
        return super().translate_path(inside)


@contextmanager
def serving(folder):
    """Gives the site's address. The folder need not exist yet."""
    with ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(_UnderSubPath, directory=str(folder))
    ) as server:
        server.handle_error = lambda *_: None  # A browser hangs up on what it no longer needs.
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}{SUB_PATH}"
        finally:
            server.shutdown()
