import random

import numpy as np
import pytest

from benches import CASES, random_bench
from spin_arcade import load, probabilities
from spin_arcade.analysis.quantities import Quantity
from spin_arcade.analysis.secrecy import Knowledge, Secrets


def secret_devices(bench, hidden=(), revealed=False):
    known = Knowledge(bench, Secrets(frozenset(hidden)), revealed)
    return {name for name in bench.devices if known.device(name) is None}


def test_unknown_guns_are_secret_until_revealed_and_hidden_devices_always():
    bench = load(CASES / "unknown-3-along-y.toml")
    assert secret_devices(bench) == {"gun"}
    assert secret_devices(bench, revealed=True) == set()
    assert secret_devices(bench, ["gun"], revealed=True) == {"gun"}
    assert secret_devices(bench.with_settings("gun", state="y+")) == set()


def test_what_does_not_depend_on_the_secret_is_still_known():
    knowledge = Knowledge(load(CASES / "fig3-watched.toml"), Secrets(frozenset({"gun"})))
    assert knowledge.beam_state("gun", "to") is None
    assert knowledge.intensity("first", "up") is None
    assert Quantity("probability", "top").predict(knowledge) is None
    assert knowledge.beam_state("first", "up") == pytest.approx(np.diag([1, 0]))
    assert Quantity("probability", "top", among="last").predict(knowledge) == pytest.approx(0.5)


def test_whatever_is_told_is_true_of_the_real_bench():
    told = withheld = 0
    for seed in range(100):
        bench = random_bench(seed)
        secret = random.Random(seed).choice([name for name in bench.reachable if name not in bench.counters])
        knowledge = Knowledge(bench, Secrets(frozenset({secret})), revealed=True)
        for counter, chance in probabilities(bench).items():
            shown = Quantity("probability", counter).predict(knowledge)
            assert shown is None or shown == pytest.approx(chance, abs=1e-9)
            told, withheld = told + bool(shown), withheld + (shown is None)
    assert min(told, withheld) > 50
