"""The puzzles of Arrows and Two roads, against sums done by hand."""

from math import cos, radians

import pytest

from campaign_levels import level
from spin_arcade import Analyzer, probabilities
from spin_arcade.campaign.progress import Bookmark
from spin_arcade.level.changes import apply_changes
from spin_arcade.level.play.attempt import Attempt
from spin_arcade.level.proof.level_proof import solved_bench


def keeps(*turns):
    """The share that survives a row of filters, each turned so many degrees from the last."""
    return cos(radians(turns[0] / 2)) ** 2 * keeps(*turns[1:]) if turns else 1


@pytest.mark.parametrize(
    ("name", "counter", "shares"),
    [
        ("cast-no-shadow", "goal", [keeps(60, 60), 0]),
        ("cast-no-shadow", "lab", [keeps(60, 120) + keeps(120, 60), keeps(60)]),
        ("forgery", "goal", [keeps(60, 90), keeps(150, 90), keeps(120, 90)]),
        ("stepping-stones", "goal", [keeps(30, 45, 45, 30, 30)]),
        ("two-customers", "first", [keeps(30, 30), keeps(30, 150)]),
        ("two-customers", "second", [keeps(30, 150, 90, 30), keeps(30, 30, 30, 30)]),
        ("trapdoor", "goal", [keeps(60, 60, 60), 0]),
        ("three-sisters", "bea", [1 / 4, keeps(30, 90), keeps(150, 90)]),
        ("tripwire", "alarm", [0, 3 / 16, 3 / 16]),
        ("counter-spy", "alarm", [0, keeps(45) / 4, keeps(45) / 4]),
        ("fair-fight", "first", [(cos(radians(30)) / 2 + 1 / 2) ** 2 / 2, (cos(radians(30)) - 1) ** 2 / 8]),
        ("leave-no-trace", "vault", [1, 1]),
        ("smuggler", "goal", [5 / 8]),
        ("long-way-round", "goal", [(1 + 1 / 8) ** 2 / 4]),
        ("turntable", "goal", [1 / 2] * 3),
    ],
)
def test_each_shipment_gets_the_share_worked_out_by_hand(name, counter, shares):
    machine = solved_bench(level(name))
    found = [probabilities(case.applied(machine))[counter] for case in level(name).steps[0].cases]
    assert found == pytest.approx(shares, abs=1e-9)


def built(name, first, **analyzers):
    experiment = level(name).bench
    for added in analyzers:
        experiment = experiment.with_device(added, Analyzer())
    for added, analyzer in analyzers.items():
        experiment = experiment.with_device(added, analyzer)
    return apply_changes(experiment, {"gun": {"to": first}})


def test_the_hints_of_never_wrong_lead_to_a_win():
    machine = built(
        "never-wrong",
        "split",
        split=Analyzer("theta", angle=45, up="weaken", down="join"),
        weaken=Analyzer("theta", angle=145, up="restore"),
        restore=Analyzer("theta", angle=45, up="join"),
        join=Analyzer("theta", angle=135, up="second", down="first"),
    )
    assert level("never-wrong").steps[0].judge(machine).won


def test_the_turntable_turns_needles_that_no_card_shows():
    machine = solved_bench(level("turntable")).with_settings("gun", state=(cos(0.4), cos(radians(90) - 0.4)))
    machine = apply_changes(machine, {"door": {"axis": "theta", "angle": 90 + 0.8 / radians(1)}})
    assert probabilities(machine) == pytest.approx({"goal": 1 / 2, "reject": 0}, abs=1e-9)


def test_both_roads_are_never_open_before_their_own_level():
    one_road = level("one-road-at-a-time")
    for index, step in enumerate(one_road.steps):
        assert "shutters" not in (one_road.access(index).controls or ())
        for changes in ({}, *(variant.bench for variant in step.variants)):
            assert len(apply_changes(one_road.start(index), changes).devices["split"].blocked) == 1


def test_an_old_bookmark_with_both_shutters_open_does_not_change_the_bet():
    attempt = Attempt(level("one-road-at-a-time"), 1, Bookmark(1, {"split": {"blocked": []}}))
    assert attempt.index == 1
    assert attempt.bench.devices["split"].blocked == {"up"}
