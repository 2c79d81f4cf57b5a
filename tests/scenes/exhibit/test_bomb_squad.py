"""Bomb squad: its physics, the worth of its one decision, and its screen."""

import math
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from spin_arcade import Experiment
from spin_arcade.arcade.bomb_squad import BATTERY, LAPS, BombSquadGame, odds_of
from spin_arcade.physics.exact import solve
from spin_arcade.scenes.exhibit.challenges import BOMB
from visitors import ANYWHERE, Visitor, words_on_screen

LAP = BOMB.level.bench


def unrolled(laps, live):
    """The whole test as an ordinary bench, with a magnet and an analyzer for each lap."""
    devices = {name: LAP.devices[name] for name in ("sorter", "top", "bottom")}
    devices["gun"] = replace(LAP.gun, to="nudge0")
    for lap in range(laps + 1):
        gate, onward = f"gate{lap}", f"nudge{lap + 1}"
        to = gate if lap < laps else "sorter"
        devices[f"nudge{lap}"] = replace(LAP.devices["nudge"], time=18 / (laps + 1), to=to)
        if lap < laps:
            devices[gate] = replace(LAP.devices["split"], up=onward, down=onward, blocked=["down"] * live)
    return Experiment(devices=devices)


@pytest.mark.parametrize("laps", [*LAPS, 19])
def test_the_odds_follow_the_closed_form(laps):
    stays = math.cos(math.pi / 2 / (laps + 1)) ** 2
    live, dud = odds_of(LAP, laps, True), odds_of(LAP, laps, False)
    assert (live.proof, live.boom) == pytest.approx((stays ** (laps + 1), 1 - stays**laps))
    assert (dud.proof, dud.boom) == pytest.approx((0, 0))
    assert dud.roads[-1] == pytest.approx(stays)


@pytest.mark.parametrize("live", [True, False])
@pytest.mark.parametrize("laps", [1, 4, 10])
def test_the_odds_are_those_of_the_laboratory(laps, live):
    solution, odds = solve(unrolled(laps, live)), odds_of(LAP, laps, live)
    lost = {wire.source: share for wire, share in solution.lost_at.items()}
    assert odds.proof == pytest.approx(solution.counters["top"], abs=1e-12)
    assert odds.booms == pytest.approx([lost.get(f"gate{lap}", 0) for lap in range(laps)])


def test_looks_end_as_often_as_their_odds_say():
    rng = np.random.default_rng(1)
    looks = [BombSquadGame(LAP, rng).draw_next_test(2) for _ in range(4000)]
    assert {look.ending for look in looks if not look.live} == {"no clue"}
    ends = Counter((look.ending, look.flown) for look in looks if look.live)
    expected = {("boom", 1): 1 / 4, ("boom", 2): 3 / 16, ("proof", 2): 27 / 64, ("no clue", 2): 9 / 64}
    assert {end: count / ends.total() for end, count in ends.items()} == pytest.approx(expected, abs=0.025)


def win_rate(choose, tries=600):
    rng, wins = np.random.default_rng(7), 0
    for _ in range(tries):
        squad = BombSquadGame(LAP, rng)
        while not squad.over:
            squad.tests.append(squad.draw_next_test(choose(rng)))
        wins += squad.won
    return wins / tries


def test_thought_beats_mashing_and_both_ends_of_the_knob():
    assert win_rate(lambda rng: BATTERY // 6) > 0.85
    assert 0.2 < win_rate(lambda rng: int(rng.choice(LAPS))) < 0.35
    assert win_rate(lambda rng: LAPS[0]) < 0.04
    assert win_rate(lambda rng: LAPS[-1]) == 0


def at_the_bombs(seed=1):
    visitor = Visitor(picture_every=7, seed=seed)
    visitor.click(ANYWHERE)
    visitor.click("challenge:bomb")
    return visitor


def test_a_thoughtful_finger_beats_a_mashing_one():
    wins = Counter()
    for seed in range(4):
        thinker, masher = at_the_bombs(seed), at_the_bombs(seed)
        wins["thinker"] += thinker.try_a_crate(thinker.spread_the_battery)
        wins["masher"] += masher.try_a_crate(lambda: None)
        assert thinker.seconds < 45
    assert wins["thinker"] >= 3 and not wins["masher"]


def test_the_knob_shows_its_risk_and_its_price_and_stops_at_its_end():
    visitor = at_the_bombs()
    assert {"Risk of a boom: 50%", "1 lap"} <= set(words_on_screen(visitor))
    visitor.slide(1)
    visitor.key("right")
    visitor.wheel("desk:dial", 3)
    words = words_on_screen(visitor)
    assert {"Risk of a boom: 3%", "80 laps"} <= set(words)
    assert any("too gentle" in text for text in words)
    visitor.key("space", "left", "space")
    visitor.wait_until(lambda: visitor.has("desk:fire"))
    visitor.key("space")
    visitor.wait_until(lambda: visitor.has("next"))
    assert [look.laps for look in visitor.scene.squad.tests] == [80, 40]
    assert "The battery is flat" in words_on_screen(visitor)
    visitor.settle()
    visitor.click("next")
    assert visitor.scene.squad.battery == BATTERY


def test_the_danger_is_stated_and_the_words_at_the_ends_move_the_knob():
    visitor = at_the_bombs()
    assert any("One atom can set a bomb off" in text for text in words_on_screen(visitor))
    laps = []
    for word in ("rough", "gentle", "gentle", "rough"):
        visitor.click(f"desk:{word}")
        laps.append(visitor.scene.laps)
    assert laps == [1, 2, 4, 2]


def test_a_try_that_ends_with_enough_bombs_on_show_names_the_dud():
    named = set()
    for seed in range(6):
        visitor = at_the_bombs(seed)
        while not visitor.has("next"):
            visitor.click("desk:fire")
            visitor.wait_until(lambda v=visitor: v.has("desk:fire") or v.has("next"))
        hidden = all(look.live for look in visitor.scene.squad.tests) and not visitor.scene.squad.won
        assert any("one is a dud" in text for text in words_on_screen(visitor)) == hidden
        named.add(hidden)
    assert named == {True, False}


def test_nothing_shows_what_a_bomb_is_before_the_atom_flies():
    pictures = {}
    for seed in range(12):
        live = BombSquadGame(LAP, np.random.default_rng(seed)).draw_next_test(1).live
        if live not in pictures:
            visitor = at_the_bombs(seed)
            visitor.settle()  # The loop, which differs with the seed, has to fade out.
            pictures[live] = visitor.picture().get_buffer().raw
    assert pictures[True] == pictures[False]


def test_a_win_scores_its_proofs_and_its_spare_battery_and_the_best_stays_on_show():
    visitor = at_the_bombs()
    assert "Score: 0" in words_on_screen(visitor)
    visitor.slide(4 / 6)
    while not visitor.has("next"):
        visitor.click("desk:fire")
        visitor.wait_until(lambda: visitor.has("desk:fire") or visitor.has("next"))
    score = 400 + 10 * (120 - 20 * len(visitor.scene.squad.tests))
    assert f"You scored {score}!" in words_on_screen(visitor)
    visitor.settle()
    visitor.click("again")
    visitor.wait(2)
    assert {"Score: 0", f"Best: {score}"} <= set(words_on_screen(visitor))


def test_a_lost_try_earns_nothing_for_its_battery():
    squad = BombSquadGame(LAP, np.random.default_rng(1))
    while not squad.over:
        squad.tests.append(squad.draw_next_test(1))
    assert squad.battery and not squad.won and squad.score == 100 * squad.proved
