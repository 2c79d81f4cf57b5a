"""spin-arcade bench: how fast the game runs on this machine."""

import argparse
import gc
import json
import os
import tempfile
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import product
from statistics import mean, median, quantiles
from time import perf_counter, process_time
from typing import Any

import numpy as np
import pygame
from pygame.event import Event

from ..arcade.rush.bot import Bot
from ..arcade.rush.waves import WAVE_SECONDS
from ..desktop.window import Window, next_events, start_without_display
from ..files.presets import INTERFEROMETER, preset
from ..physics.devices import WINGS, Analyzer, Counter, Device, Gun, Magnet, PairGun
from ..physics.errors import InputError
from ..physics.exact import solve
from ..physics.experiment import Experiment
from ..physics.results import coincidences
from ..physics.simulation import RATES, Simulation
from ..scenes.app import App
from ..scenes.bench.bench import Bench
from ..scenes.lab.scene import LabScene
from ..scenes.rush.play import RushPlay
from ..scenes.rush.scene import RushScene
from ..scenes.start import start_game
from ..view.bench.parts import Part
from ..view.pixels.sprites import halo
from ..view.rush.field import field_of, toward

_SIZE = (1920, 1080)
_ATOMS = 5200
_FRAMES = 600
_FRAME_SECONDS = 1 / 60
_ZOOM_TO_EDIT = 24.0
_BUSIEST_WAVE = 2  # Doubles has the most atoms on the road, and bursts jars
_DRAGGED = {"dial": Part("magnet2", "time"), "device": Part("magnet2")}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")


def execute(arguments: argparse.Namespace) -> int:
    # A folder of its own keeps the player's settings and notebook out of it.
    with tempfile.TemporaryDirectory() as folder:
        os.environ["SPIN_ARCADE_HOME"] = folder
        window = _window()
        figures = {name: round(value, 3) for name, value in _measure(window).items()}
    report: dict[str, object] = {**figures, "video_driver": window.driver}
    table = "\n".join(f"{name:<28}{value}" for name, value in report.items())
    print(json.dumps(report) if arguments.json else table)
    return 0


def _measure(window: Window) -> dict[str, float]:
    single = preset(INTERFEROMETER).experiment
    figures = _frame_times(window, single)
    pairs = _frame_times(window, in_both_wings(single))
    figures |= _solver_times()
    figures |= {
        f"goggles_{name}": value for name, value in _frame_times(window, single, goggles=True).items()
    }
    figures["pairs_in_flight"] = pairs.pop("atoms_in_flight")
    figures |= {f"pairs_{name}": value for name, value in pairs.items()}
    for devices, (what, part) in product((20, 200), _DRAGGED.items()):
        times, name = _drag_times(window, devices, part), f"drag_{what}_{devices}_ms"
        figures |= {f"{name}_median": median(times), f"{name}_worst": max(times)}
    times = _rush_times(window)
    return figures | {"rush_cpu_ms_median": median(times), "rush_cpu_ms_worst": max(times)}


def _window() -> Window:
    try:
        return Window(_SIZE)
    except InputError:
        start_without_display()
        return Window(_SIZE)


def _milliseconds(work: Callable[[], object]) -> float:
    start = perf_counter()
    work()
    return (perf_counter() - start) * 1000


def _lab(window: Window, experiment: Experiment) -> tuple[App, Bench]:
    app = start_game(window.surface, seed=1)
    app.sound.muted = True
    lab = app.kept(LabScene)
    lab.open_bench(experiment)
    return app, lab.bench


def in_both_wings(single: Experiment) -> Experiment:
    """A pair gun with a copy of the `single` experiment's devices in each wing."""
    first = single.gun.target("to")
    devices: dict[str, Device] = {"gun": PairGun(left=f"left {first}", right=f"right {first}")}
    for wing, name in product(WINGS, single.reachable[1:]):
        wires: dict[str, Any] = {key: f"{wing} {to}" for _, key, to in single.wires_from(name) if to}
        devices[f"{wing} {name}"] = replace(single.devices[name], at=None, **wires)
    return Experiment(devices, single.spin)


