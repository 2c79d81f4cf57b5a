import math
import shutil
from collections import deque
from functools import cache
from pathlib import Path
from statistics import mean

import pytest

from spin_arcade.arcade.rush.bot import Bot
from spin_arcade.arcade.rush.game import RushGame
from spin_arcade.arcade.rush.scores import PLACES, Score, earlier_scores, earns_place, open_scores, ranked
from spin_arcade.arcade.rush.waves import SHOWING_SECONDS, WAVE_SECONDS, Arrival, stream

FIXTURES = Path(__file__).parents[1] / "fixtures"
STEP = 1 / 30
SEEDS = range(6)
BOTS = {"expert": (8, 0.1), "good": (18, 0.2), "novice": (35, 0.3)}
SPINS = {"hands off": 0, "spinning slowly": 90, "spinning": 500}


@cache
def played(player, seed):
    game, bot = RushGame(seed), Bot(*BOTS[player], seed) if player in BOTS else None
    while not game.over:
        game.dial = bot.steer(game, STEP) if bot else SPINS[player] * game.clock
        game.advance(STEP)
    return game


def share_of_expert(player):
    return mean(played(player, seed).score / played("expert", seed).score for seed in SEEDS)


def game_of(arrivals, seed=1):
    game = RushGame(seed)
    game.coming = deque(arrivals)
    return game


def fire(game, dial):
    game.dial = dial
    return game.advance(game.coming[0].time - game.clock + 1e-6)


def test_an_expert_beats_a_novice_by_about_two_to_one():
    assert 1.7 < 1 / share_of_expert("novice") < 2.5
    assert share_of_expert("novice") < share_of_expert("good") < 0.95


@pytest.mark.parametrize("player", SPINS)
def test_not_aiming_scores_little(player):
    assert share_of_expert(player) < 0.15


def test_the_results_fit_cos_squared_and_not_a_straight_line():
    # Games on one seed share their luck, so each seed is used once.
    players = ["hands off", "spinning", "novice"] * 2
    shots = [shot for seed in SEEDS for shot in played(players[seed], seed).measurements]

    def chi_squared(law):
        groups = [[shot for shot in shots if min(5, shot.angle // 30) == sixth] for sixth in range(6)]
        assert all(len(group) > 100 for group in groups)
        return sum(
            sum(up - law(angle) for angle, up in group) ** 2
            / sum(law(angle) * (1 - law(angle)) for angle, _ in group)
            for group in groups
        )

    one_in_a_thousand = 22.46  # for six degrees of freedom
    assert chi_squared(lambda angle: math.cos(math.radians(angle) / 2) ** 2) < one_in_a_thousand
    assert chi_squared(lambda angle: 1 - angle / 180) > one_in_a_thousand


def test_five_in_a_row_raise_the_multiplier_to_eight_and_a_miss_resets_it():
    game = game_of(Arrival(6 + index / 10, "plain", (70,)) for index in range(47))
    points = [fire(game, 70)[0].points for _ in range(45)]
    assert points == [10 * times for times in (1, 2, 3, 4, 5, 6, 7, 8, 8) for _ in range(5)]
    assert [fire(game, dial)[0].points for dial in (250, 70)] == [0, 10]
    assert (game.score, game.best_streak) == (sum(points) + 10, 45)


def test_a_spark_must_go_down():
    game = game_of(Arrival(time, "spark", (70,)) for time in (6, 7))
    assert (game.odds(250), game.odds(70)) == pytest.approx((1, 0))
    assert [(result.up, result.hit) for dial in (250, 70) for result in fire(game, dial)] == [
        (False, True),
        (True, False),
    ]


@pytest.mark.parametrize(("dial", "chance", "forgiven"), [(0, 0.8536, True), (90, 0.5, False)])
def test_a_double_forgives_a_miss_only_near_the_middle(dial, chance, forgiven):
    game = game_of(Arrival(6 + index / 10, "double", (315, 45)) for index in range(300))
    assert game.odds(dial) == pytest.approx(chance, abs=1e-4)
    hits = sum(result.hit for _ in range(300) for result in fire(game, dial))
    assert hits / 600 == pytest.approx(chance, abs=0.045)
    assert (game.streak == hits) == forgiven


@pytest.mark.parametrize(("step", "chance"), [(22.5, math.cos(math.pi / 16) ** 16), (-22.5, 0.733), (0, 0)])
def test_the_staircase_drags_the_needle_either_way_round(step, chance):
    results = []
    for seed in range(200):
        game = game_of((Arrival(6 + lap / 4, "big", (40,), lap) for lap in range(8)), seed)
        while game.coming:
            results += fire(game, 40 + step * (game.coming[0].lap + 1))
    assert len(results) == 200
    assert mean(result.hit for result in results) == pytest.approx(chance, abs=0.08)
    assert {(result.points, result.forgiven) for result in results} == (
        {(80, False), (0, True)} if step else {(0, False)}
    )


def test_each_demonstration_is_free_and_shows_good_play():
    game = played("hands off", 0)
    free = [result for result in game.results if result.arrival.free]
    assert {result.arrival.time // WAVE_SECONDS for result in free} == {0, 1, 2, 3}
    assert not any(result.points for result in free)
    assert all(result.hit or result.forgiven for result in free)
    game = RushGame(0)
    game.advance(SHOWING_SECONDS)
    assert (game.seconds_left, game.streak, game.measurements) == (120, 0, [])


def test_a_seed_fixes_the_stream():
    assert stream(3) == stream(3) != stream(4)
    assert [arrival.time for arrival in stream(3)] == sorted(arrival.time for arrival in stream(3))


def test_the_earlier_table_opens_whole_and_is_left_alone(home):
    home.mkdir()
    sample = FIXTURES / "format-1/rush-scores.json"
    shutil.copy(sample, home)
    open_scores(pytest.fail).update(lambda table: (*table, Score("NEW", 5, 1)))
    assert earlier_scores(pytest.fail) == (Score("ABC", 21400, 7), Score("XY", 950, 481516))
    assert open_scores(pytest.fail).value == (Score("NEW", 5, 1),)
    assert (home / sample.name).read_bytes() == sample.read_bytes()


def test_the_sample_of_the_current_table_opens(home):
    home.mkdir()
    shutil.copy(FIXTURES / "rush-dial-1/rush-dial-scores.json", home)
    assert open_scores(pytest.fail).value == (Score("DEF", 18900, 12), Score("Q", 1240, 90210))


def test_a_damaged_table_is_set_aside(home):
    home.mkdir()
    (home / "rush-dial-scores.json").write_text('{"format":1,"scores":[{"initials":3,"points":1,"seed":1}]}')
    notices = []
    assert open_scores(notices.append).value == ()
    assert "damaged" in notices[0]


def test_a_full_table_takes_only_a_better_score():
    table = ranked(*(Score("A", points, 1) for points in range(20)))
    assert len(table) == PLACES
    assert not earns_place(table, 12)
    assert earns_place(table, 13)
