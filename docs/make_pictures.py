"""Renews the manual's pictures by playing the real game: python docs/make_pictures.py [NAME ...]"""

import os
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy")
CHECKOUT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(CHECKOUT / "game"), str(CHECKOUT / "tests")]

import pygame  # noqa: E402
from PIL import Image  # noqa: E402

from driver import Driver  # noqa: E402
from spin_arcade.campaign.chapters import built_in_chapters  # noqa: E402
from spin_arcade.campaign.progress import Progress  # noqa: E402
from spin_arcade.classroom.assignment import load_assignment  # noqa: E402
from spin_arcade.files.resources import LEVELS, PRESETS  # noqa: E402
from spin_arcade.layout.arrange import tidy  # noqa: E402
from spin_arcade.level.changes import apply_changes  # noqa: E402
from spin_arcade.scenes.exhibit.app import ExhibitApp  # noqa: E402
from spin_arcade.scenes.level.skill_cards.scene import SkillCardScene  # noqa: E402

IMAGES = CHECKOUT / "docs" / "images"
SIZE = (1280, 720)
TWO_ROADS = PRESETS / "02-two-roads.toml"
ASSIGNMENT = CHECKOUT / "tests" / "fixtures" / "assignment-1" / "assignment.toml"


def level_path(title: str) -> Path:
    entries = (entry for chapter in built_in_chapters() for entry in chapter.entries)
    return next(entry.path for entry in entries if entry.level.title == title)


def play(path: Path | None = None, clicks: str = "", keys: str = "", seconds: float = 4) -> Driver:
    """Open a file, click some widgets, press some keys, and let the game run."""
    game = Driver.game(path, SIZE)
    if isinstance(game.scene, SkillCardScene):
        game.click("skip")
    for widget in clicks.split():
        game.click(widget)
        game.settle()
    game.key(*keys.split())
    game.move((0, 0))
    game.wait(seconds)
    return game


def exhibit() -> Driver:
    game = Driver(ExhibitApp(pygame.Surface(SIZE, depth=32), idle_limit=60, pin="1993"))
    game.click((640, 360))
    game.wait(4)
    return game


def puzzle() -> Driver:
    """The spin echo, with the obvious machine, which loses two shipments."""
    game = play(level_path("Echo"), seconds=1)
    game.bench.edit("add", lambda old: tidy(apply_changes(old, game.scene.attempt.step.wrong)))
    game.key("space", "space")
    game.wait(4)
    return game


def assignment_maker() -> Driver:
    game = play(clicks="back menu:teachers popup:assign", seconds=0)
    game.scene.work.start_from(load_assignment(ASSIGNMENT))
    game.settle()
    return game


def homework() -> Driver:
    """Half done."""
    for level_id, stars in zip(load_assignment(ASSIGNMENT).ids, (3, 2), strict=False):
        Progress(print).note_win(level_id, stars)
    return play(ASSIGNMENT, seconds=1)


SHOTS: dict[str, Callable[[], Driver]] = {
    "playing": lambda: play(TWO_ROADS, keys="k space"),
    "arrows": lambda: play(PRESETS / "06-tilted-analyzer.toml", keys="k f2"),
    "paths": lambda: play(TWO_ROADS, keys="k f4"),
    "statistics": lambda: play(PRESETS / "06-tilted-analyzer.toml", keys="k f5"),
    "pairs": lambda: play(PRESETS / "17-turned-apart.toml", clicks="do1000 pairs:pick:right_up"),
    "title": lambda: play(clicks="back"),
    "map": lambda: play(clicks="back menu:campaign"),
    "level": lambda: play(level_path("Both roads")),
    "puzzle": puzzle,
    "rush": lambda: play(clicks="back menu:rush rush:start", seconds=12),
    "lecture": lambda: play(LEVELS / "decks" / "1-ten-minutes.toml", keys=" ".join(["right"] * 12)),
    "level-maker": lambda: play(TWO_ROADS, clicks="file popup:make-level"),
    "assignment-maker": assignment_maker,
    "homework": homework,
    "exhibit": exhibit,
}


def save(name: str) -> None:
    with tempfile.TemporaryDirectory() as home:
        os.environ["SPIN_ARCADE_HOME"] = home
        game = SHOTS[name]()
        # Trails and glides need a few painted frames to build up.
        pixels = [pygame.image.tobytes(game.picture(), "RGB") for _ in range(20)][-1]
    picture = Image.frombytes("RGB", SIZE, pixels).resize((960, 540), Image.Resampling.LANCZOS)
    picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=3).save(IMAGES / f"{name}.png", optimize=True)


if __name__ == "__main__":
    pygame.display.init()
    for name in sys.argv[1:] or SHOTS:
        save(name)
