"""Settings that say what to harvest."""

from pydantic import Field

from harvester.config.base import ConfigPath, Section, Texts


class Source(Section):
    """One place to harvest: give exactly one of `github`, `git`, `list` and `folder`."""

    github: str | None = Field(None, description="An organisation, a user or `owner/repository`.")
    git: str | None = Field(None, description="The address of a git repository on any host.")
    list: ConfigPath | None = Field(None, description="The Reeco action's `repositories.txt`.")
    folder: ConfigPath | None = Field(None, description="A pattern; each match is a repository.")
    ref: str | None = Field(None, description="The branch, tag or commit of one repository.")
    url: str | None = Field(
        None, description="Where folders are on the web, such as `https://github.com/{repository}`."
    )


class HarvestSettings(Section):
    sources: tuple[Source, ...] = Field(min_length=1, description="What to harvest.")
    files: Texts = Field((), description="Patterns of files to read besides the default ones.")
