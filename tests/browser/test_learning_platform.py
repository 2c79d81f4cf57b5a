"""SCORM packages in a stand-in platform. SCORM_AGAIN names the file dist/scorm12.js of that npm package."""

import os
from pathlib import Path

import pytest

from quick_levels import QUICK, open_level, win_level
from spin_arcade.classroom.assignment import assignment_text, make_assignment
from spin_arcade.cli.main import main
from stand_in_platform import Platform
from tabs import PATIENCE_MS, Tab

SCORE, STATUS = "cmi.core.score.raw", "cmi.core.lesson_status"
STARS = "[scene.progress.profile.record(level).stars for level in scene.assignment.ids]"
PROBLEM = "session.host.platform.problem"
OUTCOME = "app.overlays[-1]._outcome"
EMPTY_THE_FRAME = """new Promise((onload) =>
    Object.assign(document.querySelector("iframe"), { onload, src: "about:blank" }))"""
NO_STORAGE_FOR = """if (location.href.startsWith(%r))
    Object.defineProperty(window, "localStorage", { get() { throw new Error("denied") } })"""


class InnermostFrame:
    """A page whose scripts run in the frame that holds the game. Input still goes to the whole page."""

    def __init__(self, page):
        self._page = page

    def __getattr__(self, name):
        is_input = name in ("mouse", "keyboard", "expect_download")
        return getattr(self._page if is_input else self._page.frames[-1], name)


class Launch(Tab):
    """The game in the platform's frame, or `depth` frames down."""

    def __init__(self, context, address, depth=1):
        self.outer = context.new_page()
        self.outer.set_default_timeout(PATIENCE_MS)
        self.outer.goto(address)
        frame = self.outer
        for _ in range(depth):
            frame = frame.frame_locator("iframe")
        frame.locator("html[data-complete]").wait_for(state="attached")
        self.page = InnermostFrame(self.outer)
        self.until("hasattr(scene, 'assignment')")

    def leave(self):
        """Go as a platform's Exit does. Returns the calls that the platform had."""
        self.outer.evaluate(EMPTY_THE_FRAME)
        calls = self.outer.evaluate("calls")
        self.outer.close()
        return calls


@pytest.fixture
def course(built_page, tmp_path):
    """Each call uploads a package of three levels, made with these flags, and returns the platform."""
    if not (runtime := os.environ.get("SCORM_AGAIN")):
        pytest.skip("SCORM_AGAIN does not name scorm-again's dist/scorm12.js")
    week, package, platforms = tmp_path / "week.toml", tmp_path / "week.zip", []
    week.write_text(assignment_text(make_assignment("Week 1", "", QUICK[:3])), "utf-8")

    def upload(*flags):
        assert (
            main(["package", str(week), "--out", str(package), *(flags or ["--page", str(built_page)])]) == 0
        )
        platforms.append(Platform(package, Path(runtime)))
        return platforms[-1]

    yield upload
    for platform in platforms:
        platform.stop()


@pytest.fixture
def computer(chromium):
    """Each call gives a fresh browser, only as high as a platform's frame may be."""
    contexts, errors = [], []

    def fresh():
        contexts.append(context := chromium.new_context(viewport={"width": 1000, "height": 500}))
        context.on("weberror", lambda problem: errors.append(str(problem.error)))
        context.on("console", lambda line: "Traceback" in line.text and errors.append(line.text))
        return context

    yield fresh
    for context in contexts:
        context.close()
    assert not errors


