"""The game needs nothing of the outside world but a Host, and plays on one that is not the desktop."""

import ast
import errno
import threading
from contextlib import contextmanager
from importlib.util import resolve_name
from itertools import count
from pathlib import Path

import pygame
import pytest
from pygame.event import Event

import spin_arcade.host
from driver import FRAME, Driver, screen
from spin_arcade.campaign.progress import Progress
from spin_arcade.cli.main import main
from spin_arcade.files.experiment_file import load
from spin_arcade.files.resources import PRESETS
from spin_arcade.host import Host
from spin_arcade.level.proof.level_proof import TRIALS

PACKAGE = Path(spin_arcade.__file__).parent
DESKTOP_ONLY = (
    *("pygame.display", "pygame.Window", "pygame.init", "pygame.quit", "pygame.time", "pygame.Clock"),
    *("pygame.event", "pygame.mouse", "pygame.key", "pygame.mixer", "pygame.scrap", "pygame._sdl2"),
    *("pygame.image.save", "pygame.image.load", "pygame.font.SysFont", "pygame.font.match_font"),
    *("threading", "concurrent", "multiprocessing", "subprocess", "fcntl", "msvcrt"),
    *("platformdirs", "webbrowser", "filelock", "spin_arcade.scenes.dialogs.file_picker.FilePicker"),
)
PLAIN_VALUES = ("pygame.event.Event", "pygame.key.name")


def reaches_outside(source, package="spin_arcade.scenes"):
    """What `source` imports or names that only the desktop may."""
    names, nodes = set(), list(ast.walk(ast.parse(source)))
    inner = {node.value for node in nodes if isinstance(node, ast.Attribute)}
    for node in nodes:
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            names |= {f"{module}.{alias.name}" for alias in node.names}
        elif isinstance(node, ast.Attribute) and node not in inner:
            names.add(ast.unparse(node))
    outside = {name for name in names for banned in DESKTOP_ONLY if f"{name}.".startswith(f"{banned}.")}
    return outside - set(PLAIN_VALUES)


@pytest.mark.parametrize(
    "source",
    [
        "pygame.mixer.Sound(data).play()",
        "from pygame import display",
        "def late():\n import threading",
        "from .dialogs.file_picker import FilePicker",
    ],
)
def test_a_reach_outside_is_noticed(source):
    assert reaches_outside(source)


def test_only_the_hosts_reach_outside():
    found = {
        path.relative_to(PACKAGE).as_posix(): reaches_outside(
            path.read_text("utf-8"), ".".join(path.parent.relative_to(PACKAGE.parent).parts)
        )
        for path in PACKAGE.rglob("*.py")
    }
    assert found["desktop/host.py"]
    hosts = ("desktop/", "browser/")
    assert not {name: reaches for name, reaches in found.items() if reaches and not name.startswith(hosts)}


class MemoryHost(Host):
    """Like a web page: its folder is gone at the next visit, and only what is in `stored` lasts."""

    def __init__(self, folder, stored):
        self.folder, self.home, self.documents = folder, folder / "home", folder / "Downloads"
        self.stored, self.downloads, self.full = stored, {}, False
        self.clipboard, self.heard, self.script = "", [], []
        self.slices, self._locked, self._waiting = 0, set(), None
        for name in stored:
            self._refresh(name)

    def _refresh(self, name):
        (self.home / name).parent.mkdir(parents=True, exist_ok=True)
        (self.home / name).unlink(missing_ok=True)
        if name in self.stored:
            (self.home / name).write_bytes(self.stored[name])

    def open_window(self, size, display, fullscreen):
        return screen(size)

    def run(self, app):
        self.app = app
        for event in self.script:
            app.frame([event], FRAME)

    def copy(self, text):
        self.clipboard = text

    def paste(self):
        return self.clipboard

    def sound(self, samples, rate):
        return lambda volume: self.heard.append(len(samples) / 2 / rate)

    def png(self, surface):
        return b"a picture of %d by %d" % surface.size

    def pick(self, app, title, use, name="", folder=None, suffix=""):
        if name:
            use(self.documents / name)
        else:
            self._waiting = use

    def upload(self, name, content):
        (self.folder / "uploads").mkdir(parents=True, exist_ok=True)
        (self.folder / "uploads" / name).write_bytes(content)
        self._waiting(self.folder / "uploads" / name)

    @contextmanager
    def lock(self, path, patience):
        if path in self._locked:
            raise TimeoutError(errno.ETIMEDOUT, "It is in use")
        self._locked.add(path)
        self._refresh(path.relative_to(self.home))
        try:
            yield
        finally:
            self._locked.remove(path)

    def keep(self, path):
        if not path.is_relative_to(self.home):
            self.downloads[path.name] = path.read_bytes()
        elif not path.exists():
            self.stored.pop(path.relative_to(self.home), None)
        elif self.full:
            raise OSError(errno.ENOSPC, "The storage is full")
        else:
            self.stored[path.relative_to(self.home)] = path.read_bytes()

    def advance(self, work, seconds=0.03):
        self.slices += 1
        return super().advance(work, 0)


