"""The shares of one wiring, for every shipment and many settings at once.

It follows the same rules as `physics.exact`, but carries columns of amplitudes, where each column is a
history that cannot interfere with the others. Every array ends with the two axes (shipment, try).
For pairs, each shipment is run once for each trial state of `PairShares`.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ...physics.experiment import Experiment
from ...physics.joint import is_joint
from ...physics.spin import Matrix, dimension
from ...physics.states import EnsembleMember
from .adjustable_settings import AdjustableSettings, Settings
from .pair_shares import PairShares, Reals
from .wirings import Switch, Wiring, WiringSpace

_NEGLIGIBLE = 1e-14


class Evaluator:
    """Works out how near the machines of a wiring `space`, set by `knobs`, come to their targets."""

    def __init__(self, space: WiringSpace, knobs: AdjustableSettings) -> None:
        self._space, self._knobs = space, knobs
        spin, shipped, step = space.start.spin, space.shipped, space.step
        self._size = dimension(spin)
        self._pair_shares = PairShares(space) if space.start.paired else None
        if self._pair_shares:
            trials = self._pair_shares.trials.T
            self._fired = _fired_amplitudes(
                [[EnsembleMember(1, state)] for _ in shipped for state in trials], self._size
            )
            shipped = [one for one in shipped for _ in trials]
        else:
            self._fired = _fired_amplitudes([one.gun.ensemble(spin) for one in shipped], self._size)
        self._bolted = {
            name: np.stack([one.devices[name].operators(spin) for one in shipped], -1)[..., None]
            for name in space.given
        }
        self._switched = _switches_on(space, shipped)
        self._counters = {name: row for row, name in enumerate(space.start.counters)}
        wanted = [(case, target) for case, one in enumerate(step.cases) for target in one.targets]
        self._joint = list(
            dict.fromkeys(one.counter for _, one in wanted if is_joint(space.start, one.counter))
        )
        rows = {key: row for row, key in enumerate([*self._counters, *self._joint])}
        self._places = ([rows.get(one.counter, -1) for _, one in wanted], [case for case, _ in wanted])
        self._low, self._high = np.array([one.bounds(step.tolerance) for _, one in wanted]).T[..., None]

    def misses(self, wiring: Wiring, settings: Settings) -> Reals:
        """Returns how far `wiring` is from its targets with each of the `settings`. A win is 0."""
        shares = self.shares(wiring, settings)[self._places]
        gaps = np.maximum(np.maximum(self._low - shares, shares - self._high), 0)
        return np.asarray(np.sqrt((gaps * gaps).sum(axis=0)))

    def shares(self, wiring: Wiring, settings: Settings) -> Reals:
        """Returns the shares of `wiring` with these `settings`, by row, shipment and try.

        The rows are the counters, then any joint results that are targets, and last the lost atoms.
        """
        shares = self._single_atom_shares(wiring, settings)
        if self._pair_shares:
            shares = self._pair_shares.shares(wiring, shares, self._joint)
        lost = self._space.start.gun.atoms - shares[: len(self._counters)].sum(axis=0, keepdims=True)
        return np.concatenate([shares, lost])

    def _single_atom_shares(self, wiring: Wiring, settings: Settings) -> Reals:
        size, operators = self._size, self._knobs.operators(wiring, settings)
        switched = self._switched | {
            one: ~self._switched.get(one, np.zeros((1, 1), dtype=bool)) for one in wiring.switches
        }
        mixers, sources = _mixers(wiring)
        # The columns are the histories, then a transfer matrix from each source with lit and shut exits
        # removed, and then, if there are any such exits, each of those matrices again with none removed.
        flashes = self._fired.shape[1]
        histories = flashes + [key for _, _, key in switched].count("watch")
        removable = histories + size * len(sources)
        width = removable + size * len(sources) if switched else removable
        batch = (self._fired.shape[2], settings.shape[-1])
        fired = np.zeros((size, width, *batch), dtype=complex)
        fired[:, :flashes] = self._fired
        arriving: defaultdict[str | None, list[Matrix]] = defaultdict(list)
        for entrance in wiring.targets[0]:
            arriving[entrance].append(fired.copy())
        for name, targets in zip(wiring.order[1:], wiring.targets[1:], strict=True):
            wires = arriving.pop(name)
            beam = sum(wires[1:], wires[0])
            if name in mixers:
                beam = beam / _junction_divisor(np.array(wires)[:, :, histories:])
            if name in sources:
                for first in range(histories + size * sources.index(name), width, size * len(sources)):
                    beam[:, first : first + size] = np.eye(size)[..., None, None]
            matrices = operators[name][..., None, :] if name in operators else self._bolted[name]
            leaving = _passed_through(matrices, beam)
            for number, (target, onward) in enumerate(zip(targets, leaving, strict=True)):
                if (lit := switched.get((name, number, "watch"))) is not None:
                    flash = _flash(matrices[number], _chance(onward[:, :histories]))
                    np.copyto(onward[:, :removable], 0, where=lit)
                    onward[:, flashes] = np.where(lit, flash, 0)
                    flashes += 1
                if (shut := switched.get((name, number, "blocked"))) is not None:
                    np.copyto(onward[:, :removable], 0, where=shut)
                arriving[target].append(onward)
        return self._counted(arriving, histories, batch)

    def _counted(
        self, arriving: dict[str | None, list[Matrix]], histories: int, batch: tuple[int, int]
    ) -> Reals:
        shares = np.zeros((len(self._counters), *batch))
        for name, row in self._counters.items():
            for wire in arriving[name]:
                shares[row] += _chance(wire[:, :histories])
        return shares


def _fired_amplitudes(guns: list[Sequence[EnsembleMember]], size: int) -> Matrix:
    """One column for each member of each gun's mixture."""
    fired = np.zeros((size, max(map(len, guns)), len(guns), 1), dtype=complex)
    for case, members in enumerate(guns):
        for column, (chance, vector) in enumerate(members):
            fired[:, column, case, 0] = np.sqrt(chance) * vector
    return fired


