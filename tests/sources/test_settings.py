"""Wrong settings for sources are refused with the remedy."""

import pytest

from harvester.config.loading import load_settings
from harvester.errors import UsageError


def load(tmp_path, text):
    (path := tmp_path / "ecosystem.yml").write_text(text)
    return load_settings(path)


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("https://github.com/acme/", "acme"),
        ("https://github.com/orgs/acme", "acme"),
        ("'@acme'", "acme"),
        ("github.com/acme/tool.git", "acme/tool"),
        ("acme/.github", "acme/.github"),
    ],
)
def test_a_pasted_github_address_is_taken_for_its_name(tmp_path, written, name):
    assert load(tmp_path, f"sources:\n- github: {written}").sources[0].github == name


@pytest.mark.parametrize(
    ("source", "remedy"),
    [
        ("{ref: main}", "one of `github`"),
        ("{github: a, folder: b}", "two sources"),
        ("{github: a, ref: main}", "`ref`, which does not apply to an organisation"),
        ("{github: a/b, forks: true}", "`forks`, which does not apply to one GitHub repository"),
        ("{folder: a, exclude-topics: x}", "`exclude-topics`, which does not apply"),
        ("{github: a/b@v1}", "goes in `ref`"),
        ("{github: 'https://gitlab.com/a/b'}", "use `git:`"),
        ("{github: a/b, ref: --upload-pack=x}", "name of a branch"),
        ("{git: 'git@codeberg.org:a/b.git'}", "public address"),
        ("{git: 'ext::false'}", "public address"),
        ("{git: '--upload-pack=x'}", "public address"),
        ("{git: 'https://[x/a'}", "public address"),
        ("{git: 'https://codeberg.org'}", "repository's path"),
        ("{folder: a, url: 'https://example.org/{repo}'}", "{repository}"),
    ],
)
def test_a_wrong_source_is_refused_with_its_line_and_remedy(tmp_path, source, remedy):
    with pytest.raises(UsageError) as caught:
        load(tmp_path, f"sources:\n- github: fine\n- {source}\n")
    assert "ecosystem.yml:3:" in str(caught.value)
    assert remedy in str(caught.value)


@pytest.mark.parametrize(
    "address", ["https://me:zqx@example.org/a.git", "ssh://me:zqx@example.org"]
)
def test_a_password_in_an_address_is_refused_and_not_repeated(tmp_path, address):
    with pytest.raises(UsageError, match="credentials") as caught:
        load(tmp_path, f"sources:\n- git: {address}\n")
    assert "zqx" not in str(caught.value)


@pytest.mark.parametrize(
    ("text", "seconds"), [("0", 0), ("90", 90), ("15m", 900), ("1.5 Hours", 5400)]
)
def test_the_wait_limit_takes_a_unit(tmp_path, text, seconds):
    assert load(tmp_path, f"sources: [github: a]\nwait-limit: {text}").wait_limit == seconds


@pytest.mark.parametrize(
    ("line", "remedy"),
    [("wait-limit: soon", "such as 90s"), ("files: ['../x']", "from a repository's root")],
)
def test_other_wrong_settings_get_a_remedy(tmp_path, line, remedy):
    with pytest.raises(UsageError, match=remedy):
        load(tmp_path, f"sources: [github: a]\n{line}")
