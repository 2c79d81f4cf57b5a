"""A carried part shows what letting go will do, and letting go does just that."""

from collections import Counter as Tally

import numpy as np
import pytest
from pygame import Vector2

from benches import random_bench, random_pair_bench
from campaign_levels import entry
from driver import Driver
from spin_arcade import Analyzer, Counter, Experiment, Gun
from spin_arcade.layout.mirror import facing, inlet_of, outlet_of
from spin_arcade.scenes.bench.editing import carrying
from spin_arcade.scenes.level.scene import LevelScene
from spin_arcade.view.bench.parts import Part

START = Experiment(
    {"gun": Gun(to="sort", at=(0, 0)), "sort": Analyzer(up="top", at=(8, 0)), "top": Counter(at=(14, -2))}
)


@pytest.fixture
def ghosts(monkeypatch):
    """The two ends of each ghost wire that is drawn."""
    drawn, draw = [], carrying.draw_free_wire

    def noting(ui, bench, start, end, *more):
        drawn.append((start, end))
        draw(ui, bench, start, end, *more)

    monkeypatch.setattr(carrying, "draw_free_wire", noting)
    return drawn


def carry(game, source, place, ghosts):
    """Hold `source` over `place`, and return the words that are shown."""
    game.press(source)
    game.move(Vector2(place) + (30, 30))
    game.move(place)
    ghosts.clear()
    game.picture()
    return game.app.ui.callout.text if game.app.ui.callout else ""


def laboratory(experiment):
    game = Driver.game()
    game.bench.open(experiment)
    game.settle()
    return game


def puzzle(name):
    game = Driver.game()
    game.app.show(LevelScene(game.app, entry(name), []))
    return game


def random_place(game, rng):
    """On a wire, beyond an exit or anywhere, so that each outcome is met often."""
    view, experiment = game.bench.view, game.bench.experiment
    exits = [wire for name in experiment.reachable for wire in experiment.wires_from(name)]
    exits += 3 * [wire for wire in exits if not wire.target]
    wire = exits[rng.integers(len(exits))]
    x, y = view.tracks[wire].point(rng.uniform(0.3, 1))
    x += 0 if wire.target else 2 * facing(experiment, wire.source, wire.exit)
    place = view.camera.to_screen((x, y) + rng.normal(size=2) * rng.choice([0.2, 2.5]))
    area = game.app.ui.where("bench").inflate(-80, -80)
    return Vector2(np.clip(place, area.topleft, area.bottomright).tolist())


def test_seeded_drops_make_the_wires_that_were_shown_and_no_others(ghosts):
    games = [laboratory(random_bench(seed, size=4)) for seed in range(6)]
    games += [laboratory(random_pair_bench(seed, size=2)) for seed in range(4)]
    games += [puzzle(name) for name in ("the-house-edge", "looking-helps", "echo")]
    outcomes = Tally()
    for seed, game in enumerate(games):
        rng = np.random.default_rng(seed)
        game.settle()
        for _ in range(8):
            kind, place = rng.choice(sorted(game.bench.permissions.parts)), random_place(game, rng)
            before, name = game.bench.history.current, game.bench.experiment.free_name(kind)
            words = carry(game, f"tray:{kind}", place, ghosts)
            shown = list(ghosts)
            game.release(place)
            after = game.bench.history.current
            made, gone = set(after.wires) - set(before.wires), set(before.wires) - set(after.wires)
            assert name in after.devices and len(made) == len(shown)
            promised = 2 if "into this wire" in words else 1 if "gets wired" in words else 0
            assert (len(made), len(gone)) == (promised, promised // 2), words
            for wire in made:
                if wire.target == name:
                    assert shown[0][0] == outlet_of(before, wire.source, wire.exit)
                else:
                    assert shown[1][1] == pytest.approx(inlet_of(before, wire.target))
                    assert ("up exit" in words) == (wire.exit == "up")
            outcomes[promised] += 1
            game.key("ctrl+z")
            game.settle()
    assert min(outcomes[wires] for wires in range(3)) >= 10, outcomes


@pytest.mark.parametrize(
    ("kind", "point", "words", "wires"),
    [
        ("magnet", (4, 0), "It goes into this wire.", 2),
        ("counter", (12, 1), "It gets wired to this exit.", 1),
        ("counter", (4, 0), "It gets no wire here. Try just beyond a ringed exit.", 0),
    ],
)
def test_the_words_show_at_once_and_cover_no_device(kind, point, words, wires, ghosts):
    game = laboratory(START)
    assert carry(game, f"tray:{kind}", game.bench.view.camera.to_screen(point), ghosts) == words
    assert len(ghosts) == wires and game.bench.history.current == START
    bodies = [game.bench.view.rect_of(Part(name)) for name in game.bench.experiment.devices]
    assert game.app.ui.callout.place.collidelist(bodies) < 0


def test_a_part_held_over_the_tray_says_that_it_goes_back(ghosts):
    game = laboratory(START)
    assert carry(game, "tray:magnet", game.point("go"), ghosts) == "Let go to put it back."
    game.release("go")
    assert game.bench.experiment == START


def test_a_wired_part_is_only_moved_and_promises_nothing(ghosts):
    game = laboratory(START)
    place = game.bench.view.camera.to_screen((12, 1))
    assert not carry(game, Part("top"), place, ghosts) and not ghosts
    game.release(place)
    assert game.bench.experiment.wires == START.wires
