#!/usr/bin/env bash
# Installs the pinned dependencies, and writes $RUNNER_TEMP/harvester/run to start the harvester.
set -euo pipefail

project="$(cd "$(dirname "$0")/.." && pwd)"
home="$RUNNER_TEMP/harvester"

"$PYTHON" -m venv "$home"
"$home/bin/python" -m pip install --quiet --disable-pip-version-check \
  --no-deps --requirement "$project/action/requirements.txt"

# Running from source leaves no build tool to pin. -P keeps the workspace off the import path.
printf '#!/usr/bin/env bash\nPYTHONPATH=%q exec %q -P -m harvester "$@"\n' \
  "$project" "$home/bin/python" >"$home/run"
chmod +x "$home/run"
