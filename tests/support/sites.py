"""Sites built by the real command, and what is on their pages."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote, urldefrag, urljoin, urlsplit

import lxml.html
import yaml

from tests.support.command_line import harvester, published, write_files
from tests.support.shared import ROOT

BASE_URL = "https://consortium.example.org/ecosystem/"
EXAMPLE = ROOT / "config/ecosystem.yml"
CATALOGUE_FACTS = {
    "title": "Our Ecosystem",
    "description": "What we have made.",
    "publisher": {"name": "Our Consortium", "url": "https://consortium.example.org/"},
    "eosc": {"provider-id": "21.15124/ours", "catalogue-id": "ours"},
}


@dataclass
class Site:
    folder: Path
    base_url: str

    @cached_property
    def catalogue(self):
        return published(self.folder)

    @cached_property
    def entries(self):
        return {entry["id"]: entry for entry in self.catalogue["entries"]}

    @cached_property
    def pages(self):
        """Each parsed page, by its path from the root."""
        return {
            path.relative_to(self.folder).as_posix(): lxml.html.fromstring(path.read_text("utf-8"))
            for path in sorted(self.folder.rglob("*.html"))
        }

    def page_of(self, entry_id):
        return self.pages[f"{self.entries[entry_id]['page']}index.html"]

    def text(self, path):
        return (self.folder / path).read_text(encoding="utf-8")

    def exports(self, name):
        """By entry id."""
        paths = {key: entry.get("exports", {}).get(name) for key, entry in self.entries.items()}
        return {key: self.text(path) for key, path in paths.items() if path}

    def broken_links(self):
        """Links into the site whose file, or place in it, is not there."""
        anchors = {path: set(page.xpath("//@id")) for path, page in self.pages.items()}
        broken = []
        for path, page in self.pages.items():
            for link in set(page.xpath("//@href | //@src | //@action")):
                address, anchor = urldefrag(urljoin(self.base_url + path, link))
                if urlsplit(address).netloc != urlsplit(self.base_url).netloc or (
                    "://" in link and not address.startswith(self.base_url)
                ):
                    continue
                target = unquote(address.partition("?")[0].removeprefix(self.base_url))
                target += "index.html" if target.endswith("/") or not target else ""
                found = address.startswith(self.base_url) and (self.folder / target).is_file()
                if not found or (
                    anchor and target in anchors and unquote(anchor) not in anchors[target]
                ):
                    broken.append((path, link))
        return broken


def build(folder, configuration, *, base_url=BASE_URL, env=None):
    """`configuration` is a file, or settings."""
    if isinstance(configuration, dict):
        write_files(folder, {"ecosystem.yml": yaml.safe_dump(CATALOGUE_FACTS | configuration)})
        configuration = "ecosystem.yml"
    arguments = ("build", "-c", configuration, "--base-url", base_url)
    harvester(*arguments, cwd=folder, env=env)
    return Site(folder / "_site", base_url)


def build_folders(folder, root, **options):
    """`root` holds `owner/repository` folders."""
    source = {"folder": f"{root}/*/*", "url": "https://github.com/{repository}"}
    return build(folder, {"sources": [source], **options.pop("settings", {})}, **options)


def build_files(folder, files, **options):
    """Each path begins with `owner/repository/`."""
    write_files(folder / "repositories", files)
    return build_folders(folder, "repositories", **options)
