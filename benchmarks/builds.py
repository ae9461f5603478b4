"""Whole runs of `harvester build` and `harvester check`, each in a new process."""

import shutil
import sys
from pathlib import Path
from statistics import median

from benchmarks import browser
from benchmarks.measuring import Command, folder_megabytes, peak_megabytes, seconds
from benchmarks.synthetic import write_configuration, write_ecosystem

ROOT = Path(__file__).parent.parent
POLIFONIA = ROOT.parent / "shared" / "corpus" / "polifonia"
BIN = Path(sys.executable).parent
ROUNDS = 7


def _cold_build(configuration: Path) -> Command:
    """The command for a build with no store and no earlier site."""
    out, state = configuration.with_name("site"), configuration.with_name("state")
    for folder in (out, state):
        shutil.rmtree(folder, ignore_errors=True)
    return [BIN / "harvester", "build", "-c", configuration, "--out", out, "--state", state]


def _spread(times: list[float]) -> str:
    return f"{median(times):.2f} s ({min(times):.2f}–{max(times):.2f})"


def check_one_file(scratch: Path) -> None:
    example = ROOT / "config" / "example" / "tidewatch" / "surge-forecast"
    print(f"| `harvester check` | Median of {ROUNDS} (range) |\n|---|---|")
    for name in ("README.md", "codemeta.json", "CITATION.cff"):
        times = [seconds([BIN / "harvester", "check", example / name]) for _ in range(ROUNDS)]
        print(f"| {name} | {_spread(times)} |")


def polifonia(scratch: Path) -> None:
    if not POLIFONIA.is_dir():
        print(f"Not run: the Polifonia files are not at {POLIFONIA}.")
        return
    configuration = write_configuration(scratch / "ours", POLIFONIA)
    mkdocs = scratch / "mkdocs.yml"
    mkdocs.write_text(f"site_name: Polifonia\ndocs_dir: {POLIFONIA}\ntheme: {{name: material}}\n")
    ours, theirs = [], []
    for _ in range(ROUNDS):
        ours.append(seconds(_cold_build(configuration)))
        theirs.append(seconds([BIN / "mkdocs", "build", "--quiet", "--config-file", mkdocs]))
    print(f"| Polifonia | Median of {ROUNDS} (range) |\n|---|---|")
    print(f"| Ecosystem Harvester | {_spread(ours)} |\n| MkDocs Material | {_spread(theirs)} |")
    print(f"| Ratio | {median(theirs) / median(ours):.1f} |")


def scaling(scratch: Path) -> None:
    print("| Entries | Time | Memory | Output |\n|---|---|---|---|")
    times = []
    for size in (1_000, 10_000):
        configuration = write_ecosystem(scratch / str(size), size)
        times.append(seconds(_cold_build(configuration)))
        memory = peak_megabytes(_cold_build(configuration))
        site = configuration.with_name("site")
        print(
            f"| {size:,} | {times[-1]:.1f} s | {memory:.0f} MB | {folder_megabytes(site):.0f} MB |"
        )
    print(f"| Ratio | {times[1] / times[0]:.1f} | | |\n", flush=True)
    browser.measure(site)
