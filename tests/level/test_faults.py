"""Where a share goes wrong, and the words for it."""

import pytest

from spin_arcade.analysis.secrecy import Knowledge, Secrets
from spin_arcade.level.feedback.explain import explain
from spin_arcade.level.feedback.share_causes import TooFewAtoms, TooManyAtoms
from spin_arcade.physics.devices import Analyzer, Counter, Gun, Magnet
from spin_arcade.physics.experiment import Experiment


def shortfall(*details):
    return explain(TooFewAtoms(*details))


def excess(*details):
    return explain(TooManyAtoms(*details))


def door_after(device, axis="x", **others):
    door = Analyzer(axis=axis, up="reject", down="goal")
    ends = {"door": door, "goal": Counter(), "reject": Counter()}
    return Experiment(devices={"gun": Gun(state="x+", to="a"), "a": device} | others | ends)


@pytest.mark.parametrize(
    ("device", "place", "text"),
    [
        (Analyzer(axis="y"), "a", "Nothing reaches Door. This exit has no wire."),
        (Analyzer(axis="y", up="reject", down="reject"), "door", "Nothing reaches Door."),
        (Analyzer(axis="y", up="door"), "a", "Half are lost here: this exit has no wire."),
        (
            Analyzer(axis="y", up="door", down="door", blocked={"up"}),
            "a",
            "Half are stopped here: this shutter is closed.",
        ),
        (
            Analyzer(axis="y", up="door", down="door"),
            "door",
            "These beams cancel on the way to Goal, and add up on the way to Reject.",
        ),
        (
            Analyzer(axis="y", up="door", down="door", watch={"up"}),
            "a",
            "This lamp tells which way each atom went, so the beams cannot join up as they were.",
        ),
        (
            Magnet(axis="z", time=9, to="door"),
            "door",
            "B starts X up and arrives Y up, but must arrive X down to reach Goal.",
        ),
        (
            Magnet(axis="x", time=9, to="door"),
            "door",
            "B arrives X up, just as it left, so all go to Reject.",
        ),
        (
            Magnet(axis="z", time=12, to="door"),
            "door",
            "B's needle is 60° from X down, so a quarter go to Reject.",
        ),
        # Nothing on this bench has taught the player the letter Z.
        (
            Magnet(axis="y", time=9, to="door"),
            "door",
            "B's needle is 90° from X down, so half go to Reject.",
        ),
    ],
)
def test_a_shortfall_is_traced_to_its_place(device, place, text):
    fault = shortfall(Knowledge(door_after(device)), "goal", "B")
    assert (fault.device, fault.text) == (place, text)


@pytest.mark.parametrize(
    ("axis", "text"),
    [
        ("x", "The beam arrives X up and is asked X, so all of these go to Reject."),
        ("y", "The beam arrives X up and is asked Y, so half of these go to Reject."),
    ],
)
def test_a_later_analyzer_shares_out_the_atoms_that_reach_it(axis, text):
    chain = door_after(Analyzer(axis="y", up="b"), axis, b=Analyzer(axis="x", up="door"))
    assert excess(Knowledge(chain), "reject").text == text


def test_every_leak_is_a_candidate_and_the_largest_comes_first():
    experiment = door_after(Analyzer(axis="y", up="b"), b=Analyzer(axis="x", up="door"))
    causes = list(TooFewAtoms(Knowledge(experiment), "goal").causes())
    assert [(cause.device, cause.spot) for cause in causes[:3]] == [
        ("a", "exit"),
        ("door", "input"),
        ("b", "exit"),
    ]


def test_two_exits_wired_to_one_counter_are_blamed_together():
    experiment = door_after(Analyzer(axis="y", up="goal", down="goal"))
    assert excess(Knowledge(experiment), "goal").text == "Every exit of this analyzer leads to Goal."


def test_a_share_that_is_only_part_of_a_count_says_so():
    experiment = door_after(Analyzer(axis="theta", angle=60, up="door", down="reject"))
    assert excess(Knowledge(experiment), "reject").text.endswith("go to Reject. More come by another wire.")
    assert excess(Knowledge(experiment), "goal").text.endswith("go to Goal.")


def test_an_excess_is_traced_to_the_wire_that_brings_it():
    fault = excess(Knowledge(door_after(Magnet(axis="z", time=18, to="door"))), "goal")
    assert fault.wire.exit == "down"
    assert fault.text == "The beam left X up and arrives X down, so all go to Goal."


def test_an_excess_is_measured_from_the_exit_that_takes_too_many():
    fault = excess(Knowledge(door_after(Magnet(axis="z", time=12, to="door"))), "goal")
    assert fault.text == "The beam's needle is 60° from X down, so three quarters go to Goal."


@pytest.mark.parametrize("trace", [shortfall, excess])
def test_a_hidden_dial_does_not_change_the_explanation(trace):
    secrets = Secrets(hidden=frozenset({"a"}))
    benches = [door_after(Magnet(axis="z", time=time, to="door")) for time in (0, 9, 12, 18)]
    assert {trace(Knowledge(bench, secrets), "goal").text for bench in benches} == {""}


def test_too_many_atoms_from_beams_that_rejoin_are_blamed_on_the_join():
    joined = door_after(Analyzer(axis="y", up="door", down="door"))
    fault = excess(Knowledge(joined, Secrets()), "reject")
    assert (fault.device, fault.spot) == ("door", "input")
    assert fault.text == "Joined, these beams send more to Reject than they would apart."
    watched = door_after(Analyzer(axis="y", up="door", down="door", watch={"up"}))
    assert "Joined" not in excess(Knowledge(watched, Secrets()), "reject").text
