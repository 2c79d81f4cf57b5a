import math
import random
import re
import shutil
from functools import cache
from itertools import islice, product

import pytest

from folders import TESTS
from spin_arcade.arcade.rush.ending import explain, lesson_of, rank_of
from spin_arcade.arcade.rush.game import HINT_SECONDS, TRIAL_ATOMS, WARM_UP_SECONDS, RushGame
from spin_arcade.arcade.rush.orders import orders, reachable_orders
from spin_arcade.arcade.rush.scores import PLACES, Score, earns_place, open_scores, ranked
from spin_arcade.arcade.rush.waves import WAVES

BEARINGS = {"x+": 0, "y+": 90, "x-": 180, "y-": 270}


def top_share(wave_number, state, setting):
    """By hand, without the solver."""
    if wave_number == 0:
        return float(state[1] == "+") if "xyz"[setting[0]] == state[0] else 0.5
    if wave_number == 2:
        lamps, shutter, last = setting
        if last == 1:
            return (0.5, 0, 1)[shutter]
        return 0.5 if lamps or shutter else float(state == "x+")
    turn = 30 * setting[0] * (-1 if wave_number == 1 else 1)
    return math.cos(math.radians(BEARINGS[state] + turn) / 2) ** 2


def settings_of(game):
    return list(product(*(range(len(control.choices)) for control in game.wave.controls)))


def idle(game, rng):
    return game.setting


def guessing(game, rng):
    return rng.choice(settings_of(game))


def cycling(game, rng):
    every = settings_of(game)
    return every[(every.index(game.setting) + 1) % len(every)]


def cycling_until_green(game, rng):
    waiting = game.simulation.tally.counted < TRIAL_ATOMS
    return game.hint or (game.setting if game.on_target or waiting else cycling(game, rng))


def cycling_at_a_glance(game, rng):
    """Moves on as soon as a few atoms put the needle well off the band."""
    low, high = game.order.band
    slack = 0.1 * (low < high)
    near = game.simulation.tally.counted < 6 or low - slack <= game.needle <= high + slack
    return game.setting if near else cycling(game, rng)


def knowing(game, rng):
    return game.order.nearest(game.setting)


def planning(game, rng):
    both = game.order.solutions & game.coming[0].solutions
    return min(both) if both and game.setting not in game.order.solutions else knowing(game, rng)


@cache
def game_of(player, seed, pace=1.0):
    """The player acts every `pace` seconds."""
    game, rng, step = RushGame(seed), random.Random(seed), 0
    while not game.over:
        step += 1
        game.skip_warm_up()
        if step % round(pace / 0.05) == 0:
            for control, choice in enumerate(player(game, rng)):
                game.choose(control, choice)
        game.advance(0.05, game.simulation.advance(0.05))
    return game


@pytest.mark.parametrize("wave_number", range(len(WAVES)))
def test_every_order_is_reachable(wave_number):
    pool = reachable_orders(wave_number)
    assert set(islice(orders(3, wave_number), 400)) == set(pool)
    for order in pool:
        shares = [top_share(wave_number, order.state, setting) for setting in order.solutions]
        assert min(shares) == pytest.approx(order.share)
        assert max(shares) == pytest.approx(order.share)


def test_a_seed_fixes_the_orders():
    first, again, other = (list(islice(orders(seed, 1), 10)) for seed in (5, 5, 6))
    assert first == again != other


@pytest.mark.parametrize("seed", [1, 2])
def test_a_player_who_cycles_scores_under_a_quarter_of_one_who_understands(seed):
    mashers = [(idle, 1), (guessing, 2.5), (cycling, 0.3), (cycling, 2.5), (cycling_until_green, 0.3)]
    mashers.append((cycling_at_a_glance, 0.2))
    best = max(game_of(player, seed, pace).score for player, pace in mashers)
    assert 0 < 4 * best < game_of(knowing, seed).score


def test_planning_pays():
    planned, unplanned = (sum(game_of(who, seed).score for seed in (1, 2, 3)) for who in (planning, knowing))
    assert planned > 1.05 * unplanned


def test_the_orders_shown_ahead_are_the_ones_that_come():
    game, expected = RushGame(2), list(islice(orders(2, 0), 6))
    game.skip_warm_up()
    for number in range(4):
        assert [game.order, *game.coming] == expected[number : number + 3]
        game.choose(0, *knowing(game, None))
        while game.filled == number:
            play_for(game, 0.05)


