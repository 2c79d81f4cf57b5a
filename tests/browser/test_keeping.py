"""Nothing is lost, whatever happens to the page or the network."""

import hashlib
import json

import pytest

from campaign_levels import FIXTURES
from spin_arcade.classroom.assignment import assignment_link, load_assignment
from spin_arcade.classroom.marks.report import load_report
from spin_arcade.files.resources import LEVELS
from tabs import Tab

FILL_STORAGE = """for (let size = 1 << 20, n = 0; size; ) {
    try { localStorage.setItem(`other ${n++}`, "x".repeat(size)) } catch { size >>= 1 } }"""
FORBID_STORAGE = "Object.defineProperty(window, 'localStorage', { get() { throw new Error('denied') } })"
DEEP_SETTINGS = "if (location.host) localStorage['spin-arcade/home/settings.json'] = '0\\n' + '['.repeat(2e5)"
IDS = "[entry.id for entry in scene.chapter.entries]"
AXIS = "bench.experiment.devices['first'].axis"


def wait_until_stored(tab, build_id):
    tab.page.wait_for_selector(f"html[data-offline='{build_id}']", state="attached")


def test_it_runs_offline_and_a_new_build_takes_over(visit, site):
    tab, build = visit(), json.loads((site.folder / "build.json").read_text())
    wait_until_stored(tab, build["id"])
    tab.key("m")

    changed = (site.folder / "main.js").read_bytes() + b"document.title = 'Second build';"
    (site.folder / "main.js").write_bytes(changed)
    next(file for file in build["files"] if file["name"] == "main.js")["sha256"] = hashlib.sha256(
        changed
    ).hexdigest()
    (site.folder / "build.json").write_text(json.dumps({**build, "id": "second"}))
    # What has not changed must not be needed again.
    (site.folder / "pyodide.asm.wasm").unlink()
    tab.reload()
    assert tab.page.title() == "Second build" and tab.ask("app.settings.muted")
    wait_until_stored(tab, "second")

    site.stop()
    tab.page.context.set_offline(True)
    tab.reload()
    tab.key("k")
    assert tab.page.title() == "Second build" and tab.ask("bench.simulation.tally.fired") == 1000
    assert tab.ask("__import__('jinja2').__name__") and not tab.notices


def test_a_first_visit_is_the_title_and_a_later_one_goes_back_to_the_story(profile, site):
    tab = Tab(profile(), site.address)
    tab.until("bench.simulation.tally.fired > 0")
    tab.key("Space")
    assert tab.ask("[type(scene).__name__, bench.simulation.paused]") == ["MenuScene", True]
    tab.click("menu:play", "skip", "skip", "one")
    tab.until("scene.attempt.index == 1")
    tab.reload()
    tab.until("hasattr(scene, 'rival')")
    assert tab.ask("[scene.entry.level.title, scene.attempt.index]") == ["Fire!", 1]


def test_two_tabs_keep_each_others_work(profile, site):
    context = profile()
    first = Tab(context, site.address).in_laboratory()
    first.click(("first", "letter"))
    first.until("scene.document.autosave.path.exists()")
    second = Tab(context, site.address).in_laboratory()
    assert not second.ask("[offer.text for offer in scene.offers]"), "an open tab's bench is not offered"
    second.key("m")
    first.page.bring_to_front()
    first.click("back", "menu:lecture", "decks:0:edit")
    first.click("maker:remove")
    first.follow("lab")
    first.click(("first", "letter"))
    axis = first.ask(AXIS)
    first.page.close(run_before_unload=True)

    second.reload()
    assert second.ask("[app.settings.muted, app.settings.place]") == [True, "lab"]
    second.click("offer:yes")
    assert second.ask("scene.draft.slide.title") == "Now throw atoms"
    second.follow("lab")
    second.click("offer:yes")
    assert second.ask(AXIS) == axis


def test_play_goes_on_when_storage_is_damaged_or_full(profile, site):
    context = profile()
    context.add_init_script(DEEP_SETTINGS)
    tab = Tab(context, site.address)
    assert "settings.json was damaged" in tab.notices
    tab.page.evaluate(FILL_STORAGE)
    tab.key("m", "Escape", "k")
    assert "storage is full" in tab.notices and tab.ask("bench.simulation.tally.fired") == 1000


def test_a_link_opens_in_a_clean_profile_that_can_store_nothing(visit, profile):
    sender = visit(permissions=["clipboard-read", "clipboard-write"])
    sender.click(("first", "letter"), "file", "popup:hand-out", "out:link")
    link, axis = sender.page.evaluate("navigator.clipboard.readText()"), sender.ask(AXIS)
    sender.page.close()
    context = profile()
    context.add_init_script(FORBID_STORAGE)
    tab = Tab(context, link)
    assert tab.ask(AXIS) == axis != "x" and "does not let the site store" in tab.notices


@pytest.mark.parametrize("missing", ["WebAssembly", "pyodide.asm.wasm", "game.zip"])
def test_a_start_that_fails_says_why(profile, site, missing):
    page = profile().new_page()
    page.add_init_script(f"delete window['{missing}']")
    (site.folder / missing).unlink(missing_ok=True)
    page.goto(site.address)
    cause = "cannot run" if missing == "WebAssembly" else "could not be downloaded"
    assert cause in page.inner_text("#status.problem")


def test_uploaded_levels_outlast_a_reload_under_the_same_ids(visit):
    tab, folder = visit(), next(LEVELS.glob("1-*"))
    tab.drop(folder)
    tab.until("hasattr(scene, 'chapter')")
    ids = tab.ask(IDS)
    tab.drop(folder / "mind-the-gap.toml")
    tab.click("skip")
    tab.until("hasattr(scene, 'entry')")
    assert tab.ask("scene.entry.id") == "Your files/mind-the-gap"
    tab.reload()
    tab.click("back", "open", "shelf:0")
    assert sorted(tab.ask(IDS)) == sorted(ids)
    tab.click("open", "shelf:0:remove", "choice:Remove", "open", "shelf:0")
    assert tab.ask(IDS) == ["Your files/mind-the-gap"]
    assert not [name for name in tab.page.evaluate("Object.keys(localStorage)") if folder.name in name]


def test_an_assignment_from_a_link_outlasts_a_reload_and_is_handed_in(visit, tmp_path):
    assignment = load_assignment(FIXTURES.with_name("assignment-1") / "assignment.toml")
    tab = visit(assignment_link(assignment).at(""))
    tab.click("level:3", "back")
    tab.page.evaluate("history.replaceState(null, '', location.pathname)")
    tab.reload()
    tab.click("hand-in")
    tab.page.keyboard.type("First")
    report = load_report(tab.download("hand-in:file", tmp_path))
    assert (report.student, report.assignment.levels) == ("First", assignment.ids)
    assert [line.status for line in report.levels] == ["unopened", "unopened", "started", "unopened"]
