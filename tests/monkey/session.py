"""One short session, and what must hold during and after it."""

import math
import random
from unittest import mock
from weakref import WeakSet

import tomli_w

from driver import screen
from spin_arcade.files.experiment_file import experiment_data, read_experiment
from spin_arcade.files.toml.documents import parse_document
from spin_arcade.physics.exact import solve
from spin_arcade.physics.simulation import Simulation
from spin_arcade.scenes.app import App
from spin_arcade.scenes.lab.scene import LabScene
from spin_arcade.scenes.start import start_game
from spin_arcade.view.bench.view import BenchView

from .fence import fenced_in
from .player import Monkey
from .starts import STARTS

EVENTS = 1000
# A session that has wandered into another part of the game ends, so that each scene gets its share.
_MOST_ACTIONS_AWAY = 30


def play_session(scene, seed, folder, events=EVENTS):
    """Returns the number of events sent. The same scene and seed play the same session."""
    rng = random.Random(f"{scene} {seed}")
    # Errors must not be recovered from, and waiting for the disk would only cost time.
    with fenced_in(folder), mock.patch.object(App, "_recover_from", _raise), mock.patch("os.fsync"):
        game = Monkey(start_game(screen(), seed=seed), rng)
        with _noting_views(game), _checking_counts():
            STARTS[scene](game, rng)
            game.send()
            game.events = 0
            _play(game, events)
        game.app.quit()
    return game.events


def _raise(app, error):
    raise error


def _package(scene):
    return type(scene).__module__.rpartition(".")[0]


def _noting_views(game):
    draw = BenchView.draw

    def noting(view, canvas, *arguments, **options):
        if canvas is game.app.ui and view not in game.views:
            game.views.append(view)
        draw(view, canvas, *arguments, **options)

    return mock.patch.object(BenchView, "draw", noting)


def _checking_counts():
    """Only where the gun has fired: thumbnails and previews are given made-up counts."""
    advance, fire_one, do, live = Simulation.advance, Simulation.fire_one, Simulation.do, WeakSet()

    def checking(simulation, seconds):
        events, tally = advance(simulation, seconds), simulation.tally
        assert simulation not in live or tally.fired == tally.landed + simulation.in_flight, tally
        return events

    def noting(fire):
        def firing(simulation, *atoms):
            live.add(simulation)
            return fire(simulation, *atoms)

        return firing

    return mock.patch.multiple(Simulation, advance=checking, fire_one=noting(fire_one), do=noting(do))


def _play(game, events):
    own, lab, away = _package(game.scene), game.app.kept(LabScene), 0
    firsts, open_bench = [lab.bench.history.current], lab.bench.open

    def opening(experiment):
        # Noted at once, since an edit may follow in the same frame.
        open_bench(experiment)
        firsts.append(lab.bench.history.current)

    lab.bench.open = opening
    while game.events < events and away < _MOST_ACTIONS_AWAY and game.app.running:
        game.act()
        away = 0 if _package(game.scene) == own else away + 1
    for experiment in (lab.bench.experiment, *(view.sight.known.experiment for view in game.views)):
        _check_valid(experiment)
    if game.app.running:
        game.picture()
        _check_undo(game, lab, firsts)


def _check_valid(experiment):
    saved = parse_document(tomli_w.dumps(experiment_data(experiment)), "the saved bench")
    assert read_experiment(saved).same_physics(experiment)
    solution = solve(experiment)
    assert math.isclose(sum(solution.counters.values()) + solution.lost, experiment.gun.atoms)


def _check_undo(game, lab, firsts):
    game.app.show(lab)
    game.send()
    history = lab.bench.history
    while history.can_move(-1):
        before = history.current
        game.click("undo")
        assert history.current is not before, "The Undo button did nothing."
    # Showing the laboratory may have opened a bench, if the conventions were changed elsewhere.
    assert lab.bench.experiment == firsts[-1]
