"""The tape, the table and the filter, and the instruments on a pair bench."""

import csv
import json
import math
import shutil
from pathlib import Path
from unittest import mock

import pytest

from driver import Driver
from folders import TESTS
from pair_benches import TURNED, crowded
from spin_arcade.analysis.hidden_instructions import instructions_line
from spin_arcade.analysis.notebook import Notebook
from spin_arcade.analysis.report import entry_summary
from spin_arcade.analysis.secrecy import Knowledge, Secrets
from spin_arcade.analysis.sweep import Knob
from spin_arcade.files.resources import PRESETS
from spin_arcade.files.storage import home
from spin_arcade.physics.devices import PairGun
from spin_arcade.physics.experiment import Experiment
from spin_arcade.scenes.bench.gun_swap import with_pair_gun
from spin_arcade.view.bench import view
from spin_arcade.view.bench.parts import Part

APART, ERASER = PRESETS / "17-turned-apart.toml", PRESETS / "18-quantum-eraser.toml"
SAMPLE = TESTS / "fixtures" / "format-2" / "notebook.json"


def painted(game, words):
    game.settle()
    words.clear()
    game.picture()
    return list(words)


def choose(game, menu, text):
    game.click(menu)
    game.send()
    game.click(next(f"popup:{item.key}" for item in game.app.overlays[-1]._items if item.text == text))
    game.send()


def sweep(game):
    game.key("f6")
    game.settle()
    game.click("sweep:start")
    game.wait(5.5)
    return game.scene.dock.open


def export(game, widget, path):
    game.click(widget)
    game.key("ctrl+a")
    game.type(str(path))
    game.key("return")
    return path.read_text("utf-8-sig")


def test_only_a_pair_bench_has_a_board():
    game = Driver.game()
    assert not game.has("pairs")
    game.drop(APART)
    game.send()
    assert game.has("pairs")


@pytest.mark.parametrize("size", [(1280, 720), (1024, 768)])
def test_the_board_covers_no_device(size):
    game = Driver.game(ERASER, size)
    for experiment in (game.bench.experiment, TURNED.with_spin("1"), crowded()):
        game.bench.open(experiment)
        for _ in ("with an instrument", "without"):
            game.key("f3")
            game.settle()
            board = game.app.ui.where("pairs")
            assert game.app.ui.rect.contains(board)
            assert not any(
                board.colliderect(game.bench.view.rect_of(Part(name))) for name in experiment.devices
            )


def test_the_table_and_the_figures_follow_the_counts(words):
    game = Driver.game(APART, (1280, 720))
    game.click("do10000")
    table, seen = game.bench.simulation.tally.coincidences, painted(game, words)
    assert all(str(count) in seen for count in table.values())
    assert float(seen[seen.index("Agree") + 1].rstrip("%")) == pytest.approx(75, abs=2)
    assert float(seen[seen.index("Correlation") + 1]) == pytest.approx(0.5, abs=0.04)


def test_the_tape_lists_each_pair_with_the_newest_first_drawn(words):
    game = Driver.game()
    game.bench.open(crowded())
    game.click("do1000")
    seen = painted(game, words)
    signs = {None: "×"} | {name: name[1] for name in ("c1", "c2", "c3", "c4", "c5")}
    newest = [signs[left] for left, _ in list(game.bench.simulation.tally.latest_coincidences)[::-1][:4]]
    assert "".join(sign + "1" for sign in newest) in "".join(seen)
    assert "Left others" in seen or "others" in seen


def test_the_filter_is_applied_once_a_frame(monkeypatch):
    game = Driver.game(APART, (1280, 720))
    game.click("do1000")
    game.click("pairs:pick:right_up")
    spy = mock.Mock(wraps=view.filtered)
    monkeypatch.setattr(view, "filtered", spy)
    game.picture()
    assert game.bench.picked and spy.call_count == 1


@pytest.mark.parametrize("undo", ["pairs:all", "pairs:pick:right_up", Part("right_up"), "escape"])
def test_a_pick_filters_the_other_station_and_is_easy_to_undo(words, undo):
    game = Driver.game(APART, (1280, 720))
    game.click("do1000")
    tally = game.bench.simulation.tally
    game.click("pairs:pick:right_up")
    seen = painted(game, words)
    assert f"Left now counts only the {tally.counts['right_up']} pairs with Right up." in " ".join(seen)
    assert seen.count(str(tally.coincidences["left_up", "right_up"])) == 2  # in the table, and on the counter
    assert str(tally.counts["left_up"]) not in seen and seen.count("filtered") == 2
    game.key(undo) if undo == "escape" else game.click(undo)
    seen = painted(game, words)
    assert str(tally.counts["left_up"]) in seen and "filtered" not in seen


