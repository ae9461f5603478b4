"""Settings that say what to harvest."""

import re
from typing import Annotated, Literal, Self
from urllib.parse import urlsplit

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from harvester.config.base import ConfigPath, Section, Texts

_KINDS = ("github", "git", "list", "folder")
_NAME_FILTERS = ("include", "exclude")
_FACT_FILTERS = ("topics", "exclude_topics", "forks", "templates", "archived")
# For each kind of source: what to call it, and the further settings that it takes.
_OPTIONS = {
    "owner": ("an organisation or user", {*_NAME_FILTERS, *_FACT_FILTERS}),
    "github": ("one GitHub repository", {"ref"}),
    "git": ("a `git` source", {"ref", "forge"}),
    "list": ("a `list` source", {*_NAME_FILTERS}),
    "folder": ("a `folder` source", {*_NAME_FILTERS, "ref", "url", "forge"}),
}
_GITHUB_NAME = re.compile(r"[A-Za-z0-9][\w-]*(/(?!\.\.?$)[\w.-]+)?", re.ASCII)
_GITHUB_ADDRESS = re.compile(r"^(https?://|git@)?(www\.)?github\.com[/:](orgs/)?", re.IGNORECASE)
# What `git check-ref-format` refuses, and a leading dash, which git would take for an option.
_NOT_IN_A_REF = re.compile(r"^[-/.+]|[\s\x00-\x1f\x7f~^:?*\[\\]|\.\.|@\{|//|/\.|[/.]$")
_GIT_ADDRESS = re.compile(
    r"((https?|git)://(\w[\w.-]*|\[[\da-fA-F:]+\])(:\d+)?|file://)(/[^\s?#]*)?"
)
_CREDENTIALS = re.compile(r"\w+://(?!git@)[^/]*@")
_DURATION = re.compile(r"(\d+(?:\.\d+)?) *(|s|secs?|seconds?|m|mins?|minutes?|h|hours?)")
_SECONDS = {"": 1, "s": 1, "m": 60, "h": 3600}


def github_name(text: str) -> str:
    """`owner` or `owner/repository`, also from a pasted address."""
    name = _GITHUB_ADDRESS.sub("", text.strip()).removeprefix("@").rstrip("/")
    name = name.removesuffix(".git") if "/" in name else name
    if _GITHUB_NAME.fullmatch(name):
        return name
    if "://" in name:
        raise ValueError(
            "write only `owner` or `owner/repository`; for another host use `git:`, "
            "or set GITHUB_SERVER_URL for GitHub Enterprise Server"
        )
    raise ValueError("write `owner` or `owner/repository`; a branch or tag goes in `ref`")


def git_ref(text: str) -> str:
    if not text or _NOT_IN_A_REF.search(text):
        raise ValueError("write the name of a branch or tag, or a commit's full id")
    return text


def _git_address(text: str) -> str:
    if not _GIT_ADDRESS.fullmatch(text):
        raise ValueError("write a public address, such as https://codeberg.org/someone/tool.git")
    if not urlsplit(text).path.strip("/"):
        raise ValueError("add the repository's path, as in https://codeberg.org/someone/tool.git")
    return text


def _address_template(text: str) -> str:
    filled = re.sub(r"\{(repository|name)\}", "x", text)
    if not re.fullmatch(r"https?://[^\s{}]+", filled):
        raise ValueError("write an address such as https://github.com/{repository}")
    return text.rstrip("/")


def _file_patterns(patterns: tuple[str, ...]) -> tuple[str, ...]:
    for pattern in patterns:
        if not pattern.strip("!/. ") or "\\" in pattern or ".." in pattern.split("/"):
            raise ValueError(
                f"replace {pattern!r} with a path from a repository's root, with forward "
                'slashes and in quotes, such as "tools/*.json" or "!drafts/"'
            )
    return patterns


def _seconds(value: object) -> object:
    if not isinstance(value, str):
        return value
    if not (match := _DURATION.fullmatch(value.strip().lower())):
        raise ValueError("write a length of time, such as 90s, 15m or 2h")
    return float(match[1]) * _SECONDS[match[2][:1]]


Seconds = Annotated[float, BeforeValidator(_seconds, json_schema_input_type=str | float)]


class Source(Section):
    """One place to harvest: give exactly one of `github`, `git`, `list` and `folder`."""

    github: Annotated[str, AfterValidator(github_name)] | None = Field(
        None, description="An organisation, a user or `owner/repository`."
    )
    git: Annotated[str, AfterValidator(_git_address)] | None = Field(
        None, description="The address of a public git repository on any host."
    )
    list: ConfigPath | None = Field(None, description="The Reeco action's `repositories.txt`.")
    folder: ConfigPath | None = Field(
        None, description="A pattern; each match is a repository, named `parent/folder`."
    )
    ref: Annotated[str, AfterValidator(git_ref)] | None = Field(
        None, description="The branch, tag or commit of one repository; for folders, in links."
    )
    url: Annotated[str, AfterValidator(_address_template)] | None = Field(
        None,
        description="Where folders are on the web, such as `https://github.com/{repository}`. "
        "`{name}` is the folder's own name.",
    )
    forge: Literal["github", "gitlab", "gitea"] | None = Field(
        None, description="What the host runs, for links to files, if its name does not tell."
    )
    include: Texts = Field((), description="Only repositories whose name matches a pattern.")
    exclude: Texts = Field((), description="No repositories whose name matches a pattern.")
    topics: Texts = Field((), description="Only repositories with one of these topics.")
    exclude_topics: Texts = Field((), description="No repositories with one of these topics.")
    forks: bool = Field(False, description="Whether to harvest an owner's forks.")
    templates: bool = Field(False, description="Whether to harvest its template repositories.")
    archived: bool = Field(True, description="Whether to harvest its archived repositories.")

    @model_validator(mode="before")
    @classmethod
    def _has_no_credentials(cls, values: object) -> object:
        """Refused here and not with the field, whose message would repeat the password."""
        texts = values.values() if isinstance(values, dict) else ()
        if any(_CREDENTIALS.match(str(text)) for text in texts):
            raise ValueError("take the credentials out: only public repositories are read")
        return values

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        kinds = [kind for kind in _KINDS if getattr(self, kind) is not None]
        if not kinds:
            raise ValueError("give it one of `github`, `git`, `list` and `folder`")
        if len(kinds) > 1:
            raise ValueError(f"make `{kinds[0]}` and `{kinds[1]}` two sources, each after a `- `")
        called, options = _OPTIONS["owner" if self.github and "/" not in self.github else kinds[0]]
        for name, field in type(self).model_fields.items():
            if name not in (*_KINDS, *options) and getattr(self, name) != field.default:
                raise ValueError(f"remove `{field.alias}`, which does not apply to {called}")
        return self


class HarvestSettings(Section):
    sources: tuple[Source, ...] = Field(min_length=1, description="What to harvest.")
    files: Annotated[Texts, AfterValidator(_file_patterns)] = Field(
        (),
        description="Patterns of files to read besides the default ones. "
        "One that starts with `!` names files or folders to pass over.",
    )
    wait_limit: Seconds = Field(
        900,
        ge=0,
        description="How long a run may wait in all for rate limits: seconds, or `15m`, `2h`.",
    )
    request_timeout: Seconds = Field(
        30, gt=0, description="How long a host may stay silent before a request is given up."
    )
