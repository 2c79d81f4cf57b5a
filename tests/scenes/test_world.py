import pytest

from driver import Driver
from spin_arcade.campaign.chapters import built_in_chapters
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
    game.click("offer:yes")
    for number, chapter in enumerate(built_in_chapters(), 1):
        game.click(f"chapter:{number}")
        assert all(game.has(f"level:{entry.number}") for entry in chapter.entries)
