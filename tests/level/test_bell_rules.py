"""The Bell games against closed forms, and what a level file may say about them."""

import math
from dataclasses import replace

import numpy as np
import pytest

from campaign_levels import level
from spin_arcade.cli.main import main
from spin_arcade.files.resources import LEVELS
from spin_arcade.level.bell.games import ANGLES, CHSH, DOWN, MERMIN, UP
from spin_arcade.level.bell.limits import limit_of_angles, match_table
from spin_arcade.level.bell.match import Match
from spin_arcade.level.bell.teams import AtomTeam, CardTeam, chance_of_match
from spin_arcade.level.level_file import level_text, load_level
from spin_arcade.level.play.attempt import Attempt
from spin_arcade.level.proof.level_proof import prove
from spin_arcade.physics.errors import InputError

CHAPTER = LEVELS / "8-entangled-pairs"
SINGLET = level("beat-the-cards").bench
FAN = ((90, 0, 45, 135),)
TSIRELSON = (2 + math.sqrt(2)) / 4


def edited(tmp_path, name, old, new):
    text = (CHAPTER / f"{name}.toml").read_text("utf-8")
    assert old in text
    (tmp_path / "bell.toml").write_text(text.replace(old, new, 1), "utf-8")
    return tmp_path / "bell.toml"


def test_all_cards_lose_an_odd_number_of_the_four_and_five_or_more_of_the_nine():
    assert sorted(map(CHSH.card_wins, CHSH.every_card)) == [1] * 8 + [3] * 8
    assert sorted(map(MERMIN.card_wins, MERMIN.every_card)) == [0] * 2 + [4] * 6


@pytest.mark.parametrize(("game", "limit"), [(CHSH, 3 / 4), (MERMIN, 4 / 9)])
def test_no_pack_beats_the_best_cards(game, limit):
    rng, cards = np.random.default_rng(1), game.every_card
    packs = [tuple(cards[i] for i in rng.integers(len(cards), size=rng.integers(1, 7))) for _ in range(200)]
    assert max(CardTeam(game, pack).rate for pack in packs) == pytest.approx(limit)


def test_the_explanations_fit_the_cards_that_they_are_shown_with():
    answers = [CHSH.card_answers(CHSH.example, asked) for asked in CHSH.walk]
    assert answers == [(UP, DOWN)] * 4
    assert [CHSH.wins(asked, (UP, DOWN)) for asked in CHSH.walk] == [True, True, True, False]
    lost = {asked for asked in MERMIN.pairs if not CardTeam(MERMIN, (MERMIN.example,)).chance(asked)}
    assert lost == {(0, 0), (1, 1), (2, 2), (0, 1), (1, 0)}


def test_singlet_atoms_win_as_the_cosine_says():
    for angles in np.random.default_rng(2).choice(ANGLES, (10, 4)).tolist():
        a0, a1, b0, b1 = np.radians(angles)
        chsh = np.cos(a0 - b0) + np.cos(a0 - b1) + np.cos(a1 - b0) - np.cos(a1 - b1)
        assert AtomTeam(CHSH, (tuple(angles),), SINGLET).rate == pytest.approx(1 / 2 + chsh / 8)


def test_the_table_of_all_angles_agrees_with_the_engine_for_a_lopsided_pair():
    bench = SINGLET.with_settings("gun", state="|+x,+z> + 2|-y,+x>")
    table = match_table(bench)
    assert not np.allclose(table, table.T)
    for alice, bob in np.random.default_rng(5).integers(len(ANGLES), size=(12, 2)):
        assert table[alice, bob] == pytest.approx(chance_of_match(bench, ANGLES[alice], ANGLES[bob]))


def test_the_best_angles_reach_the_known_limits_and_only_with_entanglement():
    assert limit_of_angles(CHSH, SINGLET).best == pytest.approx(TSIRELSON)
    assert limit_of_angles(MERMIN, SINGLET).best == pytest.approx(1 / 2)
    packed_opposite = level("half-the-time").bench.with_settings("gun", state="|+x,-x>")
    assert limit_of_angles(CHSH, packed_opposite).best == pytest.approx(3 / 4)


@pytest.mark.parametrize(
    ("team", "rate"),
    [
        (AtomTeam(CHSH, FAN, SINGLET), TSIRELSON),
        (AtomTeam(MERMIN, ((0, 120, 240),), SINGLET), 1 / 2),
        (CardTeam(CHSH, ((UP, UP, DOWN, DOWN), (UP, UP, UP, UP))), 1 / 2),
    ],
)
def test_single_rounds_and_bulk_both_come_to_the_exact_rate(team, rate):
    single, bulk = (Match(team, np.random.default_rng(3)) for _ in range(2))
    for _ in range(300):
        single.score(single.deal())
    bulk.play(20_000)
    for match, rounds in ((single, 300), (bulk, 20_000)):
        assert match.played.total() == rounds and set(match.played) == set(team.game.pairs)
        assert abs(match.share - rate) < 3.5 * math.sqrt(rate * (1 - rate) / rounds)


