"""The Bell game as it is played in the campaign."""

from dataclasses import replace

import pytest

from campaign_levels import entry
from classes import hand_in
from driver import Driver
from spin_arcade.campaign.progress import Progress
from spin_arcade.cli.main import main
from spin_arcade.level.bell.games import DOWN, UP
from spin_arcade.level.play.bookmark import Bookmark
from spin_arcade.scenes.bell.symbols import heading
from visitors import words_on_screen


class Strides:
    """Waits in long frames, since nothing in a Bell game depends on the frame rate."""

    def wait(self, seconds):
        for _ in range(2):
            self.send(seconds=seconds / 2)


class Player(Strides, Driver):
    pass


def start(name, step=0, seed=1):
    if step:
        Progress(print).note_play(entry(name).id, Bookmark(step))
    return Player.game(entry(name).path, seed=seed)


def record(name):
    return Progress(print).profile.record(entry(name).id)


def shown(game):
    return " | ".join(words_on_screen(game))


def flip(game, *places):
    for place in places:
        game.click(f"card:{place}")


def play(game, button=None):
    """Plays 1000 rounds unless told otherwise. Where that passes the step, it is the submit button."""
    button = button or ("many" if game.has("many") else "submit")
    game.click(button)
    game.wait(1.5)


def watch(game, rounds):
    for _ in range(rounds):
        play(game, "one")


def point(game, slot, angle):
    # With every pointer at 0°, Alice's Sun marks the top of the dial.
    if not hasattr(game, "hub"):
        first, second = game.point("pointer:0"), game.point("pointer:1")
        game.hub = first + (second - first).normalize() * 130
    game.drag(f"pointer:{slot}", game.hub + heading(angle) * 120)
    game.settle()


def test_cards_reach_three_in_four_then_meet_their_limit_and_a_pack_only_spreads_the_loss():
    game = start("the-bell-game")
    flip(game, "1:0", "1:1")
    play(game, "few")
    assert "single rounds" in game.notices and not game.has("continue")
    assert "Press Play 1 to watch" in shown(game)
    watch(game, 3)
    assert "Long run: 75%" in shown(game)
    play(game)
    game.click("continue")
    flip(game, "0:1", "1:0", "0:0", "1:1", "0:1")
    assert not game.has("submit") and "Try 1 more" in shown(game)
    flip(game, "1:0")
    game.click("submit")
    words = words_on_screen(game)
    assert (words.count("3/4"), words.count("1/4")) == (8, 8) and "Why no cards can do it" in words
    game.click("continue")
    for place in ("1:1", "0:0", "1:0"):
        play(game)
        assert "and needs 75%" in shown(game)
        game.click("pack:add")
        flip(game, place)
    play(game)
    assert "Level won!" in shown(game) and "Long run: 75%" in shown(game)
    assert (record("the-bell-game").stars, record("the-bell-game").failed_runs) == (3, 3)


def test_a_lucky_tally_is_called_luck_and_wins_nothing():
    game = start("three-questions", step=1)
    flip(game, "0:2")
    for _ in range(20):
        play(game, "few")
        if game.scene.play.screen.game.match.share >= 0.5:
            break
    assert "is just good luck" in shown(game) and "Long run: 44.4%" in shown(game)
    assert game.scene.play.asking
    flip(game, "0:1")
    assert "No rounds played yet" in shown(game)


def test_four_angles_are_dragged_past_the_cards_and_on_to_the_best():
    game = start("beat-the-cards")
    watch(game, 3)
    play(game)
    assert game.scene.play.asking and "Long run: 75%" in shown(game)
    point(game, 1, 315)
    point(game, 3, 45)
    play(game)
    game.click("continue")
    game.settle()
    for slot, angle in ((3, 90), (0, 45)):
        point(game, slot, angle)
    assert game.scene.attempt.plan == ((45, 315, 0, 90),)
    play(game)
    words = shown(game)
    assert "Long run: 85.4%" in words and record("beat-the-cards").stars == 3
    assert "wins 85.4%. No cards can" in words and "is just" not in words


def test_handles_one_stop_apart_do_not_hide_each_other():
    game = start("beat-the-cards")
    game.settle()
    point(game, 0, 15)
    for slot in (1, 2, 3):
        assert game.point("pointer:0").distance_to(game.point(f"pointer:{slot}")) > 37


