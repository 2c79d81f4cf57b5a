"""In a level, a per cent is a share of the atoms fired. A question about some of them uses counts."""

import re

import pytest

from campaign_levels import ENTRIES, entry
from driver import Driver
from spin_arcade import probabilities
from spin_arcade.analysis.notation import percent
from spin_arcade.campaign.progress import Progress
from spin_arcade.cli.main import main
from spin_arcade.level.play.bookmark import Bookmark
from spin_arcade.level.steps import Predict
from spin_arcade.level.steps.passing import count_out_of, is_about_some

BETS_ON_SOME = [
    pytest.param(each, index, id=f"{each.path.stem}-{index + 1}")
    for each in ENTRIES
    for index, step in enumerate(each.level.steps)
    if isinstance(step, Predict) and is_about_some(each.level.start(index), step.among)
]
TEACHERS_LEVEL = """
[devices]
gun = { kind = "gun", state = "random", to = "first" }
first = { kind = "analyzer", axis = "x", up = "last" }
last = { kind = "analyzer", axis = "theta", angle = 60, up = "top", down = "low" }
top = { kind = "counter", label = "Top" }
low = { kind = "counter", label = "Low" }
[[level.steps]]
goal = "predict"
brief = "Bet."
among = ["top", "low"]
wrong = [0.5, 0.5]
"""


def open_step(each, index):
    Progress(pytest.fail).note_play(each.id, Bookmark(index))
    game = Driver.game(each.path)
    if each.level.look_inside:
        game.click("skip")
    assert game.scene.attempt.index == index
    return game


def drawn(game, words):
    game.send()
    words.clear()
    game.picture()
    return list(words)


def place_bet(game, name, share):
    rect = game.app.ui.hotspots[f"bar:{name}"].rect
    game.click((rect.left + 10 + share * (rect.width - 20), game.point(f"bar:{name}").y))


@pytest.mark.parametrize("each", ENTRIES, ids=lambda each: each.path.stem)
def test_every_counter_of_every_step_reads_its_share_of_the_atoms_fired(each, words):
    for index in range(len(each.level.steps)):
        if index in each.level.builds and not each.level.has_fixed_solution(index):
            continue  # It cannot be opened before its secret has been found.
        game = open_step(each, index)
        if game.scene.play.screen.replaces_bench:
            continue
        simulation = game.bench.simulation
        fired = min(700, simulation.allowance or 700)
        simulation.do(fired)
        game.send()
        texts, tally, picked = drawn(game, words), simulation.tally, game.bench.view.display.picked
        bet = game.scene.play.screen.sheet
        asked = game.scene.attempt.step.among if getattr(bet, "in_counts", False) else ()
        for name in simulation.experiment.counters:
            count, wing_of = tally.counts[name], simulation.experiment.wing_of
            if picked and wing_of(name) != wing_of(picked):
                count = tally.coincidences[picked, name] + tally.coincidences[name, picked]
            if name in asked:
                passed = sum(tally.counts[one] for one in asked)
                assert game.bench.view.shares[name] == count / passed, (index, name)
            elif count and fired >= 50:  # A handful has no per cent.
                assert percent(count / fired, 0) in texts, (index, name)


@pytest.mark.parametrize(("each", "index"), BETS_ON_SOME)
def test_a_bet_on_some_atoms_is_asked_and_answered_in_counts(each, index, words):
    game, step = open_step(each, index), each.level.steps[index]
    place_bet(game, step.among[0], 0.3)
    texts = drawn(game, words)
    assert any(text.endswith(": 30 of 100 that pass") for text in texts)
    assert [text for text in texts if re.search(r"(: \d+|\d+ )%|% to place", text)] == []
    bench = game.scene.attempt.bench
    bet = (0.3, 0.7, 0)[: len(step.among)]
    for text in (step.miss(bench, bet).text, step.answer_text(bench)):
        assert text.startswith("Of 100 that pass") and "%" not in text


@pytest.mark.parametrize("name", ["ask-twice", "ask-sideways", "short-memory"])
def test_the_counters_tell_in_the_terms_of_the_bet_whether_it_was_right(name, words):
    game = open_step(entry(name), 0)
    truth = game.scene.attempt.step.shares(game.scene.attempt.bench)
    place_bet(game, "up", 0.3)
    game.click("submit")
    game.wait(5)
    texts = drawn(game, words)
    tags = (re.fullmatch(r"Bet [37]0, got (\d+) of 100", text) for text in texts)
    readings = [int(tag[1]) for tag in tags if tag]
    per_cents = [text for text in texts if re.fullmatch(r"\d+%", text)]
    assert len(per_cents) == len(game.bench.experiment.counters) - len(truth)
    assert sorted(readings) == pytest.approx(sorted(100 * share for share in truth.values()), abs=5)


def test_those_bets_include_filters_and_heaps_of_pairs_but_not_whole_stations():
    asked = {param.id for param in BETS_ON_SOME}
    assert {"ask-sideways-1", "one-road-at-a-time-2", "the-eraser-3"} <= asked
    assert not {"always-opposite-2", "no-signal-2", "both-roads-1"} & asked


def test_a_teachers_bet_among_some_counters_keeps_its_meaning(tmp_path, words):
    path = tmp_path / "week" / "filter.toml"
    path.parent.mkdir()
    path.write_text(TEACHERS_LEVEL)
    game = Driver.game(path)
    game.settle()
    place_bet(game, "top", 0.75)
    assert {"Top: 75 of 100 that pass", "Bet: 25 of 100"} <= set(drawn(game, words))
    # The mark stands where the counter's bar will end if the bet is right.
    assert probabilities(game.bench.experiment)["top"] == pytest.approx(3 / 8)
    assert game.bench.view.display.marks["top"].share == pytest.approx(0.75)
    game.click("submit")
    game.wait(3)
    assert game.bench.view.shares["top"] == pytest.approx(0.75, abs=0.05)
    assert game.scene.attempt.won
    assert Progress(pytest.fail).profile.record("week/filter").first_bets == {"1": {"top": 0.75, "low": 0.25}}
    assert main(["worksheet", str(path.parent), "--out", str(tmp_path / "sheet.html")]) == 0
    pages = " ".join(page.read_text("utf-8") for page in tmp_path.glob("sheet*.html"))
    assert "Count only those that pass" in pages and "Of 100 that pass: Top 75, Low 25." in pages


def test_an_arrow_that_only_some_atoms_have_gives_its_chances_in_counts(words):
    some, every = (drawn(Driver.game(entry(name).path), words) for name in ("where-is-y", "four-suspects"))
    assert any(re.fullmatch(r"X-up: shadow .*, so \d+ of 100", text) for text in some)
    assert any(re.fullmatch(r"X-up: shadow .*, so \d+%", text) for text in every)


def test_only_none_is_counted_as_0():
    assert [count_out_of(share) for share in (0, 1e-4, 1 / 3, 1)] == ["0", "0.01", "33.3", "100"]