def test_no_counter_ever_shows_an_atom_that_the_bench_on_screen_could_not_send():
    game, rng, certain = RushGame(5), random.Random(5), 0
    while not game.over:
        if rng.random() < 0.04:
            for control, choice in enumerate(rng.choice((knowing, guessing))(game, rng)):
                game.choose(control, choice)
        play_for(game, 0.05)
        share, tally = top_share(game.wave_number, game.order.state, game.setting), game.simulation.tally
        assert game.delivered <= tally.counted
        if round(share, 9) in (0, 1) and tally.counted:
            certain += 1
            assert game.needle == round(share)
    assert certain > 200


def test_a_wrong_try_ends_the_streak_but_a_slip_put_right_at_once_does_not():
    for seconds, streak in ((0.3, 2), (2, 0)):
        game = RushGame(4)
        game.skip_warm_up()
        game.choose(0, *knowing(game, None))
        while not game.filled:
            play_for(game, 0.05)
        wrong = [way for way in settings_of(game) if way not in game.order.solutions]
        for way in [*game.order.solutions, *wrong]:
            game.choose(0, *way)
        play_for(game, seconds)
        game.choose(0, *knowing(game, None))
        while game.filled == 1:
            play_for(game, 0.05)
        assert (game.streak, bool(game.bonus)) == (streak, bool(streak))


def test_the_ending_fits_the_game():
    good, poor = game_of(planning, 1), game_of(cycling_until_green, 1, 0.3)
    assert [sum(game.wave_scores) for game in (good, poor)] == [good.score, poor.score]
    assert min(good.wave_scores) > max(poor.wave_scores)
    assert rank_of(good.score) == ("Beam master", None)
    assert (rank_of(7999), rank_of(8000)[0]) == (("Visitor", "Apprentice"), "Apprentice")
    assert "the odds" in lesson_of(good)
    assert lesson_of(poor) == explain(*max(poor.troubles, key=poor.troubles.get))


@pytest.mark.parametrize("wave_number", [1, 3])
def test_the_angle_in_a_lesson_gives_its_share(wave_number):
    for order in reachable_orders(wave_number):
        angle = re.search(r"(\d+)°", explain(wave_number, order))
        assert math.cos(math.radians(int(angle[1]) if angle else 0) / 2) ** 2 == pytest.approx(order.share)


def play_for(game, seconds):
    for _ in range(round(seconds / 0.05)):
        game.advance(0.05, game.simulation.advance(0.05))


def test_a_warm_up_stops_the_clock_and_pays_nothing():
    game = RushGame(4)
    game.choose(0, *min(game.order.solutions))
    play_for(game, WARM_UP_SECONDS - 0.5)
    assert game.simulation.tally.counted > 100
    assert (game.clock, game.score, game.delivered) == (0, 0, 0)


@pytest.mark.parametrize(("delay", "streak"), [(0, 1), (HINT_SECONDS + 1, 0)])
def test_a_hinted_order_earns_no_streak_or_bonus_but_its_points_are_safe(delay, streak):
    game = RushGame(4)
    play_for(game, WARM_UP_SECONDS + delay)
    assert game.hint == (None if streak else min(game.order.solutions))
    game.choose(0, *min(game.order.solutions))
    while not game.filled:
        play_for(game, 0.05)
    assert (game.streak, game.bonus > 0) == (streak, bool(streak))
    banked = game.score
    game.choose(0, next(choice for choice in range(3) if (choice,) not in game.order.solutions))
    play_for(game, 5)
    assert game.score >= banked >= 300


def test_the_first_format_opens(home):
    home.mkdir()
    shutil.copy(TESTS / "fixtures/format-1/rush-scores.json", home)
    assert open_scores(pytest.fail).value == (Score("ABC", 21400, 7), Score("XY", 950, 481516))


def test_a_damaged_table_is_set_aside(home):
    home.mkdir()
    (home / "rush-scores.json").write_text('{"format":1,"scores":[{"initials":3,"points":1,"seed":1}]}')
    notices = []
    assert open_scores(notices.append).value == ()
    assert "damaged" in notices[0]


def test_a_full_table_takes_only_a_better_score():
    table = ranked(*(Score("A", points, 1) for points in range(20)))
    assert len(table) == PLACES
    assert not earns_place(table, 12)
    assert earns_place(table, 13)
