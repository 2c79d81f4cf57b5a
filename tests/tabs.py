"""Plays the browser edition with a browser's real input. Python in the page is only asked what it shows."""

import json
import os
import shutil
import tempfile
import threading
from functools import partial
from pathlib import Path

from web_build.server import address, local_server

_PRELUDE = """
from spin_arcade.view.bench.parts import Part
app = session.app
scene, ui = app.scene, app.ui
bench = getattr(scene, "bench", None)
"""
_ASK = """([code, expression]) => {
    const { python, session } = spinArcade;
    const globals = python.toPy({ session, expression });
    return python.runPython(`${code}\nimport json\njson.dumps(eval(expression), default=list)`, { globals });
}"""
_QUIET = ("--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic")
PATIENCE_MS = 60_000


def launch(playwright):
    """The system's own Chromium, or the one that CHROMIUM names."""
    program = os.environ.get("CHROMIUM") or shutil.which("chromium")
    assert program, "Install Chromium, or set CHROMIUM to its path."
    return playwright.chromium.launch(executable_path=program, args=[*_QUIET, "--disable-gpu"])


class Site:
    """A copy of the `built` site, in `folder`, served on loopback from a subfolder of `host`.

    `faults` maps a file's name to what answers for it instead, given the server's request handler.
    """

    def __init__(self, built):
        self._top = tempfile.TemporaryDirectory()
        self.folder = shutil.copytree(built, Path(self._top.name, "physics", "week 3"))
        self._server = local_server(Path(self._top.name))
        self.host = address(self._server)
        self.address = f"{self.host}physics/week%203/"
        self.faults, self.requested = {}, []
        site, serving = self, self._server.RequestHandlerClass

        class Handler(serving.func):
            def do_GET(self):
                site.requested.append(name := self.path.rpartition("/")[2])
                site.faults.get(name, site.faults.get("*", serving.func.do_GET))(self)

        self.serve_properly = serving.func.do_GET
        self._server.RequestHandlerClass = partial(Handler, **serving.keywords)
        threading.Thread(target=self._server.serve_forever, daemon=True).start()

    def __enter__(self):
        return self

    def __exit__(self, *problem):
        self.stop()
        self._top.cleanup()

    def stop(self):
        self._server.shutdown()
        self._server.server_close()


class Tab:
    """A target is a widget's id, a device's name and part as a tuple, or a place on the page as a list."""

    def __init__(self, context, address):
        self.page = context.new_page()
        self.page.set_default_timeout(PATIENCE_MS)
        self._devtools = context.new_cdp_session(self.page)
        self.page.goto(address)
        self._wait_for_game()

    def _wait_for_game(self):
        self.page.wait_for_selector("html[data-complete], #status.problem", state="attached")
        assert self.page.is_hidden("#cover"), self.page.inner_text("#status")
        self.frames()

    def in_laboratory(self):
        """Leave the title screen, if that is where the game opened."""
        if "menu:lab" in self.widgets:
            self.click("menu:lab")
        return self

    def reload(self):
        self.page.reload()
        self._wait_for_game()

    def follow(self, fragment):
        self.page.evaluate(
            "to => new Promise(done => { onhashchange = () => done(); location.hash = to })", fragment
        )
        self.frames()

    def ask(self, expression):
        return json.loads(self.page.evaluate(_ASK, [_PRELUDE, expression]))

    def frames(self, count=3):
        self.page.evaluate("async n => { while (n--) await new Promise(requestAnimationFrame) }", count)

    def until(self, expression):
        for _ in range(200):
            if self.ask(f"bool({expression})"):
                return
            self.frames(6)
        raise AssertionError(f"never: {expression}; on screen: {self.widgets}; notices: {self.notices}")

    @property
    def widgets(self):
        return self.ask("list(ui.hotspots)")

    @property
    def notices(self):
        return " ".join(self.ask("[notice.text for notice in app.notices.showing]"))

    def point(self, target):
        if isinstance(target, list):
            return target
        if isinstance(target, str):
            if target not in (widgets := self.widgets) and "unfold" in widgets:
                self.click("unfold")  # as a player looks for a control in the laboratory
            self.until(f"{target!r} in ui.hotspots")
            rect = f"ui.hotspots[{target!r}].reach"
        else:
            self.until("not bench.view.camera.moving")
            rect = f"bench.view.rect_of(Part{target!r})"
        # Cards and dialogs slide in.
        expression, place = (
            f"[round(side * session.resolution.page_width / ui.rect.width) for side in {rect}.center]",
            None,
        )
        while place != (place := self.ask(expression)):
            self.frames(2)
        return place

    def click(self, *targets):
        for target in targets:
            self.page.mouse.click(*self.point(target))
            self.frames()

    def tap(self, *targets):
        for target in targets:
            self.page.touchscreen.tap(*self.point(target))
            self.frames()

    def key(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.frames()

    def swipe(self, *fingers):
        """Each finger is a pair of targets, and they all move together."""
        ways = [(self.point(start), self.point(end)) for start, end in fingers]
        for step in range(7):
            points = [
                {"id": finger, "x": x + (to_x - x) * step / 6, "y": y + (to_y - y) * step / 6}
                for finger, ((x, y), (to_x, to_y)) in enumerate(ways)
            ]
            self.send(
                "Input.dispatchTouchEvent", type="touchMove" if step else "touchStart", touchPoints=points
            )
        self.send("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])

    def send(self, command, **values):
        self._devtools.send(command, values)
        self.frames(2)

    def download(self, target, folder):
        with self.page.expect_download() as started:
            self.click(target)
        started.value.save_as(path := folder / started.value.suggested_filename)
        return path

    def drop(self, *paths):
        data = {"items": [], "files": list(map(str, paths)), "dragOperationsMask": 1}
        for kind in ("dragEnter", "dragOver", "drop"):
            self.send("Input.dispatchDragEvent", type=kind, x=400, y=300, data=data)

    def upload(self, target, files):
        with self.page.expect_file_chooser() as chooser:
            self.click(target)
        chooser.value.set_files(files)