def test_progress_and_the_mark_follow_the_student_and_not_the_computer(course, computer):
    platform = course()
    record, address = platform.records["s1"], f"{platform.address}?student="
    tab = Launch(computer(), address + "s1")
    assert (record[STATUS], record["cmi.core.exit"]) == ("incomplete", "suspend") and SCORE not in record
    assert tab.ask("scene.progress.name") == "Zoë Müller" and "hand-in" not in tab.widgets
    tab.click("continue")
    for percent in (33.33, 66.67):
        win_level(tab)
        tab.until(f"session.host.platform.recorded_percent == {percent}")
        assert (float(record[SCORE]), record[STATUS]) == (percent, "incomplete")
    open_level(tab)
    tab.click(("split", "shutter", "down"))
    *calls, commit, finish = tab.leave()
    # Chromium forbids a closing page the request by which this platform commits. It finishes by a beacon.
    assert (commit["name"], finish["name"]) == ("LMSCommit", "LMSFinish")
    assert not [call for call in (*calls, finish) if call["failed"]]

    tab = Launch(shared := computer(), address + "s1")
    assert tab.ask(STARS) == [3, 3, 0] and float(record[SCORE]) == 66.67
    tab.click("continue")
    assert tab.ask("bench.experiment.devices['split'].blocked") == ["down"], "the last move was kept"
    tab.click("submit")
    tab.until("scene.attempt.won")
    tab.click("next")
    tab.until("session.host.platform.recorded_percent == 100")
    assert not tab.ask("len(app.overlays)") and "hand-in" not in tab.widgets
    tab.leave()
    assert (float(record[SCORE]), record[STATUS]) == (100, "completed")

    tab = Launch(shared, address + "s2")
    assert tab.ask(STARS) == [0, 0, 0] and tab.ask("scene.progress.names") == ["Second Student"]
    tab.leave()
    assert SCORE not in platform.records["s2"] and platform.records["s2"][STATUS] == "incomplete"


def test_a_small_package_works_from_another_origin_that_may_store_nothing(course, computer, site):
    platform, context = course("--site", site.address), computer()
    context.add_init_script(NO_STORAGE_FOR % site.address)
    tab = Launch(context, address := f"{platform.address}?student=s1", depth=2)
    tab.click("continue")
    win_level(tab)
    tab.until("session.host.platform.recorded_percent")
    assert not tab.notices and tab.leave()[-1]["name"] == "LMSFinish"
    assert float(platform.records["s1"][SCORE]) == 33.33

    tab = Launch(context, address, depth=2)
    assert tab.ask(STARS) == [3, 0, 0]
    tab.outer.evaluate(f"refused.push({SCORE!r})")
    tab.click("continue")
    win_level(tab)
    tab.until(f"'did not accept' in {PROBLEM}")
    open_level(tab)
    tab.click("back")
    assert tab.ask(STARS) == [3, 3, 0] and "hand-in" in tab.widgets


def test_a_small_package_says_so_if_its_site_is_silent(course, computer, site):
    platform, page = course("--site", f"{site.address}gone/"), computer().new_page()
    page.clock.install()
    page.goto(f"{platform.address}?student=s1")
    warning = page.frame_locator("iframe").locator("#silent")
    assert warning.is_hidden()
    page.clock.fast_forward(20_000)
    assert warning.is_visible() and "has not answered" in warning.inner_text()
    assert not page.evaluate("calls"), "an attempt that was begun and left would count as completed"


@pytest.mark.parametrize(
    ("sandbox", "outcome"),
    [
        ("allow-scripts allow-same-origin", "not saved"),
        ("allow-scripts", "If it is not there, copy the text"),
    ],
)
def test_with_no_platform_and_no_downloads_the_report_is_still_copied(sandbox, outcome, course, computer):
    tab = Launch(computer(), f"{course().address}?student=s1&broken=yes&sandbox={sandbox}")
    assert "cannot be reached" in tab.ask(PROBLEM)
    tab.click("hand-in")
    tab.page.keyboard.type("First")
    tab.click("hand-in:file")
    assert outcome in tab.ask(OUTCOME) and "is saved" not in tab.ask(OUTCOME)
    tab.click("hand-in:text")
    tab.until(f"'is copied' in {OUTCOME}")
    tab.outer.evaluate("document.body.appendChild(document.createElement('textarea')).focus()")
    tab.outer.keyboard.press("Control+v")
    assert tab.outer.input_value("textarea").split() == tab.ask("session.host.clipboard").split() != []
