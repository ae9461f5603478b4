"""Rewrites action/requirements.txt with the newest releases that the project allows.

With `--lowest` it prints the lowest declared versions instead, as a constraints file.
"""

import json
import re
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).parent.parent
PINS = ROOT / "action" / "requirements.txt"
HEADER = "# What the action installs, for Python 3.11. Rewrite with `make pins`.\n"


def declared() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return list(project["dependencies"])


def lowest() -> list[str]:
    bounds = (re.match(r"([\w-]+)(?:\[.*\])?>=([\w.]+)", line) for line in declared())
    return [f"{bound[1]}=={bound[2]}" for bound in bounds if bound]


def newest() -> list[str]:
    resolve = ["install", "--dry-run", "--ignore-installed", "--quiet", "--report", "-"]
    command = [sys.executable, "-m", "pip", *resolve, *declared()]
    report = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    packages = (item["metadata"] for item in report["install"])
    return sorted(f"{p['name'].lower().replace('_', '-')}=={p['version']}" for p in packages)


if __name__ == "__main__":
    if sys.argv[1:] == ["--lowest"]:
        print(*lowest(), sep="\n")
    else:
        PINS.write_text(HEADER + "\n".join(newest()) + "\n", encoding="utf-8")
