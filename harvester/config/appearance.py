"""Settings that make the site the curator's own."""

import re
from pathlib import Path
from typing import Annotated
from urllib.parse import urlsplit

from pydantic import AfterValidator, Field

from harvester.config.base import ConfigPath, Section

_IMAGE_SUFFIXES = (".svg", ".png", ".jpg", ".jpeg", ".webp", ".gif")


def _colour(text: str) -> str:
    if not re.fullmatch(r"#?([0-9a-fA-F]{3}){1,2}", text):
        raise ValueError('write a colour in hexadecimal and in quotes, such as "#0b6b7a"')
    digits = text.removeprefix("#").lower()
    return "#" + (digits if len(digits) == 6 else "".join(digit * 2 for digit in digits))


def _image(path: Path) -> Path:
    if path.suffix.lower() not in _IMAGE_SUFFIXES:
        raise ValueError(f"name an image file that ends in {', '.join(_IMAGE_SUFFIXES)}")
    if not path.is_file():
        raise ValueError(f"there is no file {path}; paths start beside the configuration")
    return path


def _folder(path: Path) -> Path:
    if not path.is_dir():
        raise ValueError(f"there is no folder {path}; paths start beside the configuration")
    return path


def _link_target(url: str) -> str:
    if not url or urlsplit(url).scheme not in ("", "http", "https", "mailto"):
        raise ValueError("write a web address, or a page of the site such as about/")
    return url


Image = Annotated[ConfigPath, AfterValidator(_image)]
Folder = Annotated[ConfigPath, AfterValidator(_folder)]


class NavigationLink(Section):
    label: str = Field(min_length=1, description="The link's text.")
    url: Annotated[str, AfterValidator(_link_target)] = Field(
        description="A web address, or a page of the site such as `about/`."
    )


class FundingNotice(Section):
    text: str = Field(description="The funder's required wording, in Markdown.")
    logo: Image | None = Field(None, description="The funder's emblem, shown beside the text.")


class AppearanceSettings(Section):
    title: str = Field("Ecosystem catalogue", description="The catalogue's name.")
    description: str = Field("", description="What the ecosystem is, in a sentence or two.")
    logo: Image | None = Field(None, description="An image for the header and the browser's tab.")
    colour: Annotated[str, AfterValidator(_colour)] = Field(
        "#2b59c3",
        description="The accent colour. It is darkened or lightened as far as contrast requires.",
    )
    navigation: tuple[NavigationLink, ...] | None = Field(
        None, description="The header's links, in place of the usual ones."
    )
    footer: str = Field("", description="Markdown for the foot of every page.")
    funding: FundingNotice | None = Field(None, description="A funding notice for every page.")
    pages: Folder | None = Field(
        None, description="A folder of Markdown pages: `about.md` becomes `about/`."
    )
    theme: Folder | None = Field(
        None, description="A folder whose `templates/` and `site/` override the built-in files."
    )
