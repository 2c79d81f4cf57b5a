import shutil
import subprocess
import sys

import pygame
import pytest

from driver import Driver, screen
from folders import TESTS
from spin_arcade import load
from spin_arcade.files.presets import preset, preset_names
from spin_arcade.files.resources import PRESETS
from spin_arcade.files.settings import Settings
from spin_arcade.scenes.menu import MenuScene
from spin_arcade.scenes.start import start_game

QUIT = pygame.Event(pygame.QUIT)


@pytest.fixture
def edited():
    game = Driver.game()
    game.key("g", "w")
    game.wait(1)
    return game


def test_save_then_open_gives_the_same_bench(edited, home):
    edited.key("ctrl+s")
    edited.type("mine")
    edited.key("return")
    assert load(home / "documents" / "mine.toml") == edited.bench.experiment
    other = Driver.game()
    other.key("ctrl+o")
    other.click("file:entry:mine.toml")
    assert other.bench.experiment == edited.bench.experiment


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "no such file"), ("", "empty"), ('[devices.a]\nkind = "analyzr"', "analyzer")],
)
def test_a_wrong_file_is_explained_and_leaves_the_bench(edited, tmp_path, content, cause):
    before, path = edited.bench.experiment, tmp_path / "wrong.toml"
    if content is not None:
        path.write_text(content)
    edited.drop(path)
    assert "wrong.toml" in edited.app.overlays[-1].text and cause in edited.app.overlays[-1].text
    assert edited.bench.experiment is before


def test_a_dropped_file_asks_about_unsaved_edits(edited):
    before = edited.bench.experiment
    edited.drop(PRESETS / "03-magnet.toml")
    edited.click("choice:Cancel")
    assert edited.bench.experiment is before
    edited.drop(PRESETS / "03-magnet.toml")
    edited.click("choice:Don't save")
    assert edited.bench.experiment.same_physics(preset("03-magnet").experiment)


def test_the_gallery_opens_its_last_bench():
    game, name = Driver.game(), preset_names()[-1]
    game.key("b")
    game.picture()
    game.click(f"preset:{name}")
    assert game.bench.experiment.same_physics(preset(name).experiment)


def test_unsaved_work_is_offered_back_only_once_its_game_has_gone(edited):
    assert Driver.game().scene.offers == []
    edited.send(QUIT)
    assert edited.app.running
    edited.send(QUIT)
    assert not edited.app.running
    later = Driver.game()
    assert len(later.bench.experiment.devices) == 4
    later.click("offer:yes")
    assert later.bench.experiment == edited.bench.experiment


STOPPED_AFTER_AN_EDIT = """
import signal, pygame
from spin_arcade.scenes.start import start_game
from spin_arcade.desktop.window import Window
window = Window((1024, 768))
app = start_game(window.surface)
app.scene.bench.listeners.append(lambda action: signal.raise_signal(signal.SIGTERM))
pygame.event.post(pygame.Event(pygame.KEYDOWN, key=pygame.K_w, mod=0))
window.run(app)
"""


def test_a_stop_signal_autosaves_and_exits_without_asking():
    subprocess.run([sys.executable, "-c", STOPPED_AFTER_AN_EDIT], check=True, timeout=60)
    later = Driver.game()
    assert not later.bench.experiment.watch
    later.click("offer:yes")
    assert later.bench.experiment.watch


def test_an_error_saves_the_bench_logs_and_returns_to_the_menu(home):
    game = Driver(start_game(screen(), recover=True))
    game.key("g")
    bench = game.bench.experiment
    game.bench.listeners.append(lambda action: 1 / 0)
    game.key("o")
    assert isinstance(game.scene, MenuScene) and "errors.log" in game.notices
    assert "ZeroDivisionError" in (home / "errors.log").read_text()
    game.send()
    game.click("menu:lab")
    game.click("offer:yes")
    assert game.bench.experiment == bench


def test_an_unwritable_folder_gives_a_notice_and_play_goes_on(home):
    home.write_text("a file where the folder should be")
    game = Driver.game()
    game.key("g", "k")
    game.wait(1)
    assert "Cannot autosave" in game.notices and game.bench.simulation.tally.fired == 1000


def test_settings_persist():
    game = Driver.game()
    for target in ("file", "popup:settings", "theme:light", "text-size:largest", "reduced-motion"):
        game.click(target)
    game.key("m")
    assert Driver.game().app.settings == Settings("light", "largest", True, True)


def test_format_1_settings_open(home):
    home.mkdir()
    shutil.copy(TESTS / "fixtures" / "format-1" / "settings.json", home)
    assert Driver.game().app.settings == Settings("light", "large", True, True, True)


def test_a_key_saves_a_screenshot(home):
    game = Driver.game()
    game.key("f12")
    game.picture()
    (path,) = (home / "documents").glob("*.png")
    assert pygame.image.load(path).size == (1024, 768)
