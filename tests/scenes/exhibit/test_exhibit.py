import re

import pygame
import pytest
from pygame.event import Event

from spin_arcade.arcade.rush.scores import Score, open_scores
from spin_arcade.campaign.chapters import built_in_chapters
from spin_arcade.cli.main import main
from spin_arcade.desktop.window import Window
from spin_arcade.files.presets import PRESETS
from spin_arcade.scenes.exhibit.attract import AttractScene
from spin_arcade.scenes.exhibit.challenges import CHALLENGES, EXHIBIT, TEAM
from spin_arcade.scenes.exhibit.chooser import ChooserScene
from spin_arcade.scenes.exhibit.free_play import STARTERS
from spin_arcade.scenes.exhibit.still_there import StillThere
from spin_arcade.scenes.exhibit.turn import ChallengeTurn
from spin_arcade.view.bench.parts import Part, parts_of
from visitors import ANYWHERE, MOVES, Visitor, words_on_screen

PLACES = {
    "loop": (),
    "chooser": (ANYWHERE,),
    "challenge": (ANYWHERE, "challenge:spy"),
    "free play": (ANYWHERE, "choose:free"),
    "rush lobby": (ANYWHERE, "choose:rush"),
    "rush game": (ANYWHERE, "choose:rush", "rush:start"),
}


@pytest.fixture
def visitor(home):
    yield Visitor(picture_every=3, idle_limit=30, seed=1)
    # The exhibit hides errors from visitors, and must not hide them from the tests.
    assert not (home / "errors.log").exists(), (home / "errors.log").read_text()


def go_to(visitor, *targets):
    for target in targets:
        visitor.click(target)


def test_a_visit_is_forgotten_after_the_idle_time(visitor):
    go_to(visitor, ANYWHERE, "challenge:steer")
    visitor.win()
    visitor.click("more")
    assert visitor.scene.won == {CHALLENGES[0]}

    visitor.wait(19)
    assert not visitor.app.overlays
    rush = visitor.point("choose:rush")
    visitor.wait(3)
    assert isinstance(visitor.app.overlays[0], StillThere)
    visitor.send(Event(pygame.MOUSEBUTTONDOWN, pos=tuple(rush), button=1))
    visitor.release(rush)
    assert not visitor.app.overlays
    assert visitor.scene.won == {CHALLENGES[0]}

    visitor.wait(29)
    assert isinstance(visitor.scene, ChooserScene)
    visitor.wait(2)
    assert isinstance(visitor.scene, AttractScene)
    assert not visitor.app.overlays
    visitor.key("x")
    assert visitor.scene.won == set()


@pytest.mark.parametrize("challenge", CHALLENGES[1:], ids=lambda challenge: challenge.name)
def test_a_challenge_is_won_by_touch_in_about_a_minute(visitor, challenge):
    go_to(visitor, ANYWHERE, f"challenge:{challenge.name}")
    visitor.win()
    assert visitor.seconds < 90
    visitor.click("next")
    assert visitor.scene.challenge == CHALLENGES[0]
    visitor.click("back")
    assert visitor.scene.won == {challenge}


def test_the_first_win_takes_seconds_and_luck_cannot_give_it(visitor):
    go_to(visitor, ANYWHERE, "challenge:steer")
    turn, run = visitor.scene.turn, 0
    visitor.slide(75 / 345)
    while run < 8:
        assert visitor.seconds < 200
        visitor.send(Event(pygame.MOUSEMOTION, pos=ANYWHERE), seconds=0.05)
        for event in turn.bench.events:
            if event.kind == "counted":
                run = run + 1 if event.device == "top" else 0
    assert turn.stars == (7, 8)
    assert not visitor.has("next")
    assert "So close" in turn.hint
    visitor.slide(1)
    visitor.wait_until(lambda: visitor.has("next"), 5)


def reach_the_magnet(visitor):
    go_to(visitor, ANYWHERE, "challenge:peek")
    for switches in MOVES["peek"][:2]:
        go_to(visitor, *switches)
        visitor.wait_until(lambda: visitor.has("next"))
        visitor.settle()
        visitor.click("next")


def test_the_knob_reaches_the_far_end_and_stays_there(visitor):
    go_to(visitor, ANYWHERE, "challenge:steer")
    visitor.slide(1)
    visitor.key("right")
    assert visitor.scene.turn.bench.experiment.devices["sorter"].angle == 345
    visitor.app.go_home()
    reach_the_magnet(visitor)
    visitor.slide(1)
    visitor.key("right")
    assert visitor.scene.turn.bench.experiment.devices["magnet"].time == 72


