"""The real command, in a process of its own."""

import json
import os
import subprocess
import sys
from pathlib import Path


def harvester(*arguments, cwd, env=None, exit_code=0):
    result = subprocess.run(
        [sys.executable, "-m", "harvester", *map(str, arguments)],
        cwd=cwd,
        env=os.environ | (env or {}),
        capture_output=True,
        encoding="utf-8",
    )
    assert "Traceback" not in result.stderr, result.stderr
    assert result.returncode == exit_code, result.stdout + result.stderr
    return result


def write_files(folder, files):
    for name, text in files.items():
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")


def annotation(entry_id, *more_lines, name=None, text="Some text."):
    """A Markdown file with an annotation that lacks nothing."""
    lines = [
        f"component-id: {entry_id}",
        "type: Software",
        f"name: {json.dumps(name or entry_id.title())}",
        "description: Does one thing well.",
        "work-package: WP1",
        "project: acme-project",
        "licence: MIT",
        "contributors: [Ada Example]",
        *more_lines,
    ]
    return "\n".join(["---", *lines, "---", text, ""])


def published(site):
    return json.loads(Path(site, "catalogue.json").read_text(encoding="utf-8"))


def components(site):
    return {e["id"]: e for e in published(site)["entries"] if e["kind"] == "component"}


def contents(folder):
    files = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}
