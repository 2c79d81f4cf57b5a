"""The site on servers that are plain, broken, slow, shared or gone."""

import json
import shutil
import threading

import pytest

from campaign_levels import FIXTURES
from spin_arcade.classroom.assignment import assignment_link, load_assignment
from tabs import PATIENCE_MS, Tab

HOMEWORK = assignment_link(load_assignment(FIXTURES.with_name("assignment-1") / "assignment.toml")).at("")
KEPT_HOMEWORK = "[path.name for path in session.host.home.glob('assignments/*')]"
# The loader's longest waits take a tenth of the time.
IMPATIENT = """const wait = setTimeout;
    window.setTimeout = (act, ms, ...rest) => wait(act, ms >= 15000 ? ms / 10 : ms, ...rest)"""
# Gives this site's entries the names that they had when a host's sites shared them.
AS_RELEASED = """() => { const entries = Object.entries(localStorage); localStorage.clear();
    for (const [key, text] of entries) {
        const name = key.split("/").slice(2).join("/");
        if (name) localStorage[`spin-arcade/${name}`] = text;
    } }"""


def answer(content, status=200, length=None):
    def send(handler):
        handler.send_response(status)
        handler.send_header("Content-Length", str(length or len(content)))
        handler.end_headers()
        handler.wfile.write(content)

    return send


def open_page(context, address):
    page = context.new_page()
    page.set_default_timeout(PATIENCE_MS)
    page.goto(address, wait_until="commit")
    return page


def stored_for_offline(tab):
    tab.page.wait_for_selector("html[data-offline]", state="attached")
    return tab


def begin_homework(context, site):
    """Also mutes the game. Returns the tab, and the names of the homework that it kept."""
    tab = Tab(context, site.address + HOMEWORK)
    tab.click("level:3", "back")
    tab.key("m")
    kept = tab.ask(KEPT_HOMEWORK)
    assert kept
    return tab, kept


def second_site(site):
    shutil.copytree(site.folder, site.folder.with_name("week 4"))
    return f"{site.host}physics/week%204/"


def test_it_starts_on_a_host_that_knows_only_html_and_js_and_asks_to_keep_its_storage(profile, site):
    def plainly(handler):
        types = {"js": "application/x-javascript", "html": "text/html"}
        handler.guess_type = lambda path: types.get(path.rpartition(".")[2], "application/octet-stream")
        site.serve_properly(handler)

    site.faults["*"] = plainly
    context = profile()
    context.add_init_script(
        "if (navigator.storage) navigator.storage.persist = async () => window.asked = true"
    )
    tab = stored_for_offline(Tab(context, site.address))
    assert tab.page.evaluate("window.asked")
    site.stop()
    tab.reload()
    assert tab.ask("session.pictures") > 0


def test_nothing_for_making_a_page_is_fetched_before_it_is_wanted(profile, site):
    Tab(profile(service_workers="block"), site.address)
    assert "game.zip" in site.requested and not [name for name in site.requested if "page" in name]
    assert len(site.requested) == len(set(site.requested))


def test_each_broken_load_names_its_cause_and_retry_loads_again(profile, site):
    faults = [
        ("main.js", answer(b"", 404), "scripts could not be downloaded"),
        ("build.json", answer(b"<p>Sign in to the wireless network"), "build.json arrived damaged"),
        ("pyodide.mjs.js", answer(b"", 404), "pyodide.mjs.js could not be downloaded, because it is not on"),
        ("pyodide.asm.wasm", answer(b"not a program"), "pyodide.asm.wasm arrived damaged"),
        ("python_stdlib.zip", answer(b"", 403), "the server answered with error 403"),
        ("numpy.zip", answer(b"PK", length=1000), "numpy.zip could not be downloaded. Check the connection"),
        ("game.zip", answer(b"<p>Welcome"), "game.zip arrived damaged"),
    ]
    site.faults = {"screen.js": answer(b"", 500)}
    page = open_page(profile(), site.address)

    def retry(faults):
        page.wait_for_selector("#retry")
        site.faults = faults
        with page.expect_navigation():
            page.keyboard.press("Enter")

    for name, fault, cause in faults:
        retry({name: fault})
        assert cause in page.inner_text("#status.problem")
    retry({})
    page.wait_for_selector("html[data-complete]", state="attached")


def test_a_damaged_standard_library_is_named(chromium, site):
    # Python dies noisily here, which the usual profile would count as a failure.
    site.faults["python_stdlib.zip"] = answer(b"not a zip")
    with chromium.new_context() as context:
        assert "python_stdlib.zip arrived damaged" in open_page(context, site.address).inner_text(".problem")


