"""Guns that are given a matrix, or a QuTiP object."""

import copy
import pickle

import numpy as np
import pytest
import qutip
from pytest import approx

from benches import two_stations
from driver import Driver
from outcomes import assert_counts_fit
from spin_arcade import (
    Analyzer,
    Counter,
    Experiment,
    Gun,
    InputError,
    InputWarning,
    PairGun,
    beam,
    coincidences,
    load,
    probabilities,
    run,
    save,
)
from spin_arcade.files.experiment_file import with_state_sealed
from spin_arcade.view.bench.parts import Part

pytestmark = pytest.mark.filterwarnings("error")
SIZES = {"1/2": 2, "1": 3}
MIXED = np.array([[0.7, 0.1 - 0.2j], [0.1 + 0.2j, 0.3]])
SYSTEMS = [(spin, atoms) for spin in SIZES for atoms in (1, 2)]


def bench(state, spin="1/2", **settings):
    gun = Gun(state, to="ask", **settings)
    return Experiment({"gun": gun, "ask": Analyzer("y", up="top"), "top": Counter()}, spin)


def random_gun(spin, atoms):
    """A bench whose gun fires a random mixed state, and QuTiP's chance that every atom is Y-up."""
    rho = qutip.rand_dm([SIZES[spin]] * atoms, density=1, seed=7)
    up = qutip.jmat((SIZES[spin] - 1) / 2, "y").eigenstates()[1][-1].proj()
    pair = atoms > 1 and two_stations(rho, Analyzer("y"), Analyzer("y"), spin)
    return pair or bench(rho, spin), qutip.expect(qutip.tensor([up] * atoms), rho).real


def all_up(experiment):
    return coincidences(experiment)["a_up", "b_up"] if experiment.paired else probabilities(experiment)["top"]


class Full:
    def full(self):
        return MIXED


@pytest.mark.parametrize(
    "given",
    [
        MIXED,
        MIXED.tolist(),
        list(MIXED),
        qutip.Qobj(MIXED),
        Full(),
        [["7/10", "0.1-0.2i"], ["0.1+0.2i", "30%"]],
    ],
)
def test_a_density_matrix_comes_back_as_it_went_in(given):
    assert beam(bench(given), "gun", "to") == approx(MIXED, abs=1e-14)


def test_a_qobj_ket_is_in_the_z_basis_and_a_plain_list_is_not():
    ket = qutip.basis(2, 0) + 1j * qutip.basis(2, 1)
    for given in (ket, ket.unit().proj()):
        assert all_up(bench(given)) == approx(1)
        assert all_up(bench([1, 0]).with_settings("gun", state=given)) == approx(1)
    assert all_up(bench(list(ket.full().ravel()))) == approx(0.5)
    assert all_up(bench(ket.full(), basis="z")) == approx(1)


def test_a_basis_that_was_probably_not_meant_gives_a_warning():
    with pytest.warns(InputWarning, match="is ignored"):
        assert beam(bench(MIXED, basis="x"), "gun", "to") == approx(MIXED)
    with pytest.warns(InputWarning, match='basis = "z"'):
        assert bench(np.array([[1], [1j]])) == bench([1, 1j])
    with pytest.warns(InputWarning, match='basis = "z"'):
        assert bench(np.array([1, 0])) == bench([1, 0])


def test_a_pairs_qobj_has_the_left_atom_first():
    pair = two_stations().with_settings("gun", state=qutip.ket("01"))
    assert coincidences(pair)["a_up", "b_down"] == approx(1)


@pytest.mark.parametrize(("spin", "atoms"), SYSTEMS)
def test_a_matrix_gun_runs_in_both_engines(spin, atoms):
    experiment, chance = random_gun(spin, atoms)
    assert all_up(experiment) == approx(chance, abs=1e-12)
    for engine in ("exact", "events"):
        result = run(experiment, 10**7, seed=1, engine=engine)
        count = result.coincidences["a_up", "b_up"] if atoms > 1 else result.counts["top"]
        assert_counts_fit({"up": count}, {"up": chance}, 10**7)


