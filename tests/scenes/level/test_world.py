import pytest

from driver import Driver
from scenes.level.test_shipping import ECHO, HALF_WAY, THE_REST, opened, put, ship
from spin_arcade.campaign.chapters import built_in_chapters
from spin_arcade.campaign.progress import Progress
from spin_arcade.scenes.level.finale import FinaleScene
from spin_arcade.view.bench.jars.jar import GoalLine
from spin_arcade.view.scenery import BACKDROPS, COLORS, ink, with_scenery
from spin_arcade.view.theme import THEMES


def luminance(color):
    linear = [v / 12.92 if v <= 0.04045 else ((v + 0.055) / 1.055) ** 2.4 for v in (c / 255 for c in color)]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05


@pytest.mark.parametrize("theme", THEMES.values())
def test_text_reads_on_every_chapters_floor(theme):
    for color in COLORS:
        look = with_scenery(theme, color, "stars")
        for ground in (look.background, look.backlight, look.backdrop[1], look.panel):
            for text in (look.text, look.muted, look.gold, look.accent, look.bad, ink(theme, color)):
                dim, bright = sorted(map(luminance, (ground, text)))
                assert bright / dim >= 4.5, (color, ground, text)


def test_each_chapter_has_a_colour_and_a_backdrop_of_its_own():
    chapters = built_in_chapters()
    assert len({chapter.color for chapter in chapters} & set(COLORS)) == len(chapters)
    assert len({chapter.backdrop for chapter in chapters} & set(BACKDROPS)) == len(chapters)


def test_every_level_has_a_stop_on_the_map():
    game = Driver.game()
    game.click("back")
    game.click("menu:campaign")
    for number, chapter in enumerate(built_in_chapters(), 1):
        game.click(f"chapter:{number}")
        assert all(game.has(f"level:{entry.number}") for entry in chapter.entries)


def test_a_jar_fills_and_is_served_on_a_win_beside_scrap_and_bolted_parts(tmp_path):
    game = opened(tmp_path)
    display = game.bench.view.display
    looks = {name: (jar.lines, jar.is_bin, jar.fill, jar.mood) for name, jar in display.jars.items()}
    assert looks == {
        "goal": ((GoalLine("at least", 1),), False, 0, "waiting"),
        "reject": ((), True, 0, "waiting"),
    }
    put(game, HALF_WAY, THE_REST)
    assert {"rogue", "twin", "door"} <= display.bolted and not {"a", "b"} & display.bolted
    ship(game)
    game.wait(1)
    assert (display.jars["goal"].fill, display.jars["goal"].mood) == (pytest.approx(1), "served")


def test_the_win_that_finishes_a_chapter_is_celebrated_once():
    chapter = built_in_chapters()[2]
    last = next(entry for entry in chapter.entries if entry.level.puzzle and not entry.optional)
    for entry in chapter.entries:
        if entry is not last and not entry.optional:
            Progress(pytest.fail).note_win(entry.id, 2)
    for celebrated in (True, False):
        game = Driver.game(last.path)
        put(game, last.level.steps[-1].solution)
        ship(game)
        game.wait(1)
        game.click("next")
        assert isinstance(game.scene, FinaleScene) == celebrated
        if celebrated:
            game.click("next")
        following = chapter.entries[chapter.entries.index(last) + 1]
        assert game.scene.entry == (built_in_chapters()[3].entries[0] if celebrated else following)


@pytest.mark.parametrize(
    ("target", "caption", "is_ceiling"),
    [
        ("at_least = { goal = 0.5 }", "Vault wants 50% or more", False),
        ("exactly = { goal = 0.5 }", "Vault wants 50%", False),
        ("at_most = { goal = 0.5 }", "Vault takes at most 50%", True),
        ("exactly = { goal = 0 }", "Vault must stay empty", True),
    ],
)
def test_each_kind_of_target_has_its_own_words(tmp_path, target, caption, is_ceiling):
    jars = opened(tmp_path, ECHO.replace("at_least = { goal = 1 }", target)).bench.view.display.jars
    (line,) = jars["goal"].lines
    assert (jars["goal"].caption.full.split(), line.is_ceiling) == (caption.split(), is_ceiling)
    assert [name for name, jar in jars.items() if jar.is_bin] == ["reject"]
