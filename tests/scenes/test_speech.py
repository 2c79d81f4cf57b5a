"""What the game tells a screen reader."""

import pytest

from campaign_levels import SAMPLES
from driver import Driver
from sharing import Witness


def heard(desk, game, *keys):
    desk.said.clear()
    game.key(*keys)
    for _ in range(3):
        game.picture()
    return list(desk.said)


def test_a_brief_a_hint_and_a_notice_are_each_said_once():
    desk, game = Witness(), Driver.game(SAMPLES / "dial-build.toml")
    step = game.scene.attempt.step
    assert heard(desk, game) == [step.brief]
    game.wait(1)
    game.click("hint")
    assert heard(desk, game) == [f"Hint 1: {step.hints[0]}"]
    assert heard(desk, game, "m") == ["Sound off"]
    assert heard(desk, game, "f1")[0] == game.app.overlays[-1].title
    assert heard(desk, game, "escape") == []


def test_running_atoms_and_the_pointer_say_nothing():
    desk, game = Witness(), Driver.game()
    heard(desk, game)
    game.click("go")
    game.move("do1000")
    game.wait(2)
    assert heard(desk, game) == []


def test_a_switch_says_its_state():
    desk, game = Witness(), Driver.game()
    for target in ("back", "menu:more", "popup:settings"):
        game.click(target)
    heard(desk, game)
    game.app.ui.move_focus("reduced-motion")
    assert heard(desk, game) == ["Reduced motion, off"]
    assert heard(desk, game, "return") == ["Reduced motion, on"]


@pytest.mark.parametrize("route", ["lab", "menu", "campaign", "rush", "lecture", "deck-maker"])
def test_every_control_that_tab_reaches_is_named(route):
    desk, game = Witness(), Driver.game()
    game.app.go(route)
    heard(desk, game)
    for _ in [spot for spot in game.app.ui.hotspots.values() if spot.focusable]:
        said = heard(desk, game, "tab")
        assert len(said) == 1 and any(map(str.isalnum, said[0])), game.app.ui.focus
