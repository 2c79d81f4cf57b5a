"""These tests need a built site, which SPIN_ARCADE_SITE names. Without one they are skipped."""

import os
from pathlib import Path

import pytest

from tabs import Site, Tab, launch


@pytest.fixture(scope="session")
def built():
    if not (folder := os.environ.get("SPIN_ARCADE_SITE")):
        pytest.skip("SPIN_ARCADE_SITE does not name a built site")
    return Path(folder)


@pytest.fixture(scope="session")
def built_page(built):
    """The game as one page, which a build leaves beside its site."""
    return built.resolve().with_name("spin-arcade.html")


@pytest.fixture(scope="module")
def chromium(built):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def site(built):
    with Site(built) as site:
        yield site


def watched_profiles(chromium, allowed, **settings):
    """Each call gives a clean profile. Afterwards, none may have had an error or asked for anything else."""
    contexts, requests, errors = [], [], []

    def clean(width=1280, height=720, **options):
        context = chromium.new_context(viewport={"width": width, "height": height}, **settings | options)
        context.on("request", lambda request: requests.append(request.url))
        context.on("weberror", lambda problem: errors.append(str(problem.error)))
        context.on("console", lambda line: "Traceback" in line.text and errors.append(line.text))
        contexts.append(context)
        return context

    yield clean
    for context in contexts:
        context.close()
    assert not errors
    assert requests and not [url for url in requests if not url.startswith((*allowed, "blob:"))]


@pytest.fixture
def profile(chromium, site):
    yield from watched_profiles(chromium, [site.host + "physics/"])


@pytest.fixture
def offline_profile(chromium):
    yield from watched_profiles(chromium, ["file:", "data:"], offline=True)


@pytest.fixture
def visit(profile, site):
    """Opens the game in a clean profile, at a link's fragment or else in the laboratory."""

    def opened(fragment="", **options):
        tab = Tab(profile(**options), site.address + fragment)
        return tab if fragment else tab.in_laboratory()

    return opened