def test_a_counter_picks_once_there_is_something_to_filter_and_until_it_is_deleted():
    game = Driver.game(APART)
    game.settle()
    game.click(Part("left_up"))
    assert game.bench.picked is None
    game.click("do1000")
    game.click(Part("left_up"))
    assert game.bench.picked == "left_up"
    game.key("delete", "ctrl+z")
    assert game.bench.picked is None


def test_covered_counters_cover_the_board(words):
    game = Driver.game(APART, (1280, 720))
    game.click("pairs:pick:right_up")
    game.bench.view.display.covered = frozenset(game.bench.experiment.counters)
    game.settle()
    board = game.app.ui.pixels(game.app.ui.where("pairs").inflate(-12, -12))
    game.click("do1000")
    game.settle()
    game.picture()
    written = [text for text, rect in game.app.ui.written if board.colliderect(rect)]
    assert written.count("?") == 7 and not any(letter.isdigit() for letter in "".join(written))
    assert not game.has("pairs:pick:right_up") and game.bench.picked is None


def test_a_sweep_draws_the_correlation_beside_the_straight_line():
    game = Driver.game(APART)
    panel = sweep(game)
    game.click("sweep:tab:compare")
    game.click("sweep:theory")
    theory, points, _, line = panel.plot.series
    assert theory.y == pytest.approx([-math.cos(math.radians(x - 120)) for x in theory.x], abs=1e-9)
    assert points.y == pytest.approx([-math.cos(math.radians(x - 120)) for x in points.x], abs=0.25)
    assert line.x == pytest.approx([0, 120, 300, 360]) and line.y == pytest.approx([1 / 3, -1, 1, 1 / 3])
    game.click("sweep:tab:plot")
    choose(game, "sweep:kind", "How often the two agree")
    assert panel.plot.series[-1].y == pytest.approx([2 / 3, 0, 1, 2 / 3])
    choose(game, "sweep:kind", "One coincidence")
    theory, points, _ = panel.plot.series
    assert theory.y == pytest.approx([math.sin(math.radians(x - 120) / 2) ** 2 / 2 for x in theory.x])
    assert points.label == "Left up and Right up"


@pytest.mark.parametrize(
    ("known", "why"),
    [
        (Knowledge(TURNED.with_spin("1")), "spin ½"),
        # It gives the whole cosine here, and hidden instructions are just what it has.
        (Knowledge(TURNED.with_settings("gun", state="opposite-x")), "fully entangled"),
        (Knowledge(TURNED.with_settings("gun", state="hardy")), "fully entangled"),
        (Knowledge(TURNED.with_settings("left", axis="z")), "a turn that passes"),
        (Knowledge(TURNED.with_settings("left", blocked={"up"})), "every atom counted"),
        (Knowledge(TURNED, Secrets(frozenset({"left"}))), "secret"),
        (Knowledge(TURNED, Secrets(frozenset({"gun"}))), "secret"),
    ],
)
def test_the_straight_line_is_left_out_where_it_means_nothing(known, why):
    assert why in instructions_line(known, Knob("right", "angle"), 0, 360)


@pytest.mark.parametrize(("axis", "depth"), [("x", 1), ("y", 0)])
def test_an_erasers_fringes_appear_with_a_pick_and_vanish_without(axis, depth):
    game = Driver.game(ERASER)
    game.bench.open(game.bench.experiment.with_settings("right", axis=axis))
    panel = sweep(game)
    for target, sign in (("pairs:pick:right_up", -1), ("pairs:pick:right_down", 1), ("pairs:all", 0)):
        game.click(target)
        game.send()
        (points,) = panel.plot.series
        expected = [(1 + sign * depth * math.cos(math.tau * dial / 72)) / 2 for dial in points.x]
        assert points.label == "Left up" and points.y == pytest.approx(expected, abs=0.18)
    game.click("sweep:tab:plot")
    choose(game, "sweep:among", "Only Right up")
    assert game.bench.picked == "right_up" and panel.plot.caption == "Out of the pairs with Right up"


def test_the_probe_shows_a_mixture_and_on_request_the_pair(words):
    game = Driver.game(APART)
    game.key("f3")
    assert "On its own, this atom is a mixture" in " ".join(painted(game, words))
    game.click("probe:whose:pair")
    game.click("probe:basis:z")
    seen = painted(game, words)
    assert {"1/√2   (chance 50%)", "−1/√2   (chance 50%)"} < set(seen) and "Entangled:" in " ".join(seen)
    game.bench.open(TURNED.with_settings("gun", state="opposite-x"))
    assert "Not entangled" in " ".join(painted(game, words))
    game.bench.secrets = Secrets(frozenset({"gun"}))
    assert "ntangled" not in " ".join(painted(game, words))


def test_statistics_takes_each_share_out_of_its_own_wing(words):
    game = Driver.game(APART)
    game.click("do1000")
    game.key("f5")
    game.settle()
    game.click("statistics:theory")
    assert sum(text.startswith("Theory 50%") for text in painted(game, words)) == 4
    game.click("statistics:view:average")
    assert any(text.startswith("Theory 0.500") for text in painted(game, words))


