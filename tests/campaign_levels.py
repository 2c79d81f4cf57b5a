"""The built-in levels, and the samples in cases/levels, by the words in their ids or file names."""

from folders import TESTS
from spin_arcade.campaign.chapters import ChapterEntry, built_in_chapters
from spin_arcade.level.level_file import load_level
from spin_arcade.view.bench.parts import Part

FIXTURES = TESTS / "fixtures" / "format-1"
SAMPLES = TESTS / "cases" / "levels"
ENTRIES = [entry for chapter in built_in_chapters() for entry in chapter.entries]


def entry(name):
    if (sample := SAMPLES / f"{name}.toml").exists():
        return ChapterEntry(sample, "1", load_level(sample))
    return next(
        one for one in ENTRIES if name in (one.id.partition("/")[2].lstrip("0123456789-"), one.path.stem)
    )


def level(name):
    return entry(name).level


def win_loaded_dice(game):
    """Win the sample level dial-build, which `game` is showing."""
    game.click(Part("ask", "angle"))
    game.key("ctrl+a")
    game.type("60")
    game.key("return")
    game.click("submit")
    game.wait(4)
    assert game.scene.attempt.won