def _frame_times(window: Window, experiment: Experiment, goggles: bool = False) -> dict[str, float]:
    app, bench = _lab(window, experiment)
    bench.view.display.goggles = goggles
    simulation = bench.simulation
    simulation.rate = RATES[1]
    simulation.go()
    for _ in range(3):
        # Fill the bench, then trim the rate so that the wanted number stays in flight.
        for _ in range(300):
            app.frame([], _FRAME_SECONDS, picture=False)
        simulation.rate *= _ATOMS / experiment.gun.atoms / simulation.in_flight
    floor = _barest_frame(window, _ATOMS)
    gc.freeze()
    frames, floors, atoms = [], [], []
    for _ in range(_FRAMES + 30):
        next_events(wait=False)
        frames.append(_milliseconds(lambda: window.frame(app, [], _FRAME_SECONDS)))
        floors.append(_milliseconds(floor))
        atoms.append(simulation.in_flight)
    return {
        "atoms_in_flight": mean(atoms[-_FRAMES:]),
        "frame_ms_median": median(frames[-_FRAMES:]),
        "frame_ms_p99": quantiles(frames[-_FRAMES:], n=100)[-1],
        "floor_ms_median": median(floors[-_FRAMES:]),
    }


def _barest_frame(window: Window, atoms: int) -> Callable[[], None]:
    """The least that a frame could do: copy a background, add a 28 px glow an atom, and flip."""
    background = window.surface.copy()
    glow = pygame.Surface((28, 28), depth=32)
    glow.blit(halo(0, 14, (64, 200, 255)))
    places = np.random.default_rng(1).integers(0, (_SIZE[0] - 28, _SIZE[1] - 28), (atoms, 2)).tolist()
    sprites = [(glow, place) for place in places]

    def frame() -> None:
        window.surface.blit(background)
        window.surface.fblits(sprites, pygame.BLEND_RGB_ADD)
        window.flip()

    return frame


def _drag_times(window: Window, devices: int, part: Part) -> list[float]:
    """Whole frames, with the gun firing, as the pointer drags a part a little further in each."""
    app, bench = _lab(window, _chain(devices))
    bench.simulation.go()
    window.frame(app, [], _FRAME_SECONDS)
    camera = bench.view.camera
    camera.zoom_by(max(1.0, _ZOOM_TO_EDIT / camera.zoom), bench.view.rect_of(part).center)
    for _ in range(90):
        window.frame(app, [], _FRAME_SECONDS)
    rect = bench.view.rect_of(part)
    grip = pygame.Vector2(rect.centerx, rect.centery if part.kind == "time" else rect.top + 2) * app.ui.scale
    window.frame(app, [Event(pygame.MOUSEBUTTONDOWN, pos=grip, button=pygame.BUTTON_LEFT)], _FRAME_SECONDS)
    before = bench.experiment
    gc.freeze()  # as the window does before its first frame
    moves = ([Event(pygame.MOUSEMOTION, pos=grip + (5 * step, step))] for step in range(3, 83))
    times = [_milliseconds(partial(window.frame, app, events, _FRAME_SECONDS)) for events in moves]
    if bench.experiment == before:
        raise RuntimeError("the drag did not take hold")
    return times


def _rush_times(window: Window) -> list[float]:
    """The processor time of each whole frame of one wave, as a bot plays it with the pointer."""
    app = start_game(window.surface, seed=1)
    app.sound.muted = True
    app.show(scene := RushScene(app))
    scene.play = RushPlay(app, seed=1)
    game, bot, times = scene.play.game, Bot(error=8, delay=0.1, seed=1), []
    start = _BUSIEST_WAVE * WAVE_SECONDS
    while game.clock < start - 1:
        game.dial = bot.steer(game, _FRAME_SECONDS)
        game.advance(_FRAME_SECONDS)
    gc.freeze()
    while game.clock < start + WAVE_SECONDS:
        next_events(wait=False)
        pointer = field_of(*app.ui.rect).dial + toward(bot.steer(game, _FRAME_SECONDS), 150)
        began = process_time()
        window.frame(app, [Event(pygame.MOUSEMOTION, pos=pointer * app.ui.scale)], _FRAME_SECONDS)
        if game.clock >= start:
            times.append((process_time() - began) * 1000)
    return times


