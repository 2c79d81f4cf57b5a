"""The game as one file: it runs offline, and both it and the site can write it again."""

import base64
import json
import os
import subprocess
import sys

import pytest

from spin_arcade.files.game_page import files_in_page, page_opening_on
from tabs import PATIENCE_MS, Tab
from web_build.archives import read_folder
from web_build.tools import CHECKOUT

TITLE = '</title><b>"Week" 1 &amp; 第二周'


def blank_page_from(tab):
    """Asks as the game does, and returns the page or the problem."""
    tab.ask("session._page.make_game_page()")
    tab.page.wait_for_function("!spinArcade.session._page.is_making_game_page()")
    return tab.ask("session._page.game_page_problem()") or base64.b64decode(
        tab.ask("__import__('base64').b64encode(session._page.take_game_page().to_bytes()).decode()")
    )


def saved(path, page):
    path.write_bytes(page)
    return path.as_uri()


def test_the_page_is_under_fifteen_megabytes(built_page):
    assert built_page.stat().st_size < 15_000_000


def test_a_page_plays_offline_and_its_second_download_finds_its_progress(
    offline_profile, built_page, tmp_path
):
    page = page_opening_on(built_page.read_bytes(), "#lab", TITLE)
    context = offline_profile()
    tab = Tab(context, saved(tmp_path / "Week #1 é.html", page))
    assert tab.page.title() == TITLE and tab.ask("session.host.site") == ""
    tab.key("m", "k")
    assert tab.ask("bench.simulation.tally.fired") == 1000
    assert blank_page_from(tab) == built_page.read_bytes()
    tab.page.close()

    tab = Tab(context, saved(tmp_path / "Week 1 (1).html", page) + "#rush")
    assert tab.ask("app.settings.muted") and "rush" in tab.ask("type(scene).__module__")


def test_the_site_writes_a_page_that_runs_even_while_its_server_is_gone(visit, site, built_page, tmp_path):
    tab = visit()
    tab.page.wait_for_selector("html[data-offline]", state="attached")
    tab.reload()
    site.stop()
    page = blank_page_from(tab)
    written, built = files_in_page(page), files_in_page(built_page.read_bytes())
    assert json.loads(written.pop("build.json")) == json.loads(built.pop("build.json"))
    assert written == built and len(page) < 15_000_000
    with tab.page.context.browser.new_context(offline=True) as context:
        tab.page.close()
        assert Tab(context, saved(tmp_path / "copy.html", page)).ask("session.pictures") > 0


def test_a_site_that_has_changed_or_lost_a_file_writes_no_page(visit, site):
    tab = visit(service_workers="block")
    (site.folder / "input.js").write_text("// A newer build")
    assert "input.js is not the one that this game started with" in blank_page_from(tab)
    (site.folder / "page-shell.txt").unlink()
    assert "page-shell.txt could not be downloaded" in blank_page_from(tab)


@pytest.mark.parametrize("fault", ["incomplete", "damaged"])
def test_a_spoiled_page_says_so(offline_profile, built_page, tmp_path, fault):
    whole = built_page.read_bytes()
    place = whole.index(b'data-file="numpy.zip"') + 5000
    spoiled = whole[:place] + (b"(" * 20 + whole[place + 20 :] if fault == "damaged" else b"")
    page = offline_profile().new_page()
    page.goto(saved(tmp_path / "spoiled.html", spoiled))
    assert f"This file is {fault}" in page.inner_text("#status.problem", timeout=PATIENCE_MS)


def test_the_page_is_all_that_a_rebuild_needs(offline_profile, built, built_page, tmp_path):
    """With an empty cache, no index of packages, and no program but Python."""
    bare = {"PATH": "", "PIP_NO_INDEX": "1", "SPIN_ARCADE_CACHE": str(tmp_path / "cache")}
    command = [
        sys.executable,
        "-m",
        "web_build",
        "--no-serve",
        "--runtime",
        built_page,
        "--out",
        tmp_path / "web",
    ]
    subprocess.run(command, env=os.environ | bare | {"PYTHONPATH": str(CHECKOUT / "game")}, check=True)
    rebuilt, first = read_folder(tmp_path / "web"), read_folder(built)
    assert {name for name in first if rebuilt[name] != first[name]} == {"game.zip", "build.json"}
    tab = Tab(offline_profile(), (tmp_path / "spin-arcade.html").as_uri() + "#lab")
    tab.key("k")
    assert tab.ask("bench.simulation.tally.fired") == 1000
