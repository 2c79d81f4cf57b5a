"""Long work goes on between frames, and can be cancelled."""

from driver import Driver
from sharing import Witness
from spin_arcade.campaign.chapters import built_in_chapters
from spin_arcade.lecture.deck_file import built_in_decks
from spin_arcade.scenes.lecture.notes import notes_page
from spin_arcade.scenes.routes import screen_maker


def frames_until_done(game):
    frames = 0
    while game.app.overlays and game.app.overlays[-1].busy:
        game.send()
        frames += 1
    return frames


def test_the_campaign_loads_a_level_at_a_time():
    Witness(slow=True)
    game = Driver.game()
    game.patient = False
    built_in_chapters.cache_clear()
    for target in ("back", "menu:campaign", "dialog:close"):
        game.click(target)
    game.wait(1)
    assert type(game.scene) is screen_maker("menu")
    game.click("menu:campaign")
    assert frames_until_done(game) > 40 and type(game.scene) is screen_maker("campaign")


def test_notes_made_in_slices_are_those_of_the_command(tmp_path):
    Witness(slow=True).picked = tmp_path / "notes.html"
    game = Driver.game(built_in_decks()[0])
    game.patient = False
    game.key("n")
    game.click("outline:print")
    assert frames_until_done(game) > len(game.scene.deck.slides)
    assert (tmp_path / "notes.html").read_text("utf-8") == notes_page(game.scene.deck)
