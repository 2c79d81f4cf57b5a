"""The Probe's page for a whole pair: the state of both atoms together, as they leave the gun."""

from itertools import product

import numpy as np

from ...analysis.beams import in_basis, pure_vector
from ...analysis.coincidences import joint_state
from ...analysis.notation import EXIT_SIGNS, exact, percent
from ...physics.spin import EXITS, Matrix
from ...view.boxes import Column
from ...view.canvas import SMALL
from ...view.charts.amplitudes import draw_amplitude_row
from ...view.ui import Ui
from ...view.widgets import label, note
from ..bench.bench import Bench
from .subject import reveal_row

_TINY = 1e-9


def draw_joint_state(ui: Ui, column: Column, bench: Bench, basis: str) -> None:
    """A bar for each pair of results along the axis `basis`, and whether the pair is entangled."""
    state, spin = joint_state(bench.known), bench.experiment.spin
    if state is None:
        reveal_row(ui, column, bench)
        return
    written = in_basis(spin, state, basis, bench.conventions.ket_phases)
    vector = pure_vector(written)
    label(ui, column, _verdict(state, spin, vector is not None))
    note(ui, column, "This is the pair as it leaves the gun. The left atom is written first.")
    for index, exits in enumerate(product(EXITS[spin], repeat=2)):
        chance = abs(round(float(written[index, index].real), 12))
        amplitude = None if vector is None else complex(vector[index]) * bool(chance)
        text, size = f"chance {percent(chance)}", chance
        if amplitude is not None:
            text, size = f"{exact(amplitude)}   ({text})", abs(amplitude)
        name = " ".join(EXIT_SIGNS[way] for way in exits)
        draw_amplitude_row(ui, column.row(38), name, text, size, amplitude, ui.theme.axes[basis])
    if vector is None:
        label(ui, column, "A mixture has chances, but no amplitudes.", SMALL, ui.theme.muted)


def _verdict(state: Matrix, spin: str, pure: bool) -> str:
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