def test_rounds_must_be_watched_only_where_the_brief_says_so():
    for name in ("the-bell-game", "beat-the-cards", "three-questions", "half-the-time"):
        for step in entry(name).level.steps:
            assert bool(step.by_hand) == ("Watch" in step.brief)


def test_three_angles_can_be_typed_and_played_from_the_keyboard_and_a_hint_costs_a_star():
    game = start("half-the-time", step=1)
    game.settle()
    game.click("hint")
    for slot, angle in ((1, "118"), (2, "-120")):
        game.click(f"angle:{slot}")
        game.key("ctrl+a")
        game.type(angle)
        game.key("return")
    game.key("k")
    game.wait(1.5)
    assert "Long run: 50%" in shown(game) and record("half-the-time").stars == 2


def test_bob_s_card_stays_opposite_in_the_game_with_three_questions():
    game = start("three-questions")
    flip(game, "1:1")
    assert game.scene.attempt.plan == ((UP, DOWN, UP),)
    assert game.app.ui.hotspots["card:1:1"].name == "Bob's Moon: up"


def test_a_hint_moves_nothing_on_the_table():
    game = start("the-bell-game")
    game.settle()
    before = game.point("card:0:0")
    game.click("hint")
    assert "Hint 1" in shown(game) and game.point("card:0:0") == before


@pytest.mark.parametrize("step", [1, 2])
def test_the_pack_and_the_cards_tried_are_there_after_leaving(step):
    game = start("the-bell-game", step)
    if step == 2:
        game.click("pack:add")
    flip(game, "0:0", "1:1")
    left = game.scene.attempt
    game.click("back")
    back = start("the-bell-game").scene.attempt
    assert (back.index, back.plan, back.tried) == (step, left.plan, left.tried)
    assert (len(back.plan), len(back.tried)) == ((1, 3), (2, 0))[step - 1]


def test_the_same_seed_plays_the_same_rounds_at_any_frame_rate():
    def tally(seed, frames):
        game = start("beat-the-cards", 1, seed)
        game.click("submit")
        for _ in range(frames):
            game.send(seconds=1.5 / frames)
        return game.scene.play.screen.game.match.won

    assert tally(1, 1) == tally(1, 7) != tally(2, 1)


def test_a_level_may_go_from_the_bench_to_the_game_and_back(tmp_path):
    fire = '[[level.steps]]\ngoal = "do"\nbrief = "Fire."\naction = "do1000"\n'
    bell = (
        '[[level.steps]]\ngoal = "bell"\ngame = "chsh"\nusing = "cards"\nbrief = "Win."\n'
        'at_least = 0.75\nsolution = ["up", "up", "down", "up"]\n'
    )
    devices = entry("beat-the-cards").path.read_text("utf-8").partition("[level]")[0]
    (tmp_path / "mixed.toml").write_text(devices + fire + bell + fire, "utf-8")
    game = Player.game(tmp_path / "mixed.toml")
    game.click("do1000")
    game.settle()
    flip(game, "1:0")
    play(game)
    game.click("continue")
    game.settle()
    game.click("do1000")
    assert game.scene.attempt.won


def test_a_win_and_an_unfinished_pack_reach_the_teacher(tmp_path):
    game = start("three-questions", step=2)
    flip(game, "0:2")
    for places in (("0:2", "0:1"), ("0:1", "0:0")):
        game.click("pack:add")
        flip(game, *places)
    play(game)
    play(start("the-bell-game", step=2))
    names = ("three-questions", "the-bell-game")
    tried_hard = {"the-bell-game": replace(record("the-bell-game"), misses=3)}  # Fewer is not being stuck.
    hand_in(
        tmp_path / "reports", "Ada", {entry(name).id: tried_hard.get(name) or record(name) for name in names}
    )
    page = tmp_path / "class.html"
    assert main(["merge", str(tmp_path / "reports"), "--out", str(page)]) == 0
    assert record("three-questions").stars == 3
    assert "Three questions" in page.read_text("utf-8") and "Perhaps shuffling helps" in page.read_text(
        "utf-8"
    )
