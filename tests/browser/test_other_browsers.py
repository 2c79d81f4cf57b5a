"""The game as one file, from a `file:` address and offline, in Firefox and WebKit."""

import json
import zlib

import pytest

from other_browsers import firefox, wait_for, webkit
from spin_arcade.files.game_page import page_opening_on

STATE = "return document.documentElement.dataset.complete ?? document.querySelector('.problem')?.textContent"
# Firefox runs a driver's script outside the page's own world.
ASK = """const { python, session } = (window.wrappedJSObject ?? window).spinArcade;
    python.globals.set("session", session);
    return python.runPython(`import json, zlib\\njson.dumps(${arguments[0]})`)"""


@pytest.mark.parametrize("browser", [firefox, webkit])
def test_a_page_starts_fires_stores_and_copies_itself(browser, built_page, tmp_path):
    path = tmp_path / "Week 1.html"
    path.write_bytes(page_opening_on(built_page.read_bytes(), "#lab", "Week 1"))
    with browser(tmp_path) as send:

        def start():
            send("Navigate", url=path.as_uri())
            assert wait_for(lambda: send("ExecuteScript", script=STATE, args=[])) == "true"

        def ask(expression):
            return json.loads(send("ExecuteScript", script=ASK, args=[expression]))

        start()
        presses = [{"type": kind, "value": key} for key in "mk" for kind in ("keyDown", "keyUp")]
        send("PerformActions", actions=[{"type": "key", "id": "keyboard", "actions": presses}])
        wait_for(lambda: ask("session.app.scene.bench.simulation.tally.fired == 1000"))
        ask("session._page.make_game_page()")
        wait_for(lambda: ask("not session._page.is_making_game_page()"))
        copy = ask(
            "session._page.game_page_problem() or zlib.crc32(session._page.take_game_page().to_bytes())"
        )
        assert copy == zlib.crc32(built_page.read_bytes())
        send("Navigate", url="about:blank")
        start()
        assert ask("session.app.settings.muted")
