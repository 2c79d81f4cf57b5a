"""The public functions that solve an experiment and run atoms through it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from . import jupyter
from .correlation import correlation as correlation_of
from .correlation import counter_values
from .errors import InputError, suggestion
from .exact import solve
from .experiment import Experiment
from .sampling import check_atoms, choose_seed, sample_events, sample_exact
from .spin import Matrix, dimension, z_basis
from .states import Sealed
from .tally import Coincidence

ENGINES = ("exact", "events")
_NOISE = 1e-15


@dataclass(frozen=True)
class Result:
    """One run. `seed` repeats it, and was drawn afresh if none was given.

    With a pair gun, `atoms` counts pairs and `lost` sums both wings. `coincidences` then counts each
    (left counter, right counter), with None for a lost atom. Otherwise it is empty.
    """

    atoms: int
    seed: int
    counts: dict[str, int]
    lost: int
    probabilities: dict[str, float]
    lost_probability: float
    coincidences: dict[Coincidence, int] = field(default_factory=dict)
    coincidence_probabilities: dict[Coincidence, float] = field(default_factory=dict)

    def _repr_html_(self) -> str | None:
        """The table that Jupyter shows."""
        labels, sealed = vars(self).get("_table_settings", ({}, False))
        return jupyter.tabulate_result(self, labels, sealed) if jupyter.tabulate_result else None


def probabilities(experiment: Experiment) -> dict[str, float]:
    """Work out each counter's exact probability, p_c = Σ Tr ρ_w over the beams ρ_w on the wires into it.

    Args:
        experiment: Any experiment.

    Returns:
        The probabilities by counter name. What is missing from 1 is lost. With a pair gun, each is that
        counter's own share of the pairs, so each wing adds up to 1 by itself.
    """
    return solve(experiment).counters


def beam(experiment: Experiment, device: str, exit: str) -> Matrix:
    """Work out the density matrix on the wire from one exit, ρ_w = Σ_f T_f ρ T_f†.

    Here ρ is the gun's state, and T_f sums the amplitudes of all the routes to that exit that flash the
    same lamps f. With a pair gun, ρ is the state of that wing's atom, with its partner traced out.

    Args:
        experiment: Any experiment.
        device: The name of a gun, an analyzer or a magnet.
        exit: "to" for a gun or a magnet, "left" or "right" for a pair gun, and "up", "zero" or "down"
            for an analyzer. It need not be wired.

    Returns:
        A d×d complex array in the textbook Z basis, from up to down. It is not normalised: its trace is
        the share of the atoms that are there. Behind a closed shutter it is zero.

    Raises:
        InputError: There is no such device or exit, or the gun fires a sealed unknown.
    """
    if device not in experiment.devices:
        raise InputError(f'There is no device "{device}". {suggestion(str(device), experiment.devices)}')
    exits = experiment.devices[device].exits(experiment.spin)
    if not exits:
        raise InputError(f'"{device}" has no exits. Ask for the exit that leads to it.')
    if exit not in exits:
        raise InputError(f'"{device}" has no exit "{exit}". {suggestion(str(exit), exits)}')
    if isinstance(experiment.gun.state, Sealed):
        raise InputError("The gun fires a sealed unknown, which its beams would give away.")
    state = solve(experiment).beams.get((device, exit))
    if state is None or experiment.is_blocked(device, exit):
        return np.zeros((dimension(experiment.spin),) * 2, dtype=complex)
    basis = z_basis(experiment.spin)
    in_z = basis.conj().T @ state @ basis
    # Rounding noise is removed, so that the matrix is exactly Hermitian and a dark beam is exactly zero.
    parts = ((in_z + in_z.conj().T) / 2).view(float)
    return np.where(abs(parts) < _NOISE, 0.0, parts).view(complex)


def coincidences(experiment: Experiment) -> dict[Coincidence, float]:
    """Work out the exact probability of each pair of counters, P(a, b) = Tr[ρ (E_a ⊗ E_b)].

    Here ρ is the pair's state, and ⟨ψ|E_c|ψ⟩ is the chance that one atom in state ψ reaches counter c.

    Args:
        experiment: An experiment with a pair gun.

    Returns:
        The probabilities by (left counter, right counter). None stands for a lost atom.

    Raises:
        InputError: The gun fires single atoms.
    """
    _require_pair_gun(experiment)
    return solve(experiment).coincidences


def correlation(experiment: Experiment, counts: Mapping[Coincidence, float] | None = None) -> float | None:
    """Work out the average product of a pair's two results, E = Σ v_a v_b P(a, b) / Σ P(a, b).

    A counter's value v is +1, 0 or −1, for the last analyzer exit that its atoms left by. The sums leave
    out the pairs in which an atom is lost or has no value.

    Args:
        experiment: An experiment with a pair gun.
        counts: A run's `coincidences`, to use in place of the exact probabilities.

    Returns:
        The correlation, from −1 to 1, or None if no pair has two results.

    Raises:
        InputError: The gun fires single atoms.
    """
    _require_pair_gun(experiment)
    table = coincidences(experiment) if counts is None else counts
    return correlation_of(table, counter_values(experiment))


def _require_pair_gun(experiment: Experiment) -> None:
    if not experiment.paired:
        raise InputError("Coincidences need a pair gun, and this experiment's gun fires single atoms.")


def run(experiment: Experiment, atoms: int, seed: int | None = None, engine: str = "exact") -> Result:
    """Fire atoms and count them. The counts n follow the multinomial law P(n) = N! Π p_c^n_c / n_c!.

    Args:
        experiment: What to run.
        atoms: How many atoms or pairs to fire, from 0 to 10^12.
        seed: The same seed gives the same result. With None, a fresh one is drawn.
        engine: "exact" makes one draw from the exact probabilities, and "events" follows the atoms.

    Returns:
        The counts, the exact probabilities p and the seed.

    Raises:
        InputError: The number of atoms, the seed or the engine is not one of these.
    """
    if engine not in ENGINES:
        raise InputError(f'The engine is "exact" or "events", not {engine!r}.')
    check_atoms(atoms)
    atoms, seed = int(atoms), choose_seed(seed)
    rng = np.random.default_rng(seed)
    solution = solve(experiment)
    tally = sample_exact(solution, atoms, rng) if engine == "exact" else sample_events(experiment, atoms, rng)
    counts = {name: tally.counts[name] for name in experiment.counters}
    together = dict.fromkeys(solution.coincidences, 0) | tally.coincidences
    chances = dict.fromkeys(together, 0.0) | solution.coincidences
    result = Result(atoms, seed, counts, tally.lost, solution.counters, solution.lost, together, chances)
    # Not a field, because programs compare results and turn their fields into rows.
    labels = {name: experiment.devices[name].label for name in experiment.counters}
    vars(result)["_table_settings"] = labels, isinstance(experiment.gun.state, Sealed)
    return result
