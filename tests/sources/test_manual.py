"""The manual's tables say what the code does."""

import re

from harvester.sources.wanted import SKIPPED_FOLDERS
from harvester.store.database import FORMAT_VERSION
from tests.support.shared import ROOT

PAGE = (ROOT / "docs" / "harvesting.md").read_text(encoding="utf-8")


def test_the_skipped_folders_are_those_listed():
    rows = re.findall(r"^\| (?:Vendored|Tests|Generated) \|(.*)", PAGE, re.MULTILINE)
    assert set(re.findall(r"`(.*?)`", "".join(rows))) == SKIPPED_FOLDERS


def test_the_format_version_is_that_stated():
    assert f"The format version is {FORMAT_VERSION}," in PAGE