def test_counts_and_stars_belong_to_the_setting_on_screen(visitor):
    reach_the_magnet(visitor)
    turn, simulation = visitor.scene.turn, visitor.scene.turn.bench.simulation
    visitor.slide(30 / 72)
    visitor.wait_until(lambda: "So close" in turn.hint)
    assert not visitor.has("next")
    visitor.slide(0)
    assert (turn.stars[0], simulation.tally.landed) == (0, 0)
    visitor.wait(2)
    assert set(simulation.tally.counts) == {"top"}
    visitor.slide(36 / 72)
    visitor.wait(0.5)
    assert simulation.tally.landed
    visitor.wait_until(lambda: visitor.has("next"))
    words = words_on_screen(visitor)
    assert any("every atom" in text for text in words)
    assert {text for text in words if text.endswith("%")} == {"0%", "100%"}


def test_free_play_speaks_of_touch_alone(visitor):
    go_to(visitor, ANYWHERE, "choose:free")
    for starter in ("two-roads", "magnet"):
        visitor.click(f"starter:{starter}")
        visitor.settle()
        bench = visitor.bench.experiment
        parts = [part for name, device in bench.devices.items() for part in parts_of(name, device, "1/2")]
        tipped = [name for name, spot in visitor.app.ui.hotspots.items() if spot.tip]
        for target in [*{part.kind: part for part in parts}.values(), *tipped * (starter == "magnet")]:
            visitor.move(target)
            visitor.wait(0.6)
            words = " ".join(words_on_screen(visitor))
            assert visitor.app.ui.tip[:12] in words and visitor.app.ui.tip
            assert not re.search(r"(?i)click|scroll|\(", words)


def test_the_spy_opens_with_the_hunt_and_a_switch_can_be_touched_on_the_bench(visitor):
    go_to(visitor, ANYWHERE, "challenge:spy")
    assert visitor.has("desk:fire") and not visitor.has("desk:up")
    go_to(visitor, "back", "challenge:peek", "bench:up")
    assert visitor.scene.turn.bench.experiment.devices["split"].watch == {"down"}


@pytest.mark.parametrize(
    ("starter", "touches"),
    [
        ("fork", [Part("split", "letter")] * 2),
        ("ask-twice", [Part("second", "letter")]),
        ("two-roads", ["watch"]),
        ("magnet", [Part("magnet"), *["inspector:time:more"] * 12]),
        ("twins", [Part("left", "letter")]),
    ],
)
def test_free_play_praises_a_dare_once_it_is_met(visitor, starter, touches):
    go_to(visitor, ANYWHERE, "choose:free", f"starter:{starter}")
    visitor.settle()
    for target in touches:
        assert STARTERS[starter].text in words_on_screen(visitor)
        visitor.click(target)
        visitor.settle()
    assert STARTERS[starter].praise in words_on_screen(visitor)


def test_free_play_drops_a_dare_that_the_bench_no_longer_bears_out(visitor):
    go_to(visitor, ANYWHERE, "choose:free", "starter:magnet")
    visitor.settle()
    visitor.click(Part("magnet", "letter"))
    words = words_on_screen(visitor)
    assert STARTERS["magnet"].text not in words
    assert any("Touch “Magnet” above" in text for text in words)
    visitor.click("starter:magnet")
    assert STARTERS["magnet"].text in words_on_screen(visitor)


def test_visitors_hear_nothing_of_seeds(visitor):
    open_scores(pytest.fail).update(lambda table: (Score("ABC", 500, 1),))
    go_to(visitor, *PLACES["rush lobby"])
    words = " ".join(words_on_screen(visitor))
    assert "ABC" in words
    assert "seed" not in words.lower()


@pytest.mark.parametrize("place", PLACES)
def test_no_key_or_event_reaches_files_settings_or_the_exit(visitor, home, place, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    chords = (
        "ctrl+q",
        "alt+f4",
        "f1",
        "?",
        "f11",
        "f12",
        "m",
        "ctrl+s",
        "ctrl+o",
        "ctrl+e",
        "ctrl+n",
        "escape",
    )
    for chord in chords:
        visitor.app.go_home()
        visitor.send()
        go_to(visitor, *PLACES[place])
        visitor.send(Event(pygame.QUIT), Event(pygame.WINDOWCLOSE))
        visitor.drop(PRESETS / "03-magnet.toml")
        visitor.key(chord)
        screens = [visitor.scene, *visitor.app.overlays]
        assert {type(screen).__module__.split(".")[2] for screen in screens} <= {"exhibit", "rush"}, chord
    visitor.picture()
    assert visitor.app.running
    assert not (visitor.app.fullscreen or visitor.app.sound.muted)
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]


