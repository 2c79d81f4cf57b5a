import copy
import math
import pickle
import random

import numpy as np
import pytest

from spin_arcade import (
    Analyzer,
    Counter,
    Experiment,
    Gun,
    InputError,
    InputWarning,
    load,
    probabilities,
    save,
)
from spin_arcade.physics.errors import collected_input_warnings
from spin_arcade.physics.parsing.kets import parse_kets
from spin_arcade.physics.spin import z_basis
from spin_arcade.physics.states import density, ensemble

pytestmark = pytest.mark.filterwarnings("error")
R = math.sqrt(0.5)


def bench(state, axis="z", spin="1/2", basis="x"):
    devices = {"gun": Gun(state, basis=basis, to="ask"), "ask": Analyzer(axis, up="top"), "top": Counter()}
    return Experiment(devices, spin)


def in_z(state, spin, basis="x"):
    gun = bench(state, spin=spin, basis=basis).gun
    ((_, vector),) = ensemble(spin, gun.state, gun.basis)
    return z_basis(spin).conj().T @ vector


@pytest.mark.parametrize(
    ("spellings", "spin", "vector"),
    [
        ("|+z> |z+> |+>_z |+>z |+> |↑⟩ |up> |UP〉 |↑_z> |+1/2> |½,½⟩ ∣+z⟩", "1/2", (1, 0)),
        ("|-z> |−z⟩ |z-> |->_z |-> |↓⟩ |down> |-1/2> |1/2,-1/2>", "1/2", (0, 1)),
        ("|+x> |+>_x |+⟩ₓ |+>_{x} |↑x> |X+>", "1/2", (R, R)),
        ("|-x>", "1/2", (R, -R)),
        ("|+y>", "1/2", (R, R * 1j)),
        ("|-y> |->y", "1/2", (R, -R * 1j)),
        ("|+x>+|-x> |+y>+|-y>", "1/2", (1, 0)),
        ("3|+z>+4i|-z> |ψ⟩=(3|+>+4i|->)/5 |+>*0,6+|->*0,8i 1/5(3|+>+4i|->)", "1/2", (0.6, 0.8j)),
        ("(√3/2)|+z⟩−(i/2)|−z⟩ cos30°|+>+e^-iπ/2sin30°|->", "1/2", (3**0.5 / 2, -0.5j)),
        ("1e300|+>+1e300|-> √50%|+>+√50%|->", "1/2", (R, R)),
        ("|1> |+1> |+z> |1,1>", "1", (1, 0, 0)),
        ("|0> |0z> |z0> |zero> |1,0>", "1", (0, 1, 0)),
        ("|-1> |1,-1>", "1", (0, 0, 1)),
        ("|1>_x", "1", (0.5, R, 0.5)),
        ("|0>_x |1,0>_x", "1", (R, 0, -R)),
        ("|-1>_x", "1", (0.5, -R, 0.5)),
        ("|1>_y", "1", (0.5, R * 1j, -0.5)),
        ("|0>_y", "1", (R, 0, R)),
        ("|-1>_y", "1", (0.5, -R * 1j, -0.5)),
    ],
)
def test_kets_have_the_textbook_components(spellings, spin, vector):
    for text in spellings.split():
        assert in_z(text, spin) == pytest.approx(np.array(vector)), text


def test_the_y_basis_has_the_phases_of_kets_and_the_x_basis_those_of_the_paper():
    assert in_z([1, 1], "1/2", "y") == pytest.approx(np.array([1, 0]))
    assert in_z([1, "2i", 3], "1", "y") == pytest.approx(in_z("|1>y + 2i|0>y + 3|-1>y", "1"))
    assert probabilities(bench([1, 1], "y"))["top"] == pytest.approx(1)


def test_a_ket_can_hold_a_label_for_each_of_two_atoms():
    z = np.kron(z_basis("1/2"), z_basis("1/2"))
    assert z.conj().T @ parse_kets("|+z,-z> - |-z,+z>").vector("1/2", 2) == pytest.approx(
        np.array([0, 1, -1, 0])
    )


