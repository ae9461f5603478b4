"""Search, from the keyboard to the results."""

import pytest
from playwright.sync_api import expect

from harvester.config.loading import load_settings
from harvester.publish.build import publish
from tests.support.browsing import serving
from tests.support.catalogues import catalogue_from_folder
from tests.support.shared import CORPUS, needs_shared
from tests.support.sites import EXAMPLE, Site, build_folders

pytestmark = pytest.mark.browser

RESULTS = "[data-results] li a"


def test_slash_then_enter_shows_results_from_any_page(visit, example):
    page = visit(example, "components/surge-forecast/")
    page.keyboard.press("/")
    page.keyboard.type("tide gauge records")
    page.keyboard.press("Enter")
    expect(page.locator(RESULTS).first).to_have_text("Tide Gauge Records")
    page.locator(RESULTS).first.click()
    expect(page).to_have_url(f"{example.base_url}components/tide-gauge-records/")


def test_a_suggestion_is_chosen_with_the_arrow_keys(visit, example):
    page = visit(example)
    page.keyboard.press("/")
    page.keyboard.type("storm replay")
    expect(page.get_by_role("option").first).to_contain_text("Storm Replay")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page).to_have_url(f"{example.base_url}components/storm-replay/")


def test_words_in_the_text_and_the_facts_are_found_and_highlighted(visit, example):
    page = visit(example, "search/?q=okonkwo")
    expect(page.locator("[data-results] mark").first).to_contain_text("Okonkwo")


@pytest.mark.parametrize("query", ["surgeforecast", "surge forcast", "SURGE-FORECAST"])
def test_a_name_is_found_however_it_is_spelt(visit, example, query):
    expect(visit(example, f"search/?q={query}").locator(RESULTS).first).to_have_text(
        "Surge Forecast"
    )


def test_a_misspelt_word_from_within_a_name_is_corrected(visit, example):
    page = visit(example, "search/?q=knowlege")
    expect(page.locator(RESULTS).first).to_have_text("Flood Knowledge Graph")
    expect(page.locator("[data-results] [role=status]")).to_contain_text("for “knowledge”")


def test_nothing_found_says_so_and_markup_stays_text(visit, example):
    page = visit(example, "search/?q=<img src=x>zzqqy")
    expect(page.get_by_text("Nothing was found")).to_be_visible()
    expect(page.locator("[data-results] [role=status]")).to_contain_text("<img src=x>zzqqy")


def test_a_missing_page_searches_for_its_address(visit, example):
    page = visit(example, "components/old/storm-replay/")
    expect(page.locator(RESULTS).first).to_have_text("Storm Replay")


@needs_shared
def test_an_exact_name_comes_first(visit, tmp_path):
    with serving(tmp_path / "_site") as address:
        site = build_folders(tmp_path, CORPUS / "codemeta", base_url=address)
        page = visit(site, "search/")
        for entry in list(site.entries.values())[::6]:
            page.get_by_role("searchbox").fill(entry["name"])
            expect(page.locator(RESULTS).first).to_have_attribute("href", address + entry["page"])


def test_a_large_catalogues_several_indexes_are_searched_as_one(visit, tmp_path, monkeypatch):
    monkeypatch.setattr("harvester.publish.search._BYTES_PER_INDEX", 5000)
    catalogue = catalogue_from_folder(EXAMPLE.with_name("example"))
    with serving(tmp_path / "site") as address:
        publish(catalogue, load_settings(EXAMPLE, base_url=address), tmp_path / "site")
        assert (tmp_path / "site/pagefind/2").is_dir()
        page = visit(Site(tmp_path / "site", address), "search/?q=invented")
        count = sum("invented" in entry.description.lower() for entry in catalogue.entries.values())
        expect(page.locator("[data-results] [role=status]")).to_contain_text(f"{count} results")
