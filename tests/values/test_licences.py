import pytest
import yaml

from tests.support.annotations import read_terms
from tests.support.shared import STANDARDS, needs_shared


@pytest.mark.parametrize(
    ("text", "spdx"),
    [
        ("CC-BY_v4", "CC-BY-4.0"),
        ("CC_BY_v4", "CC-BY-4.0"),
        ("CC-BY-NC-SA_v4", "CC-BY-NC-SA-4.0"),
        ("Cc010Universal", "CC0-1.0"),
        ("IscLicense", "ISC"),
        ("GNU GPLv3", "GPL-3.0"),
        ("GPL (>= 2)", "GPL-2.0-or-later"),
        ("gpl-3.0-only", "GPL-3.0-only"),
        ("Apache License, Version 2.0", "Apache-2.0"),
        ("MIT + file LICENSE", "MIT"),
        ("https://spdx.org/licenses/BSD-3-Clause.html", "BSD-3-Clause"),
        ("https://creativecommons.org/licenses/by/4.0/legalcode", "CC-BY-4.0"),
        ("http://www.apache.org/licenses/LICENSE-2.0", "Apache-2.0"),
        ("https://opensource.org/licenses/MIT", "MIT"),
        ("'[MIT](./LICENSE)'", "MIT"),
    ],
)
def test_spdx_where_one_exists(text, spdx):
    entry, problems = read_terms(f"licence: {text}")
    assert [(x.spdx, x.url) for x in entry.licences] == [
        (spdx, f"https://spdx.org/licenses/{spdx}")
    ]
    assert problems == []


@pytest.mark.parametrize(
    ("text", "expression", "parts"),
    [
        ("MIT or Apache-2.0", "MIT OR Apache-2.0", ["MIT", "Apache-2.0"]),
        ("(MIT OR ISC) AND Zlib", "(MIT OR ISC) AND Zlib", ["MIT", "ISC", "Zlib"]),
        ("Apache-2.0 WITH LLVM-exception", "Apache-2.0 WITH LLVM-exception", ["Apache-2.0"]),
        ("MIT, ISC", "", ["MIT", "ISC"]),
    ],
)
def test_expressions(text, expression, parts):
    entry, _ = read_terms(f"licence: {text}")
    assert (entry.licence_expression, [x.spdx for x in entry.licences]) == (expression, parts)


@pytest.mark.parametrize("text", ["CC BY", "CC BY-NC", "GPL", "BSD", "Apache License"])
def test_no_version_is_invented(text):
    entry, problems = read_terms(f"licence: {text}")
    assert [(x.name, x.spdx, x.url) for x in entry.licences] == [(text, "", "")]
    assert problems == ["unversioned-licence"]


def test_an_unknown_licence_is_kept_as_typed():
    entry, problems = read_terms("licence: Harbour Terms")
    assert ([x.name for x in entry.licences], problems) == (["Harbour Terms"], ["unknown-licence"])


def test_a_licence_file_becomes_a_link():
    entry, _ = read_terms("licence: LICENSE.txt")
    assert entry.licences[0].url == "https://github.com/org/repo/blob/main/LICENSE.txt"


@needs_shared
def test_every_reeco_code_is_known():
    table = yaml.safe_load((STANDARDS / "reeco/spec/licences.yml").read_text(encoding="utf-8"))
    read = {row["code"]: read_terms(f"licence: {row['code']}") for row in table}
    assert len(read) > 300
    assert [code for code, (_, problems) in read.items() if "unknown-licence" in problems] == []
    assert [code for code, (entry, _) in read.items() if len(entry.licences) != 1] == []
