"""Puts what each engine reports into one form, so that they can be compared."""

import math

import pytest


def _ends(counters, lost_at, spilled):
    return (
        {("counted", name): value for name, value in counters.items()}
        | {("lost", wire.source, wire.exit): value for wire, value in lost_at.items()}
        | {("spilled", name): value for name, value in spilled.items()}
    )


def solution_ends(solution):
    return _ends(solution.counters, solution.lost_at, solution.spilled)


def tally_ends(tally):
    return _ends(tally.counts, tally.lost_at, tally.spilled)


def assert_same_chances(found, expected):
    every = found.keys() | expected.keys()
    assert {end: found.get(end, 0) for end in every} == pytest.approx(
        {end: expected.get(end, 0) for end in every}, abs=1e-9
    )


def assert_counts_fit(counts, chances, atoms):
    """Within five standard deviations, with slack for rare ends and none for impossible ones."""
    for end in counts.keys() | chances.keys():
        chance = chances.get(end, 0)
        allowed = 5 * math.sqrt(atoms * chance * (1 - chance)) + 3 if chance else 0
        assert abs(counts.get(end, 0) - atoms * chance) <= allowed, end