@pytest.mark.parametrize("name", ["loading.js", "numpy.zip", "later.zip"])
def test_a_stalled_load_says_so_and_goes_on_if_the_server_does(profile, site, name):
    released = threading.Event()
    site.faults[name] = lambda handler: released.wait(PATIENCE_MS / 1000) and site.serve_properly(handler)
    context = profile()
    context.add_init_script(IMPATIENT)
    page = open_page(context, site.address)
    cause = "stopped sending the game's scripts" if name == "loading.js" else f"{name} has stalled"
    page.wait_for_selector(f'#cover:has(.problem:has-text("{cause}")) #retry')
    released.set()
    page.wait_for_selector("html[data-complete]", state="attached")
    assert page.is_hidden("#cover")


def test_the_game_can_be_played_without_its_last_files(profile, site):
    site.faults["later.zip"] = answer(b"", 503)
    page = open_page(profile(), site.address)
    assert "later.zip" in page.inner_text(".problem") and "503" in page.inner_text(".problem")
    assert page.is_visible("#retry")
    page.click("text=Play without it")
    page.wait_for_selector("html[data-complete]", state="attached")
    notices = "Array.from(spinArcade.session.app.notices.showing, (notice) => notice.text).join()"
    page.wait_for_function(f"{notices}.includes('Part of the game could not be downloaded')")
    assert page.is_hidden("#cover")


@pytest.mark.parametrize("status", [404, 410])
def test_a_site_that_was_taken_down_stops_and_one_in_trouble_does_not(visit, site, status):
    tab = stored_for_offline(visit())
    tab.key("m")
    site.faults["*"] = answer(b'{"error": "busy"}', 503)
    tab.reload()

    site.faults["*"] = answer(b"<!doctype html><p>Gone for good", status)
    tab.page.reload()
    assert tab.page.inner_text("body") == "Gone for good"
    assert tab.page.evaluate("caches.keys()") == []
    assert tab.page.evaluate("navigator.serviceWorker.getRegistrations()") == []

    site.faults.clear()
    tab.reload()
    assert stored_for_offline(tab).ask("app.settings.muted")


def test_two_sites_on_one_host_keep_their_homework_apart(profile, site):
    context = profile()
    first, kept = begin_homework(context, site)
    first.page.close()
    second = Tab(context, second_site(site))
    assert second.ask(f"[{KEPT_HOMEWORK}, app.settings.muted]") == [[], False]
    second.page.close()
    again = Tab(context, f"{site.address}index.html?from=mail")
    assert again.ask(f"[{KEPT_HOMEWORK}, app.settings.muted]") == [kept, True]


def played_with_a_release(context, site):
    """Returns a blank page of the host, the homework that was kept, and all that the host has stored."""
    tab, kept = begin_homework(context, site)
    stored_for_offline(tab).page.goto(f"{site.host}physics/")
    tab.page.evaluate(AS_RELEASED)
    return tab.page, kept, tab.page.evaluate("({ ...localStorage })")


def test_what_a_release_stored_survives_and_its_homework_stays_with_its_site(profile, site):
    context = profile()
    blank, kept, released = played_with_a_release(context, site)
    assert "spin-arcade/home/settings.json" in released
    other = Tab(context, second_site(site))
    assert other.ask(f"[{KEPT_HOMEWORK}, app.settings.muted]") == [[], True]
    other.key("m")
    other.page.close()

    tab = Tab(context, site.address)
    assert tab.ask(f"[{KEPT_HOMEWORK}, app.settings.muted]") == [kept, True]
    tab.key("m")
    tab.reload()
    assert not tab.ask("app.settings.muted"), "the old entries are taken over only once"
    assert released.items() <= blank.evaluate("({ ...localStorage })").items()


def test_what_a_release_stored_is_found_when_there_is_no_room_to_copy_it(profile, site):
    context = profile()
    blank, kept, _ = played_with_a_release(context, site)
    blank.evaluate(
        """for (let size = 1 << 20, n = 0; size > 64; ) {
        try { localStorage.setItem(`other ${n++}`, "x".repeat(size)) } catch { size >>= 1 } }"""
    )
    assert Tab(context, site.address).ask(f"[{KEPT_HOMEWORK}, app.settings.muted]") == [kept, True]
    assert "spin-arcade-site" not in json.dumps(blank.evaluate("Object.keys(localStorage)"))
