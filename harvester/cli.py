"""The command line. Each command imports its work on use, so that `check` starts quickly."""

import io
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from harvester import __version__
from harvester.errors import HarvesterError
from harvester.reporting.plain import printable
from harvester.reporting.problems import warn
from harvester.values.report import DateOrder

app = typer.Typer(
    no_args_is_help=True,
    # Rich's tracebacks can show local variables, the token among them.
    pretty_exceptions_enable=False,
    rich_markup_mode="markdown",
    context_settings={"help_option_names": ["-h", "--help"]},
)


class OutputFormat(StrEnum):
    TEXT = "text"
    JSON = "json"
    GITHUB = "github"


Config = Annotated[
    Path | None,
    typer.Option(
        "--config", "-c", metavar="FILE", help="The configuration; usually config/ecosystem.yml."
    ),
]
Organisations = Annotated[
    list[str] | None,
    typer.Option("--org", metavar="NAME", help="An organisation or user on GitHub. Repeatable."),
]
Lists = Annotated[
    list[Path] | None,
    typer.Option("--list", metavar="FILE", help="The Reeco action's repositories.txt."),
]
Out = Annotated[Path, typer.Option(metavar="DIR", help="The folder of the site.")]
State = Annotated[Path, typer.Option(metavar="DIR", help="The folder of the store.")]
Dates = Annotated[DateOrder | None, typer.Option(help="How to read 09/05/2023.")]


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"harvester {__version__}")
        raise typer.Exit


@app.callback()
def _harvester(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Build a linked, searchable catalogue from the metadata files in repositories."""


@app.command()
def build(
    config: Config = None,
    organisations: Organisations = None,
    lists: Lists = None,
    out: Out = Path("_site"),
    state: State = Path(".harvester"),
    base_url: Annotated[str, typer.Option(metavar="URL", help="Where the site will be.")] = "",
    offline: Annotated[bool, typer.Option("--offline", help="Build from the store.")] = False,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with 1 on errors or stale sources.")
    ] = False,
) -> None:
    """Harvest the sources and build the site."""
    from harvester.commands.build import run_build
    from harvester.config.loading import load_settings

    settings = load_settings(config, organisations or (), lists or (), base_url, warn)
    raise typer.Exit(run_build(settings, state, out, offline=offline, strict=strict))


@app.command()
def harvest(
    config: Config = None,
    organisations: Organisations = None,
    lists: Lists = None,
    state: State = Path(".harvester"),
) -> None:
    """Update the store only."""
    from harvester.commands.build import run_harvest
    from harvester.config.loading import load_settings

    run_harvest(load_settings(config, organisations or (), lists or (), warn=warn), state)


@app.command()
def serve(
    out: Out = Path("_site"),
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="The port.")] = 8000,
) -> None:
    """Preview the site on this machine."""
    from harvester.commands.serve import serve

    serve(out, port)


@app.command()
def check(
    paths: Annotated[
        list[Path] | None, typer.Argument(help="Files or folders; by default, this folder.")
    ] = None,
    output: Annotated[
        OutputFormat, typer.Option("--format", help="How to print problems.")
    ] = OutputFormat.TEXT,
    catalogue: Annotated[
        str,
        typer.Option(metavar="FILE|URL", help="A catalogue.json to check references against."),
    ] = "",
    config: Annotated[
        Path | None,
        typer.Option("--config", "-c", metavar="FILE", help="Follow a catalogue's configuration."),
    ] = None,
    date_order: Dates = None,
) -> None:
    """Say what is wrong in metadata files, and how to fix it."""
    from harvester.commands.check import run_check

    raise typer.Exit(run_check(paths or [Path()], output, catalogue, config, date_order))


@app.command()
def convert(
    file: Annotated[Path, typer.Argument(help="A metadata file in any format that is read.")],
    to: Annotated[str, typer.Option(metavar="FORMAT", help="Such as codemeta, cff or reeco.")],
    entry: Annotated[
        str, typer.Option(metavar="ID", help="Which entry, if the file has several.")
    ] = "",
    config: Annotated[
        Path | None,
        typer.Option("--config", "-c", metavar="FILE", help="For the publisher and addresses."),
    ] = None,
    date_order: Dates = None,
) -> None:
    """Write one file in another format, to standard output."""
    from harvester.commands.convert import run_convert

    raise typer.Exit(run_convert(file, to, entry, config, date_order))


@app.command()
def init(
    organisations: Annotated[
        list[str] | None, typer.Argument(metavar="[ORG]...", help="What to harvest on GitHub.")
    ] = None,
    action: Annotated[
        str, typer.Option(metavar="OWNER/REPO@REF", help="Where the workflow finds the action.")
    ] = "",
) -> None:
    """Write a configuration and a workflow that publishes the catalogue daily."""
    from harvester.commands.init import initialise

    for line in initialise(organisations or (), action):
        print(line)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(prog_name="harvester")
    except HarvesterError as error:
        _fail(str(error), error.exit_code)
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        _fail(f"{where}{error.strerror or error}.", HarvesterError.exit_code)


def _fail(message: str, exit_code: int) -> None:
    from harvester.reporting.step_summary import of_failure, write_step_summary

    write_step_summary(of_failure(message))
    for line in f"Error: {message}".split("\n"):
        print(printable(line), file=sys.stderr)
    sys.exit(exit_code)
