"""The puzzles of Magnets, against sums done by hand."""

from math import cos, radians

import pytest

from campaign_levels import level
from spin_arcade import probabilities
from spin_arcade.level.proof.level_proof import solved_bench


def survives(degrees):
    """The share of a message that gets past a spy whose axis is so many degrees from its needles."""
    return (1 + cos(radians(degrees)) ** 2) / 2


@pytest.mark.parametrize(
    ("name", "counter", "shares"),
    [
        ("the-scenic-route", "ups", [1, 0]),
        ("made-to-measure", "large", [cos(radians(30)) ** 2]),
        ("double-agent", "yes", [survives(40), 1 - survives(40), survives(50), 1 - survives(50)]),
    ],
)
def test_each_shipment_gets_the_share_worked_out_by_hand(name, counter, shares):
    machine = solved_bench(level(name))
    found = [probabilities(case.applied(machine))[counter] for case in level(name).steps[0].cases]
    assert found == pytest.approx(shares, abs=1e-9)


@pytest.mark.parametrize(("time", "wins"), [(16, False), (18, True), (20, False)])
def test_waste_not_is_lost_with_more_scrap_than_the_tolerance(time, wins):
    machine = solved_bench(level("no-waste")).with_settings("m1", time=time)
    assert (level("no-waste").steps[0].miss(machine) is None) == wins
