"""Pair benches that several tests share."""

from spin_arcade.files.presets import preset
from spin_arcade.physics.devices import Analyzer, Counter, PairGun
from spin_arcade.physics.experiment import Experiment

TURNED = preset("17-turned-apart").experiment


def crowded():
    """Spin 1, with five counters and an open exit on the left, and a bare counter on the right."""
    devices = {
        "gun": PairGun(left="a", right="bare"),
        "a": Analyzer("x", up="b", zero="c1", down="c2"),
        "b": Analyzer("z", up="d", zero="c3"),
        "d": Analyzer("x", up="c4", down="c5"),
    }
    return Experiment(devices | dict.fromkeys(("c1", "c2", "c3", "c4", "c5", "bare"), Counter()), "1")
