import pytest

from benches import case
from spin_arcade import Analyzer, Counter, Experiment, Gun, InputError, Magnet, probabilities

FIG3 = case("fig3-interference")


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda: FIG3.with_wire("last", "up", "first"), "loop"),
        (lambda: FIG3.with_wire("last", "up", "last"), "loop"),
        (lambda: FIG3.with_wire("last", "up", "gun"), "no input"),
        (lambda: FIG3.with_wire("last", "up", "tpo"), 'no device "tpo"'),
        (lambda: FIG3.with_wire("last", "zero", "top"), 'no "zero" exit'),
        (lambda: FIG3.with_device("second", Gun()), "one gun"),
        (lambda: FIG3.without("gun"), "needs its gun"),
        (lambda: FIG3.with_settings("gun", state="x0"), "needs spin 1"),
        (lambda: FIG3.with_settings("gun", state=(0, 0)), "all zero"),
        (lambda: FIG3.with_settings("gun", state=(1, 0, 0)), "2 amplitudes"),
        (lambda: FIG3.with_settings("first", angle=30), "has no angle"),
        (lambda: FIG3.with_positions({"gun": (float("nan"), 0)}), "position"),
        (lambda: Magnet(time=100), "0 to 99"),
        (lambda: Analyzer("theta", angle=float("inf")), "finite"),
        (lambda: Experiment({}), "no gun"),
        (lambda: Experiment({"gun": Gun()} | {str(n): Counter() for n in range(500)}), "at most 500"),
    ],
)
def test_an_impossible_edit_is_refused_with_its_cause(edit, cause):
    with pytest.raises(InputError, match=cause):
        edit()


def test_an_edit_leaves_the_original_alone_and_can_be_reversed():
    closed = FIG3.with_shutter("split", "up", True)
    assert closed.is_blocked("split", "up")
    assert not FIG3.is_blocked("split", "up")
    assert {closed.with_shutter("split", "up", False), FIG3} == {FIG3}


def test_removing_a_device_removes_the_wires_to_it():
    bench = FIG3.without("last")
    assert {wire.target for wire in bench.wires} == {"first", "split", "rejected"}
    assert probabilities(bench) == pytest.approx({"rejected": 0.5, "top": 0, "bottom": 0})


def test_darkening_one_lamp_under_watch_leaves_the_others_lit():
    bench = FIG3.with_watch(True).with_lamp("split", "up", False)
    dark = [(n, e) for n in bench.all(Analyzer) for e in ("up", "down") if not bench.is_lit(n, e)]
    assert dark == [("split", "up")]


def test_switching_spin_keeps_the_bench():
    assert FIG3.with_spin("1").with_spin("1/2") == FIG3
    three = case("spin1-one-lamp").with_settings("gun", state="y0").with_shutter("split", "zero", True)
    two = three.with_spin("1/2")
    assert two.gun.state == "y+"
    assert two.wires == tuple(wire for wire in three.wires if wire.exit != "zero")


def test_only_what_an_atom_can_feel_counts_as_physics():
    assert FIG3.same_physics(FIG3.with_settings("split", at=(3, 4), label="Fork"))
    assert FIG3.same_physics(FIG3.with_device(FIG3.free_name("magnet"), Magnet(to="last")))
    assert not FIG3.same_physics(FIG3.with_settings("split", axis="z"))
    assert not FIG3.same_physics(FIG3.with_lamp("split", "up", True))
    assert not FIG3.same_physics(FIG3.with_wire("last", "up", "bottom"))
