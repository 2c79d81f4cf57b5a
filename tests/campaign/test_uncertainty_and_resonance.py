"""The answers in the levels on uncertainty, energy and resonance, against their benches and closed forms."""

from itertools import product

import numpy as np
import pytest

from campaign_levels import level
from spin_arcade import probabilities
from spin_arcade.level.changes import apply_changes
from spin_arcade.physics.parsing.expressions import parse_formula


def averages(bench):
    return [2 * probabilities(bench.with_settings("ask", axis=axis))["up"] - 1 for axis in "xyz"]


def spread(average):
    return np.sqrt(max(0, 1 - average**2))


def flipped(bench, **settings):
    return probabilities(bench.with_settings("turn", **settings))["down"]


@pytest.fixture(scope="module")
def states():
    """The averages at X, Y and Z, and the product of two spreads, for the states that the dials reach."""
    bench = level("the-least-doubt").bench
    dials = product(range(19), range(0, 36))
    found = [averages(apply_changes(bench, {"tip": {"time": a}, "swing": {"time": b}})) for a, b in dials]
    return [(x, y, z, spread(x) * spread(y)) for x, y, z in found]


@pytest.mark.parametrize("index", [0, 1])
def test_the_spreads_to_be_measured_are_those_of_the_bench(index):
    doubt = level("the-least-doubt")
    x, y, z = averages(doubt.start(index))
    assert doubt.steps[index].value == pytest.approx([spread(x), spread(y), z], abs=0.005)


def test_only_the_right_law_survives_every_state(states):
    laws = {
        "ΔX ΔY = |⟨Z⟩|": lambda x, z, both: abs(both - abs(z)) < 1e-6,
        "ΔX ΔY ≤ |⟨Z⟩|": lambda x, z, both: both <= abs(z) + 1e-6,
        "ΔX ΔY ≥ |⟨Z⟩|": lambda x, z, both: both >= abs(z) - 1e-6,
        "ΔX ΔY ≥ ⟨Z⟩ + ⟨X⟩": lambda x, z, both: both >= z + x - 1e-6,
        "ΔX ΔY is never zero": lambda x, z, both: both > 1e-6,
    }
    step = level("the-least-doubt").steps[2]
    labels = [option.label for option in step.answer.options]
    assert [law for law in labels if all(laws[law](x, z, both) for x, _, z, both in states)] == [step.value]


def test_the_limit_is_met_just_when_an_average_across_z_is_zero(states):
    assert level("the-least-doubt").steps[3].value == "All with ⟨X⟩ or ⟨Y⟩ zero"
    for x, y, z, both in states:
        assert both**2 == pytest.approx(z**2 + (x * y) ** 2, abs=1e-9)
        assert (abs(both**2 - z**2) < 1e-9) == (abs(x * y) < 1e-9)


@pytest.mark.parametrize(("index", "gap"), [(0, 1 - 0), (1, 1 - -1), (2, 0 - -1)])
def test_the_only_frequency_in_each_curve_is_the_energy_gap(index, gap):
    clock = level("the-energy-gap")
    curve = [probabilities(clock.start(index).with_settings("turn", time=time))["up"] for time in range(72)]
    assert list(np.flatnonzero(abs(np.fft.rfft(curve)) > 1e-6)) == [0, gap]
    assert clock.steps[index].value == gap


@pytest.mark.parametrize("dial", [5, 23, 40])
def test_the_tilted_magnet_follows_rabis_formula(dial):
    tilted, t = level("the-tilted-magnet"), dial * np.pi / 36
    first, second, peak = (parse_formula(step.value[0])(t).real for step in tilted.steps)
    assert [first, second] == pytest.approx([flipped(tilted.start(index), time=dial) for index in (0, 1)])
    assert peak == pytest.approx(flipped(tilted.start(2), polar=5 * dial))
    assert flipped(tilted.bench, time=dial, polar=70) == pytest.approx(
        (np.sin(np.radians(70)) * np.sin(t)) ** 2
    )


def flipped_by_a_rotating_field(detuning, time):
    """Steps through time in the laboratory, where a drive of strength 1 rotates under a strong Z field."""
    state, precession, steps = np.array([1, 0j]), 6.0, 4000
    for moment in (np.arange(steps) + 0.5) * time / steps:
        drive = np.exp(1j * (precession - detuning) * moment)
        field, strength = (
            np.array([[precession, drive.conjugate()], [drive, -precession]]),
            np.hypot(precession, 1),
        )
        angle = strength * time / steps / 2
        state = np.cos(angle) * state - 1j * np.sin(angle) * field @ state / strength
    return abs(state[1]) ** 2


@pytest.mark.parametrize("detuning", [1, 2, 3])
def test_the_tilted_magnet_stands_for_a_field_that_really_rotates(detuning):
    resonance = level("resonance")
    peak = parse_formula(resonance.steps[1].value[detuning - 1])(0).real
    assert peak == pytest.approx(1 / (1 + detuning**2))
    assert peak == pytest.approx(
        flipped_by_a_rotating_field(detuning, np.pi / np.hypot(1, detuning)), abs=1e-4
    )
    tilt = round(np.degrees(np.arctan2(1, detuning)))
    assert flipped(resonance.start(1), polar=tilt) == pytest.approx(peak, abs=0.01)


def test_a_flipping_pulse_first_does_nothing_at_the_stated_detuning():
    stated = parse_formula(level("resonance").steps[3].value[0])(0).real
    *before, there = (flipped_by_a_rotating_field(detuning, np.pi) for detuning in np.linspace(0, stated, 7))
    assert before[0] == pytest.approx(1, abs=1e-4) and before == sorted(before, reverse=True)
    assert there == pytest.approx(0, abs=1e-4) and before[-1] > 0.01
