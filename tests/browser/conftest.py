"""Real Chromium, and sites served under a sub-path as GitHub Pages would serve them."""

import pytest
from playwright.sync_api import sync_playwright

from tests.support.browsing import chromium, launch, serving
from tests.support.sites import EXAMPLE, build


@pytest.fixture(scope="session")
def browser():
    if not chromium():
        pytest.skip("chromium is not on the PATH")
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    folder = tmp_path_factory.mktemp("example")
    with serving(folder / "_site") as address:
        yield build(folder, EXAMPLE, base_url=address)


@pytest.fixture
def visit(browser):
    """Opens a page. Any error in it, or any request to elsewhere, fails the test."""
    contexts, faults = [], []

    def opened(site, path="", **options):
        context = browser.new_context(**options)
        contexts.append(context)

        def refuse(route):
            if route.request.resource_type != "image":
                faults.append(route.request.url)
            route.abort()

        context.route(lambda url: not url.startswith(site.base_url), refuse)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda said: "Security Policy" in said.text and faults.append(said.text))
        page.goto(site.base_url + path)
        return page

    yield opened
    for context in contexts:
        context.close()
    assert faults == []
