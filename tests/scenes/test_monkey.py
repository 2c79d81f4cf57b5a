"""Random input while atoms fly. MONKEY_EVENTS sets the length of each run."""

import os
import random
import shutil
from pathlib import Path

import pygame
import pytest

from driver import Driver
from spin_arcade.files.resources import LEVELS, PRESETS
from spin_arcade.scenes.bench.scene import BenchScene
from spin_arcade.scenes.lab.scene import LabScene
from spin_arcade.view.bench.parts import Part, parts_of

EVENTS = int(os.environ.get("MONKEY_EVENTS", "1200"))
KEYS = [
    *"agcokrwpstfxyzn12.[]-+",
    *(f"f{number}" for number in range(1, 8)),
    *["space", "return", "tab", "shift+tab", "escape", "delete", "backspace", "left", "up", "right", "down"],
    *["ctrl+z", "ctrl+y", "ctrl+d", "shift+left", "shift+down", "ctrl+left", "page down"],
]
TEXTS = ["7", "1/0", "9**9**9", "-i", "θ⟨é", "=1+1", "\0", " ", "w" * 300]
STARTS = [None, PRESETS / "15-big-bench.toml", *sorted(LEVELS.glob("[0-9]*/*.toml"))[3::16]]


def somewhere(game, rng):
    ui = game.app.ui
    if isinstance(game.scene, BenchScene) and not game.app.overlays and rng.random() < 0.45:
        bench = game.bench.experiment
        name = rng.choice(list(bench.devices))
        return game.point(rng.choice([Part(name), *parts_of(name, bench.devices[name], bench.spin)]))
    if ui.hotspots and rng.random() < 0.75:
        return rng.choice(list(ui.hotspots.values())).rect.center
    return rng.uniform(-20, ui.rect.width + 20), rng.uniform(-20, ui.rect.height + 20)


def act(game, rng):
    """One random action. Returns about how many events it took."""
    point = somewhere(game, rng)
    actions = [
        (30, 3, lambda: game.click(point, rng.choice([1, 1, 1, 3]))),
        (12, 6, lambda: game.drag(point, somewhere(game, rng))),
        (4, 2, lambda: game.press(point)),
        (6, 1, lambda: game.move(point)),
        (4, 1, lambda: game.release(point)),
        (5, 2, lambda: game.wheel(point, rng.choice([-3, -1, 1, 3]))),
        (30, 2, lambda: game.key(rng.choice(KEYS))),
        (3, 1, lambda: game.send(pygame.Event(pygame.TEXTINPUT, text=rng.choice(TEXTS)))),
        (1, 1, lambda: game.send(pygame.Event(pygame.WINDOWFOCUSLOST))),
        (1, 1, lambda: game.resize((rng.randint(640, 1300), rng.randint(450, 900)))),
        (4, 1, game.picture),
    ]
    _, events, action = rng.choices(actions, [weight for weight, _, _ in actions])[0]
    action()
    return events


@pytest.mark.parametrize("seed", range(len(STARTS)))
def test_random_input_breaks_nothing(seed, tmp_path):
    # A copy, because the monkey may well press Save.
    path = STARTS[seed] and Path(shutil.copy(STARTS[seed], tmp_path))
    game, rng, sent = Driver.game(path, seed=seed), random.Random(seed), 0
    lab = game.app.kept(LabScene)
    history, start = lab.bench.history, lab.bench.experiment
    game.key("space")
    while sent < EVENTS:
        sent += act(game, rng)
        game.app.running = True
        # The file picker could otherwise be walked out of the test's own folder.
        if game.has("file:up"):
            game.key("escape")
        if isinstance(game.scene, BenchScene):
            simulation = game.bench.simulation
            assert simulation.tally.fired == simulation.tally.landed + simulation.in_flight
        if lab.bench.history is not history:
            history, start = lab.bench.history, lab.bench.history.current
    game.app.show(lab)
    game.send()
    while history.can_move(-1):
        game.click("undo")
    assert lab.bench.experiment == start
