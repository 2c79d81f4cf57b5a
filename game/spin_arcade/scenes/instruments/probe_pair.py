"""The Probe's page for a whole pair: the state of both atoms together, as they leave the gun."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from ...analysis.beams import in_basis, pure_vector
from ...analysis.notation import EXIT_SIGNS, exact, percent
from ...physics.spin import EXITS, Matrix
from ...view.boxes import Column
from ...view.canvas import SMALL
from ...view.charts.amplitudes import draw_amplitude_row
from ...view.theme import Color
from ...view.ui import Ui
from ...view.widgets import label, note
from ..bench.bench import Bench
from .subject import reveal_row

_TINY = 1e-9


def draw_joint_state(ui: Ui, column: Column, bench: Bench, basis: str) -> None:
    """A bar for each pair of results along the axis `basis`, and whether the pair is entangled."""
    state, spin = bench.known.pair_state(), bench.experiment.spin
    if state is None:
        reveal_row(ui, column, bench)
        return
    written = in_basis(spin, state, basis, bench.conventions.ket_phases)
    pure = pure_vector(written) is not None
    label(ui, column, _entanglement_text(state, spin, pure))
    note(ui, column, "This is the pair as it leaves the gun. The left atom is written first.")
    names = [" ".join(EXIT_SIGNS[way] for way in exits) for exits in product(EXITS[spin], repeat=2)]
    draw_state_rows(ui, column, names, written, ui.theme.axes[basis])
    if not pure:
        label(ui, column, "A mixture has chances, but no amplitudes.", SMALL, ui.theme.muted)


def draw_state_rows(ui: Ui, column: Column, names: Sequence[str], state: Matrix, color: Color) -> None:
    """A bar for each of the results in `names`: its chance in `state`, and its amplitude if it has one."""
    vector = pure_vector(state)
    for index, name in enumerate(names):
        chance = abs(round(float(state[index, index].real), 12))
        text, size, amplitude = f"chance {percent(chance)}", chance, None
        if vector is not None:
            amplitude = complex(vector[index]) if chance else 0j
            text, size = f"{exact(amplitude)}   ({text})", abs(amplitude)
        draw_amplitude_row(ui, column.row(38), name, text, size, amplitude, color)


def _entanglement_text(state: Matrix, spin: str, pure: bool) -> str:
    """By Peres's test: only an entangled state goes negative when one atom's indices are swapped."""
    size = len(EXITS[spin])
    swapped = state.reshape((size,) * 4).swapaxes(1, 3).reshape(state.shape)
    if np.linalg.eigvalsh(swapped)[0] < -_TINY:
        if pure:
            return "Entangled: the pair has a state, but neither atom has one of its own."
        return "Entangled, although it is a mixture."
    if pure:
        return "Not entangled: each atom has a state of its own."
    # For spin 1, some entangled mixtures pass the test.
    return "Not entangled: a mixture of unentangled pairs." if spin == "1/2" else "A mixture of pairs."