@pytest.mark.parametrize(
    ("atoms", "goal", "won", "played", "luck"),
    [
        (False, None, 2, 2, 1),
        (False, 0.75, 751, 1000, 1),
        (False, 0.75, 750, 1000, 0),
        (False, 0.75, 749, 1000, -1),
        (True, 0.78, 870, 1000, 0),
        (True, 0.78, 840, 1000, 0),
        (True, None, 15, 20, -1),
        (True, 0.9, 18, 20, 1),
    ],
)
def test_a_tally_is_called_luck_exactly_when_it_would_mislead(atoms, goal, won, played, luck):
    match = Match(AtomTeam(CHSH, FAN, SINGLET) if atoms else CardTeam(CHSH, (CHSH.example,)), None)
    match.won[0, 0], match.played[0, 0] = won, played
    assert match.luck(goal) == luck


def test_bob_sees_a_fair_coin_whatever_alice_is_asked():
    for alice in (0, 1):
        said = AtomTeam(CHSH, FAN, SINGLET).answer_many((alice, 1), 40_000, np.random.default_rng(4))
        assert (said[UP, UP] + said[DOWN, UP]) / 40_000 == pytest.approx(1 / 2, abs=0.01)


def test_giving_up_counts_only_after_enough_different_cards():
    cards = level("the-bell-game")
    attempt = Attempt(replace(cards, steps=cards.steps[1:]), 0)
    for one in CHSH.every_card[:6] * 2:
        attempt.follow((one,))
    assert not attempt.submit().right
    attempt.follow((CHSH.every_card[6],))
    assert attempt.submit().right


def test_check_reports_the_limits_that_it_found(capsys):
    assert main(["check", str(CHAPTER / "beat-the-cards.toml"), str(CHAPTER / "half-the-time.toml")]) == 0
    out = capsys.readouterr().out
    assert "16 cards wins 75%, and of all 331,776 angles in 15° steps 85.4%" in out
    assert "8 cards wins 44.4%, and of all 13,824 angles in 15° steps 50%" in out


@pytest.mark.parametrize(
    ("name", "old", "new", "flaw"),
    [
        ("the-bell-game", 'at_least = "3/4"', "at_least = 0.8", "No cards win more than 75%"),
        ("the-bell-game", 'at_least = "3/4"', "at_least = 0.25", "already won"),
        ("the-bell-game", "at_least = 1", "at_least = 0.75", "some cards win 75%"),
        ("the-bell-game", '["down", "up", "down", "up"],', "", "wins 66.7%, and needs 75%"),
        ("beat-the-cards", '"85%"', '"86%"', "No angles win more than 85.4%"),
        ("half-the-time", '"singlet"', '"|+x,-x>"', "always differ at equal angles"),
    ],
)
def test_check_finds_an_unfair_game(tmp_path, name, old, new, flaw):
    assert flaw in " ".join(prove(load_level(edited(tmp_path, name, old, new))).problems)


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("the-bell-game", '"down", "down"]', '"down"]', "Alice's Sun, Alice's Moon, Bob's Sun, Bob's Moon"),
        ("the-bell-game", '"down", "down"]', '"down", "left"]', "cannot hold 'left'"),
        ("the-bell-game", "pack = 6", "pack = 3", "4 lists, and pack allows 3"),
        ("the-bell-game", "give_up_after = 7", "give_up_after = 17", "up to 16"),
        ("the-bell-game", "give_up_after = 7", "", "needs a solution"),
        ("the-bell-game", "at_least = 1", "", "needs one target"),
        ("beat-the-cards", "[0, 315,", "[0, 316,", "multiple of 15"),
        ("beat-the-cards", "[0, 315,", "[0, inf,", "multiple of 15"),
        ("beat-the-cards", "by_hand = 3", "pack = 2", 'only for using = "cards"'),
        ("beat-the-cards", ', down = "b_down"', "", "counter of its own"),
    ],
)
def test_a_wrong_file_is_refused_with_the_cause(tmp_path, name, old, new, cause):
    with pytest.raises(InputError, match=r"bell\.toml") as error:
        load_level(edited(tmp_path, name, old, new))
    assert cause in str(error.value)


@pytest.mark.parametrize("sealed", [False, True])
def test_a_bell_level_is_written_and_read_back(tmp_path, sealed):
    (tmp_path / "copy.toml").write_text(level_text(level("the-bell-game"), sealed), "utf-8")
    assert load_level(tmp_path / "copy.toml") == level("the-bell-game")


def test_the_worksheet_has_room_for_plans_and_only_the_key_tells(tmp_path):
    folder = tmp_path / "bell"
    folder.mkdir()
    for name in ("the-bell-game.toml", "beat-the-cards.toml"):
        (folder / name).write_bytes((CHAPTER / name).read_bytes())
    assert main(["worksheet", str(folder), "--out", str(tmp_path / "sheet.html")]) == 0
    sheet, key = ((tmp_path / name).read_text("utf-8") for name in ("sheet.html", "sheet-key.html"))
    assert "It wins" in sheet and CHSH.rule in sheet
    for answer in ("Moon 300°", "This wins 85.4%", "no cards win more than 75%"):
        assert answer in key and answer not in sheet
    assert "Why it cannot" not in sheet