@pytest.mark.parametrize(
    "written",
    [
        {"z+": 0.7, "z-": "30%"},
        {"Z up": 7, "|-z>": 3, "x+": 0},
        {"|+x> + |-x>": "2/5", "random": "3/5"},
        "70% z+, 30% z-",
        "70 % |+z>; 30 % |-z>",
        "70% z up with 30% z down",
        "70% z+ + 30% z-",
        "0,7 z+, 0,3 z-",
        '{"z+" = 0.7, "z-" = "30%"}',
    ],
)
def test_a_mixture_is_not_a_superposition(written):
    chances = [probabilities(bench(written, axis))["top"] for axis in "xyz"]
    assert chances == pytest.approx([0.5, 0.5, 0.7])


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("|+z", "ends with >"),
        ("<+z|", "starts with |"),
        ("|+q>", "no ket"),
        ("|+x>_z", "two axes"),
        ("|1> + |0> + |-1>", "needs spin 1"),
        ("|+z,-z>", "one atom"),
        ("|+z> - |+z>", "add up to zero"),
        ("|+z> + 1", "exactly one ket"),
        ("|+z>|-z>", "exactly one ket"),
        ("a|+z>", "not a known name"),
        ({}, "from 1 to 12"),
        ({"z+": -1, "z-": 2}, "negative"),
        ({"z+": 0}, "all zero"),
        ({"z+": True}, "must be a number"),
        ({"z0": 1}, "needs spin 1"),
        ({"up": 0.7, "down": 0.3}, "needs an axis"),
        ([1, [2]], "a number for each amplitude"),
        (7, "A state is a name"),
    ],
)
def test_refusals(written, cause):
    with pytest.raises(InputError, match=cause):
        bench(written)


@pytest.mark.parametrize("written", [["70%", "30%"], "70%|+z> + 30%|-z>"])
def test_amplitudes_in_per_cent_warn_once_and_show_how_to_write_a_mixture(written):
    with pytest.warns(InputWarning, match='"z-" = "30%"'):
        experiment = bench(written, basis="z")
    assert probabilities(experiment.with_settings("gun", label="Oven"))["top"] == pytest.approx(49 / 58)


def test_per_cent_weights_that_do_not_add_up_warn():
    with pytest.warns(InputWarning, match="add up to 3070%"):
        Gun({"z+": "70%", "z-": 30})


@pytest.mark.parametrize(
    ("written", "line"),
    [
        ("(√3/2)|+z⟩ − (i/2)|−z⟩", 'state = "(√3/2)|+z⟩ − (i/2)|−z⟩"'),
        (["1/sqrt(2)", "i/sqrt(2)"], '"i/sqrt(2)"'),
        ({"z+": 0.7, "|+x>": "30%"}, '"z+" = 0.7\n"|+x>" = "30%"'),
    ],
)
def test_a_state_is_saved_as_it_was_written(tmp_path, written, line):
    experiment = bench(written, basis="y")
    save(experiment, tmp_path / "a.toml")
    assert line in (tmp_path / "a.toml").read_text(encoding="utf-8")
    assert load(tmp_path / "a.toml") == experiment
    assert copy.deepcopy(experiment.gun) == pickle.loads(pickle.dumps(experiment.gun)) == experiment.gun


def test_a_state_named_twice_in_a_mixture_keeps_both_weights_when_saved(tmp_path):
    save(bench({"z+": 1, "Z up": 2, "z-": 1}), tmp_path / "a.toml")
    assert probabilities(load(tmp_path / "a.toml"))["top"] == pytest.approx(0.75)


@pytest.mark.parametrize(
    ("written", "top"), [("3|1> + |0> - 4i|-1>", 0.36), ("|0>", 1), ({"z0": 1, "|-1>": 3}, 0.25)]
)
def test_a_change_of_spin_keeps_up_and_down(written, top):
    assert probabilities(bench(written, spin="1").with_spin("1/2"))["top"] == pytest.approx(top)


def test_any_text_is_a_state_or_a_refusal():
    rng = random.Random(3)
    pieces = [*"|>+-,;/()%=2i {}", "|+z>", "|0>_x", "|->", "z+", "70% ", "1e308", "e^", " and "]
    states = 0
    for _ in range(3000):
        try:
            with collected_input_warnings():
                gun = bench("".join(rng.choices(pieces, k=rng.randint(1, 5))), spin="1").gun
        except InputError:
            continue
        states += 1
        assert density(ensemble("1", gun.state)).trace() == pytest.approx(1)
    assert states > 100


def test_a_basis_beside_kets_with_no_axis_is_queried(tmp_path):
    path = tmp_path / "a.toml"
    path.write_text('[devices]\ngun = { kind = "gun", state = "|+>", basis = "x" }')
    with pytest.warns(InputWarning, match="along Z"):
        assert load(path).gun == Gun("|+>")