@pytest.fixture
def visit(tmp_path, monkeypatch):
    """Each call starts a host with what the last one stored. pygame lacks what it lacks in a browser."""
    monkeypatch.delenv("SPIN_ARCADE_HOME")
    for owner, name in ((pygame, "mixer"), (pygame, "scrap"), (pygame.image, "save"), (threading, "Thread")):
        monkeypatch.delattr(owner, name)
    stored, numbers = {}, count()

    def start():
        monkeypatch.setattr(spin_arcade.host, "current", MemoryHost(tmp_path / str(next(numbers)), stored))
        return spin_arcade.host.current

    return start


def test_the_command_runs_in_the_hosts_window_and_is_heard(visit):
    page = visit()
    page.script = [Event(pygame.KEYDOWN, key=key, mod=0) for key in (pygame.K_k, pygame.K_F12)]
    assert main(["--lab", "--size", "1100x800"]) == 0
    assert page.app.scene.bench.simulation.tally.fired == 1000
    assert page.heard and all(0 < seconds < 3 for seconds in page.heard)
    assert list(page.downloads.values()) == [b"a picture of 1100 by 800"]


def test_a_saved_bench_is_a_download_that_a_later_upload_opens(visit):
    page, game = visit(), Driver.game()
    game.key("g", "ctrl+s")
    ((name, content),) = page.downloads.items()
    assert f"Saved {name} in Downloads" in game.notices
    page, later = visit(), Driver.game()
    later.key("ctrl+o")
    later.wait(1)
    assert later.bench.experiment != game.bench.experiment
    page.upload(name, content)
    assert later.bench.experiment == game.bench.experiment


def test_a_dropped_file_opens(visit):
    visit()
    game = Driver.game()
    game.drop(PRESETS / "02-two-roads.toml")
    assert game.bench.experiment.title == load(PRESETS / "02-two-roads.toml").title


def test_settings_progress_and_unsaved_work_outlast_a_closed_page(visit):
    visit()
    game = Driver.game()
    game.key("m", "g")
    game.wait(1)
    Progress(pytest.fail).note_win("a-level", 2)
    visit()
    later = Driver.game()
    later.click("offer:yes")
    assert later.app.settings.muted and later.bench.experiment == game.bench.experiment
    assert Progress(pytest.fail).profile.record("a-level").stars == 2
    later.key("ctrl+s")
    assert sorted(path.name for path in visit().stored) == ["progress.json", "settings.json"]


def test_full_storage_gives_a_notice_and_play_goes_on(visit):
    page, game = visit(), Driver.game()
    page.full = True
    game.key("m", "k")
    assert "Cannot save settings.json: The storage is full" in game.notices
    assert game.app.settings.muted and game.bench.simulation.tally.fired == 1000


def test_two_pages_lose_no_win_and_count_none_twice(visit):
    first, mine = visit(), Progress([].append)
    first.full = True
    mine.note_win("a-level", 1)
    visit()
    Progress(pytest.fail).note_win("a-level", 3)
    spin_arcade.host.current, first.full = first, False
    mine.note_win("a-level", 2)
    visit()
    record = Progress(pytest.fail).profile.record("a-level")
    assert (record.wins, record.stars) == (3, 3)


def test_text_is_copied_and_pasted_through_the_host(visit):
    page, game = visit(), Driver.game()
    game.click("file")
    game.click("popup:title")
    game.key("ctrl+c")
    assert page.clipboard == game.bench.experiment.title
    page.clipboard = "Week 3"
    game.key("ctrl+a", "ctrl+v", "return")
    assert game.bench.experiment.title == "Week 3"


def test_a_level_is_proved_over_many_frames_without_a_thread(visit):
    page = visit()
    game = Driver.game(PRESETS / "01-one-analyzer.toml")
    for target in ("file", "popup:make-level", "goal:identify", "page:finish"):
        game.click(target)
        game.send()
    assert game.scene.examining
    while game.scene.examining:
        game.send()
    assert game.scene.desk.fair and page.slices > 4 * TRIALS
