"""Benches that tests share: the named cases, the presets, and seeded random ones."""

import random
from dataclasses import replace

from folders import TESTS
from spin_arcade.files.experiment_file import load
from spin_arcade.files.resources import PRESETS
from spin_arcade.physics.devices import AXES, Analyzer, Counter, Gun, Magnet, PairGun
from spin_arcade.physics.experiment import Experiment
from spin_arcade.physics.spin import EXITS

CASES = TESTS / "cases"
CASE_FILES = sorted(CASES.glob("*.toml"))
PRESET_FILES = sorted(PRESETS.glob("*.toml"))


def random_bench(seed, size=6, spin=None):
    """A gun, `size` analyzers and magnets, and their counters, with every feature turning up often."""
    rng = random.Random(seed)
    spin = spin or rng.choice(list(EXITS))
    exits = EXITS[spin]
    names = [f"d{number}" for number in range(size)]
    counters = []

    def target(index, main_line=True):
        later, roll = names[index + 1 : index + 4], rng.random()
        if later and main_line and rng.random() < 0.9:
            return later[0]
        if later and roll < 0.6:
            return rng.choice([later[0], *later])
        if roll > 0.94:
            return None
        if not counters or rng.random() < 0.85:
            counters.append(f"c{len(counters)}")
        return counters[-1]

    def some_exits(chance):
        return frozenset(name for name in exits if rng.random() < chance)

    devices = {"gun": Gun(_random_state(rng, spin), basis=rng.choice("xz"), to=names[0])}
    for index, name in enumerate(names):
        axis = rng.choice(list(AXES))
        angles = {key: rng.uniform(0, 360) for key in AXES[axis]}
        if rng.random() < 0.3:
            devices[name] = Magnet(axis, **angles, time=rng.randrange(100), to=target(index))
        else:
            main = rng.choice(exits)
            wires = {exit_name: target(index, exit_name == main) for exit_name in exits}
            devices[name] = Analyzer(
                axis, **angles, **wires, watch=some_exits(0.15), blocked=some_exits(0.06)
            )
    return Experiment(devices | dict.fromkeys(counters, Counter()), spin, watch=rng.random() < 0.1)


def random_pair_bench(seed, size=4, spin=None, wing_seeds=None):
    """A pair gun with a `random_bench` for each wing, whose names start with left- and right-."""
    rng = random.Random(seed)
    spin = spin or rng.choice(list(EXITS))
    typed = [complex(rng.gauss(0, 1), rng.gauss(0, 1)) for _ in range(len(EXITS[spin]) ** 2)]
    state = rng.choice(["singlet", typed, typed])
    devices = {"gun": PairGun(state, basis=rng.choice("xz"), left="left-d0", right="right-d0")}
    for wing, wing_seed in zip(("left", "right"), wing_seeds or (2 * seed, 2 * seed + 1), strict=True):
        alone = random_bench(wing_seed, size, spin)
        for name in list(alone.devices)[1:]:
            wires = {wire.exit: f"{wing}-{wire.target}" for wire in alone.wires_from(name) if wire.target}
            devices[f"{wing}-{name}"] = replace(alone.devices[name], **wires)
    return Experiment(devices, spin, watch=rng.random() < 0.1)


def two_stations(state="singlet", alice=None, bob=None, spin="1/2", basis="z"):
    """A pair gun and the analyzers `alice` and `bob`, along Z unless given, with counters like a_up."""
    devices = {"gun": PairGun(state, basis=basis, left="alice", right="bob")}
    for name, analyzer in (("alice", alice), ("bob", bob)):
        wires = {way: f"{name[0]}_{way}" for way in EXITS[spin]}
        devices |= {name: replace(analyzer or Analyzer("z"), **wires)} | dict.fromkeys(
            wires.values(), Counter()
        )
    return Experiment(devices, spin)


def _random_state(rng, spin):
    eigenstate = rng.choice("xyz") + rng.choice("+-" if spin == "1/2" else "+0-")
    typed = tuple(complex(rng.gauss(0, 1), rng.gauss(0, 1)) for _ in EXITS[spin])
    unknown = rng.choice([f"unknown-{rng.randint(1, 3)}", f"spins-{rng.randint(1, 4)}"])
    return rng.choice(["random", eigenstate, unknown, typed])


def chain(length, spin="1/2", rejects=False):
    """Analyzers in a row. Each passes on all its beams, or only `up` with a counter on `down`."""
    devices = {"gun": Gun("x+", to="a0"), f"a{length}": Counter()}
    for index in range(length):
        wires = dict.fromkeys(("up",) if rejects else EXITS[spin], f"a{index + 1}")
        if rejects:
            wires["down"] = f"c{index}"
            devices[f"c{index}"] = Counter()
        devices[f"a{index}"] = Analyzer("theta", angle=7 * index, **wires)
    return Experiment(devices, spin)


def case(name):
    return load(CASES / f"{name}.toml")