@pytest.mark.parametrize(("spin", "atoms"), SYSTEMS)
def test_a_matrix_gun_is_saved_sealed_and_copied_whole(spin, atoms, tmp_path):
    experiment, chance = random_gun(spin, atoms)
    path = tmp_path / "a.toml"
    for saved in (
        experiment.with_spin("1" if spin == "1/2" else "1/2"),
        experiment,
        with_state_sealed(experiment),
    ):
        save(saved, path)
        assert load(path) == saved == copy.deepcopy(saved) == pickle.loads(pickle.dumps(saved))
    assert all_up(load(path)) == approx(chance, abs=1e-12)


@pytest.mark.parametrize(("spin", "atoms"), SYSTEMS)
def test_a_matrix_gun_opens_in_the_game_and_its_dialog_shows_that_state(spin, atoms, tmp_path):
    experiment, chance = random_gun(spin, atoms)
    save(experiment, tmp_path / "a.toml")
    game = Driver.game(tmp_path / "a.toml")
    assert game.bench.experiment.gun.state == experiment.gun.state
    for target in (Part("gun"), "gun:use"):
        game.click(target)
        game.settle()
    assert not game.app.overlays
    assert all_up(game.bench.experiment) == approx(chance, abs=1e-4)


def test_a_file_may_give_a_matrix(tmp_path):
    path = tmp_path / "a.toml"
    path.write_text('[devices]\ngun = { kind = "gun", state = { Density = [["3/4", 0], [0, "1/4"]] } }')
    assert beam(load(path), "gun", "to") == approx(np.diag([0.75, 0.25]))
    path.write_text(path.read_text().replace("1/4", "1/2"))
    with pytest.raises(InputError, match=r"line 2: devices\.gun\.state: .* trace is 1\.25"):
        load(path)


def test_a_solvers_rounding_is_forgiven():
    noisy = np.array([[1 + 2e-7, 1e-8j], [0, -1e-7]])
    assert beam(bench(noisy), "gun", "to") == approx(np.diag([1, 0]), abs=1e-6)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ([[0.5, 0.5], [0, 0.5]], "not Hermitian.*row 1, column 2"),
        ([[0.5, 0.5j], [0.5j, 0.5]], "not Hermitian"),
        ([[0.5, 0.8], [0.8, 0.5]], "negative eigenvalue -0.3"),
        (qutip.sigmaz(), "negative eigenvalue -1"),
        (np.eye(2), "trace is 2 and not 1. Divide"),
        (np.zeros((2, 2)), "trace is 0"),
        (np.full((2, 2), 1e308), "not a state"),
        ([[np.nan, 0], [0, 1]], "finite"),
        (qutip.basis(2, 0).dag(), "a bra"),
        (qutip.zero_ket(2), "all zero"),
        (qutip.basis(3, 0), "needs 2 amplitudes, not 3"),
        (np.eye(3) / 3, "needs a 2×2 density matrix, and this one is 3×3"),
        (np.eye(4) / 4, "needs a 2×2 density matrix, and this one is 4×4"),
        (np.diag([1, 0, 0]), "needs 2 amplitudes, not 3"),
        (np.eye(5) / 5, "This one is 5×5"),
        (np.ones((2, 3)), "is square"),
        (np.ones((2, 2, 2)), "a number for each"),
        ([[1, 0], [0]], "same length"),
        ({"density": [1, 0]}, "row by row"),
        ({"density": MIXED, "z+": 1}, "stands alone"),
    ],
)
def test_a_matrix_that_is_not_a_state_is_refused_with_the_reason(given, cause):
    with pytest.raises(InputError, match=cause):
        bench(given)


@pytest.mark.parametrize(
    "given", [qutip.operator_to_vector(qutip.Qobj(MIXED)), qutip.spre(qutip.qeye(2)) / 4]
)
def test_a_superoperator_does_not_pass_for_a_pair(given):
    with pytest.raises(InputError, match="is not a state"):
        PairGun(given)