def test_every_instrument_survives_an_awkward_pair_bench(words):
    game = Driver.game()
    for experiment in (crowded(), Experiment({"gun": PairGun()})):
        game.bench.open(experiment)
        game.click("do1000")
        said = {}
        for key in ("f2", "f3", "f4", "f5", "f6", "f7"):
            game.key(key)
            said[key] = " ".join(painted(game, words))
        assert "cannot show a pair" in said["f4"]


def test_the_notebook_keeps_and_exports_coincidences(tmp_path):
    game = Driver.game(APART)
    game.bench.open(TURNED.with_settings("left", blocked={"down"}))
    game.click("do1000")
    table = dict(game.bench.simulation.tally.coincidences)
    game.click("reset")
    sweep(game)
    game.click("pairs:pick:right_up")
    game.key("f7")
    game.settle()
    run, swept = Notebook(pytest.fail).entries
    assert run.points[0].pairs == table and run.atoms == 1000 and swept.plotted.partner == "right_up"
    rows = csv.DictReader(export(game, "notebook:csv", tmp_path / "n.csv").splitlines())
    counts = {(row["counter"], row["partner"]): int(row["count"]) for row in rows if row["row"] == "1"}
    assert counts["Left up", "Right up"] == table["left_up", "right_up"]
    assert counts["Lost on the left", ""] == counts["Lost", "Right up"] + counts["Lost", "Right down"] > 400
    page = export(game, "notebook:report", tmp_path / "n.html")
    assert f"<td>Left lost, Right up</td><td>{table[None, 'right_up']}</td>" in page and "1,000 pairs" in page


def test_a_notebook_needs_format_2_only_while_it_has_pairs():
    home().mkdir(parents=True, exist_ok=True)
    path = Path(shutil.copy(SAMPLE, home()))
    notebook = Notebook(pytest.fail)
    single, run, swept = notebook.entries
    assert sum(run.points[0].pairs.values()) == 1000 and swept.plotted.partner == "right_up"
    notebook.annotate(single, "kept")
    assert json.loads(path.read_text())["format"] == 2
    notebook.remove([run, swept])
    assert json.loads(path.read_text())["format"] == 1


def test_a_notebook_row_names_its_filter_and_each_devices_wing(words):
    game = Driver.game(ERASER)
    sweep(game)
    game.click("pairs:pick:right_up")
    game.key("f7")
    seen = " ".join(painted(game, words))
    assert "Out of the pairs with Right up" in seen and "pair singlet; left " in seen
    assert entry_summary(game.app.notebook.entries[-1]).endswith("; right analyzer Y")


def test_the_table_has_room_for_lost_atoms_before_any_is_fired():
    game = Driver.game(APART)
    game.bench.open(game.bench.experiment.with_spin("1"))
    game.settle()
    before = game.app.ui.where("pairs").copy()
    game.click("do1000")
    game.settle()
    assert game.bench.simulation.tally.lost and game.app.ui.where("pairs") == before


def test_unlabelled_counters_go_by_the_tables_words(words):
    game = Driver.game(PRESETS / "01-one-analyzer.toml", (1280, 720))
    game.bench.open(with_pair_gun(game.bench.experiment, "x"))
    game.key("f5")
    seen = painted(game, words)
    titles = ["Left up", "Left down", "Right up", "Right down"]
    assert [text for text in seen if text.endswith(": 0")] == [f"{title}: 0" for title in titles]
    assert set(titles) < set(seen) and "counter1" not in seen


def test_the_guns_state_can_be_clicked_where_it_is_written_on_a_small_bench():
    game = Driver.game(ERASER, (1280, 720))
    game.settle()
    game.picture()
    (written,) = (rect for text, rect in game.app.ui.written if text == "Singlet")
    game.click((written.centerx, written.bottom - 2))
    assert game.has("gun:fires:pair")


def test_the_strip_ends_before_the_drawer_in_a_narrow_window():
    game = Driver.game(APART, (1024, 768))
    game.click("unfold")
    game.key("f3")
    game.settle()
    assert game.app.ui.where("goggles").right <= game.app.ui.where("drawer/back").left


def test_a_pairs_number_never_lies_on_a_device():
    game, numbers = Driver.game(APART, (1280, 720)), 0
    game.click("one")
    while game.bench.simulation.in_flight:
        game.wait(0.05)
        game.picture()
        pixels, view = game.app.ui.pixels, game.bench.view
        bodies = [pixels(view.rect_of(Part(name))) for name in game.bench.experiment.devices]
        badges = [rect for text, rect in game.app.ui.written if text == "1"]
        beside = [rect for rect in badges if not any(box.contains(rect) for box in bodies)]
        assert all(rect.inflate(20 - rect.width, 0).collidelist(bodies) < 0 for rect in beside)
        numbers += len(beside)
    assert numbers > 10