def test_free_play_offers_only_the_bench(visitor):
    go_to(visitor, ANYWHERE, "choose:free", "starter:two-roads")
    offered = {name.partition(":")[0] for name, spot in visitor.app.ui.hotspots.items() if spot.focusable}
    assert offered == {
        "back",
        "starter",
        "device",
        "tray",
        "go",
        "one",
        "do1000",
        "reset",
        "watch",
        "goggles",
    }
    go_to(visitor, "do1000")
    assert visitor.bench.simulation.tally.counts["bottom"] == 0
    go_to(visitor, "watch", "do1000")
    assert visitor.bench.simulation.tally.counts["bottom"] > 200
    visitor.click("back")
    assert isinstance(visitor.scene, ChooserScene)


def test_the_countdown_holds_a_game_of_rush(visitor):
    go_to(visitor, *PLACES["rush game"])
    game = visitor.scene.play.game
    visitor.wait(21)
    clock = game.clock
    visitor.wait(5)
    assert game.clock == clock > 0


def test_the_organiser_leaves_by_keyboard(visitor):
    visitor.key("ctrl+shift+q", *"1111", "return")
    assert visitor.app.running
    visitor.key(*"1993", "return")
    assert not visitor.app.running


@pytest.mark.parametrize("place", ["loop", "free play", "rush game"])
def test_the_organiser_leaves_by_touch(visitor, place):
    go_to(visitor, *PLACES[place])
    visitor.click((1000, 20))
    visitor.wait(4)
    assert not visitor.has("pin:1")
    visitor.press((1000, 20))
    visitor.wait(3.2)
    visitor.release((1000, 20))
    visitor.settle()
    go_to(visitor, *(f"pin:{digit}" for digit in "1993"))
    visitor.settle()
    visitor.click("organiser:quit")
    assert not visitor.app.running


def test_the_organiser_clears_scores_and_an_open_menu_times_out(visitor):
    table = (Score("TOP", 900, 1), Score("BAD", 500, 1), Score("BAD", 500, 1))
    open_scores(pytest.fail).update(lambda _: table)
    go_to(visitor, *PLACES["rush lobby"])
    visitor.key("ctrl+shift+q", *"1993")
    for targets, left in (
        (("organiser:scores", "scores:delete:1", "choice:Keep"), table),
        (("scores:delete:1", "choice:Delete"), table[::2]),
        (("scores:clear", "choice:Delete"), ()),
    ):
        for target in targets:
            visitor.settle()
            visitor.click(target)
        assert open_scores(pytest.fail).value == left
    visitor.wait(31)
    assert not visitor.app.overlays


def test_an_error_is_logged_and_the_loop_restarts(home, monkeypatch):
    visitor = Visitor(seed=1)
    go_to(visitor, *PLACES["challenge"])
    monkeypatch.setattr(ChallengeTurn, "update", lambda turn, seconds: 1 / 0)
    visitor.wait(0.5)
    assert isinstance(visitor.scene, AttractScene)
    assert (home / "errors.log").read_text().count("ZeroDivisionError") == 1
    assert not visitor.notices
    visitor.click(ANYWHERE)
    assert visitor.has("choose:rush")


def test_the_challenges_are_proved_and_are_no_chapter(capsys):
    assert main(["check", str(EXHIBIT)]) == 0
    assert capsys.readouterr().out.count("three stars can be won") == len([*CHALLENGES, TEAM])
    assert EXHIBIT not in [chapter.folder for chapter in built_in_chapters()]


@pytest.mark.parametrize(
    ("flags", "fullscreen"), [([], True), (["--windowed"], False), (["--size", "800x600"], False)]
)
def test_the_command_fills_the_screen_unless_told_otherwise(flags, fullscreen, monkeypatch):
    seen = []

    def organiser(window, app):
        keys = [Event(pygame.KEYDOWN, key=pygame.K_q, mod=pygame.KMOD_CTRL | pygame.KMOD_SHIFT)]
        keys += [Event(pygame.TEXTINPUT, text="246810"), Event(pygame.KEYDOWN, key=pygame.K_RETURN, mod=0)]
        app.frame(keys, 0.1)
        seen.append((window._fullscreen, app.running))

    monkeypatch.setattr(Window, "run", organiser)
    assert main(["kiosk", "--pin", "246810", *flags]) == 0
    assert seen == [(fullscreen, False)]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--idle", "3"], "from 10 to 3600"),
        (["--pin", "12"], "four to eight digits"),
        (["--windowed", "--fullscreen"], "not both"),
        (["--story", "missing.toml"], "missing.toml"),
    ],
)
def test_bad_flags_are_explained(flags, cause, capsys):
    assert main(["kiosk", *flags]) == 2
    assert cause in capsys.readouterr().err