def _chain(count: int) -> Experiment:
    """Magnet, analyzer and a counter to the side, over and over."""
    devices: dict[str, Device] = {"gun": Gun("x+", to="magnet1")}
    links = (count - 2) // 3
    for link in range(1, links + 1):
        devices[f"magnet{link}"] = Magnet("z", time=1, to=f"analyzer{link}")
        devices[f"analyzer{link}"] = Analyzer(
            "x", up=f"magnet{link + 1}" if link < links else "end", down=f"counter{link}"
        )
        devices[f"counter{link}"] = Counter()
    return Experiment(devices | {"end": Counter()})


def _solver_times() -> dict[str, float]:
    simulation = Simulation(preset(INTERFEROMETER).experiment, seed=1)
    # Each ladder has angles of its own, so that no solve finds another's eigenvectors cached.
    solves = [_milliseconds(partial(solve, _ladder(3 + turn / 97))) for turn in range(21)]
    mixers = [_milliseconds(partial(solve, _mixers(3 + turn / 97))) for turn in range(21)]
    pairs = [_milliseconds(partial(coincidences, _pairs(3 + turn / 97))) for turn in range(21)]
    return {
        "solve_ladder_24_ms": median(solves),
        "solve_mixers_200_ms": median(mixers),
        "solve_pairs_40_ms": median(pairs),
        "do_million_ms": median(_milliseconds(lambda: simulation.do(10**6)) for _ in range(21)),
    }


def _ladder(degrees_a_rung: float) -> Experiment:
    devices: dict[str, Device] = {"gun": Gun("x+", to="a0"), "a24": Counter()}
    for rung in range(24):
        on = f"a{rung + 1}"
        devices[f"a{rung}"] = Analyzer("theta", angle=degrees_a_rung * (rung + 1), up=on, zero=on, down=on)
    return Experiment(devices, spin="1", watch=True)


def _pairs(degrees_a_link: float) -> Experiment:
    """40 devices of spin 1. Each wing has eight mixers in a row, and the left one has a third counter."""
    devices: dict[str, Device] = {"gun": PairGun(left="left0", right="right0"), "left-zero": Counter()}
    for side, wing in enumerate(WINGS, 1):
        for link in range(8):
            on, turn, angle = f"{wing}{link + 1}", f"{wing}-turn{link}", degrees_a_link * link * side
            devices[f"{wing}{link}"] = Analyzer("theta", angle=angle, up=turn, zero=on, down=on)
            devices[turn] = Magnet("z", time=degrees_a_link * side, to=on)
        devices[f"{wing}8"] = Analyzer("y", up=f"{wing}-up", down=f"{wing}-down")
        devices |= dict.fromkeys((f"{wing}-up", f"{wing}-down"), Counter())
    return (
        Experiment(devices, spin="1").with_wire("left8", "zero", "left-zero").with_lamp("left0", "zero", True)
    )


def _mixers(degrees_a_link: float) -> Experiment:
    """200 devices: interferometers end to end, each with a magnet in one arm that makes its join a mixer."""
    devices: dict[str, Device] = {"gun": Gun("x+", to="a0"), "a99": Counter()}
    for link in range(99):
        on = f"a{link + 1}"
        devices[f"a{link}"] = Analyzer("theta", angle=degrees_a_link * link, up=f"m{link}", zero=on, down=on)
        devices[f"m{link}"] = Magnet("z", time=degrees_a_link, to=on)
    return Experiment(devices, spin="1").with_lamp("a0", "zero", True)