def _switches_on(space: WiringSpace, shipped: list[Experiment]) -> dict[Switch, NDArray[np.bool_]]:
    """Maps each lamp or shutter to one flag for each shipment, which says whether it is on there.

    Those that are off in every shipment are left out.
    """
    switches = {
        (name, number, key): np.array([[is_on(one, name, exit_name)] for one in shipped])
        for key, is_on in (("watch", Experiment.is_lit), ("blocked", Experiment.is_blocked))
        for name in space.given
        for number, exit_name in enumerate(space.exits[name])
    }
    return {switch: on for switch, on in switches.items() if on.any()}


def _passed_through(matrices: Matrix, beam: Matrix) -> Matrix:
    leaving: Matrix = matrices[:, :, 0, None] * beam[0]
    for row in range(1, len(beam)):
        leaving += matrices[:, :, row, None] * beam[row]
    return leaving


def _squared(values: Matrix) -> Reals:
    return np.asarray((values * values.conj()).real)


def _chance(columns: Matrix) -> Reals:
    return np.asarray(_squared(columns).sum(axis=(0, 1)))


def _flash(projector: Matrix, chance: Reals) -> Matrix:
    """The new history that a lamp starts: the exit's own state, which is any column of its projector."""
    longest = np.einsum("ii...->i...", projector).real.argmax(axis=0)
    state = np.take_along_axis(projector, longest[None, None], 1)[:, 0]
    return np.asarray(state * np.sqrt(chance / _squared(state).sum(axis=0)))


def _mixers(wiring: Wiring) -> tuple[set[str], list[str]]:
    """The junctions that may have to divide their sum, and the analyzers at which their beams parted."""
    feeders: defaultdict[str | None, list[str]] = defaultdict(list)
    behind: dict[str, set[str]] = {}
    mixers, sources = set(), set()
    for name, targets in zip(wiring.order, wiring.targets, strict=True):
        behind[name] = seen = set[str]()
        # The exits of one analyzer are orthogonal, so they never gain by meeting.
        mixes = len(set(feeders[name])) > 1
        for feeder in feeders[name]:
            if mixes:
                mixers.add(name)
                sources |= seen & behind[feeder]
            seen |= behind[feeder]
        if len(targets) > 1 and name != wiring.order[0]:
            seen.add(name)
        for target in targets:
            feeders[target].append(name)
    return mixers, sorted(sources)


def _junction_divisor(transfers: Matrix) -> Reals:
    """A junction's divisor, as in `physics.junctions`, from its `transfers` by wire, row and column."""
    wires, size, _, *batch = transfers.shape
    basis: list[Matrix] = []
    for column in np.moveaxis(transfers.reshape(wires * size, -1, size, *batch), 2, 0):
        rest = column
        for unit in basis:
            rest = rest - unit * (unit.conj() * rest).sum(axis=0)
        length = _squared(rest).sum(axis=0)
        basis.append(rest * np.where(length > _NEGLIGIBLE, 1 / np.sqrt(length + _NEGLIGIBLE**2), 0))
    added = np.reshape(basis, (size, wires, size, -1, *batch)).sum(axis=1)
    gains = _largest_eigenvalue((added.conj()[:, None] * added).sum(axis=2))
    return np.asarray(np.sqrt(gains.max(axis=0, initial=1)))


def _largest_eigenvalue(matrix: Matrix) -> Reals:
    """In closed form, for Hermitian matrices of size 2 or 3. That is far quicker than LAPACK on each."""
    size = len(matrix)
    mean = matrix.trace().real / size
    rest = matrix - np.eye(size)[..., None, None, None] * mean
    spread = np.sqrt(_chance(rest) / (size * (size - 1)))
    if size == 2:
        return np.asarray(mean + spread)
    cube = np.einsum("ij...,jk...,ki...->...", rest, rest, rest).real
    angle = np.arccos(np.clip(cube / (6 * spread**3 + _NEGLIGIBLE**3), -1, 1))
    return np.asarray(mean + 2 * spread * np.cos(angle / 3))
