import re
import subprocess
import sys

import pytest
import requests

from tests.support.command_line import harvester, write_files


@pytest.fixture
def address(tmp_path):
    write_files(tmp_path, {"_site/index.html": "home", "_site/404.html": "lost", "_site/a/b": ""})
    command = [sys.executable, "-m", "harvester", "serve", "--port", "0"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        yield re.search(r"http://\S+", server.stdout.readline())[0]
        server.terminate()


def test_the_preview_answers_as_pages_does(address):
    replies = [requests.get(address + path, timeout=10) for path in ("", "missing/", "a/")]
    assert [(r.status_code, r.text) for r in replies] == [
        (200, "home"),
        (404, "lost"),
        (404, "lost"),
    ]


def test_a_port_in_use_is_explained(address, tmp_path):
    port = address.rstrip("/").rpartition(":")[2]
    result = harvester("serve", "--port", port, cwd=tmp_path, exit_code=2)
    assert "Choose another with --port" in result.stderr


def test_without_a_site_it_says_to_build(tmp_path):
    assert "harvester build" in harvester("serve", cwd=tmp_path, exit_code=2).stderr
