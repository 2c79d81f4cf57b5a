"""A gun's state from a matrix in the textbook Z basis, which is checked to be a state."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from .errors import BenchError
from .parsing.expressions import MAX_LENGTH
from .parsing.ket_labels import Label, Term
from .parsing.kets import Kets
from .spin import EXITS, Matrix, Vector, with_canonical_phase
from .states import SIGNS, Amplitudes, DensityMatrix, MixtureShare

# Numerical solvers leave errors of about a tenth of this.
_TOLERANCE = 1e-5
_NEGLIGIBLE_WEIGHT = 1e-12
# The spin and the number of atoms, by the number of rows.
_SYSTEMS = {len(exits) ** atoms: (spin, atoms) for atoms in (1, 2) for spin, exits in EXITS.items()}


def state_of_matrix(rows: Sequence[Amplitudes]) -> Amplitudes | DensityMatrix:
    """The state that a column or a density matrix stands for. A pure one becomes its Z amplitudes.

    Raises BenchError, with the reason, if the matrix is not a state.
    """
    widths = {len(row) for row in rows}
    if len(widths) != 1:
        raise BenchError("The rows of a matrix must all have the same length.")
    height, width = len(rows), widths.pop()
    if height == 1 and width > 1:
        raise BenchError("This matrix is one row, which is a bra. Give the ket, its conjugate transpose.")
    if width == 1:
        return Amplitudes([row[0] for row in rows], [row.texts[0] for row in rows])
    if height != width:
        raise BenchError(f"A density matrix is square, and this matrix is {height}×{width}.")
    if height not in _SYSTEMS:
        raise BenchError(
            f"A density matrix is 2×2 or 3×3, or for a pair 4×4 or 9×9. This one is {height}×{width}."
        )
    weights, vectors = _checked_eigensystem(np.array(rows, dtype=complex))
    members = [
        (float(weight), with_canonical_phase(vector))
        for weight, vector in sorted(zip(weights, vectors.T, strict=True), key=lambda member: -member[0])
        if weight > _NEGLIGIBLE_WEIGHT
    ]
    if len(members) == 1:
        return Amplitudes(members[0][1].tolist())
    shares = (MixtureShare(_as_kets(vector), weight, f"{weight:.6g}") for weight, vector in members)
    return DensityMatrix(tuple(shares), tuple(rows))


def _checked_eigensystem(matrix: Matrix) -> tuple[list[float], Matrix]:
    if not np.isfinite(matrix).all():
        raise BenchError("Every entry of a density matrix must be a finite number.")
    # Scale first, so that huge entries survive being added.
    scale = max(1.0, float(abs(matrix.real).max()), float(abs(matrix.imag).max()))
    scaled = matrix / scale
    mismatch = abs(scaled - scaled.conj().T)
    if mismatch.max() > _TOLERANCE:
        row, column = divmod(int(mismatch.argmax()), len(matrix))
        raise BenchError(
            "This matrix is not a state, because it is not Hermitian. The entry in "
            f"row {row + 1}, column {column + 1} must be the conjugate of that in row {column + 1}, "
            f"column {row + 1}."
        )
    eigenvalues, vectors = np.linalg.eigh((scaled + scaled.conj().T) / 2)
    weights = [scale * value for value in eigenvalues.tolist()]
    trace = scale * float(scaled.trace().real)
    if weights[0] < -_TOLERANCE:
        raise BenchError(
            f"This matrix is not a state, because it has the negative eigenvalue {weights[0]:.6g}, and its "
            f"trace is {trace:.6g}. A density matrix is positive semidefinite, with trace 1."
        )
    if abs(trace - 1) > _TOLERANCE:
        advice = " Divide it by its trace." if trace > 0 else ""
        raise BenchError(f"This matrix is not a state, because its trace is {trace:.6g} and not 1.{advice}")
    return weights, vectors


def _as_kets(vector: Vector) -> Kets:
    """Z amplitudes as exact terms, with a rounded text that is short enough for a state in a mixture."""
    spin, atoms = _SYSTEMS[len(vector)]
    terms = []
    for amplitude, exits in zip(vector.tolist(), product(EXITS[spin], repeat=atoms), strict=True):
        signs = [SIGNS[name] for name in exits]
        ket = f"|{signs[0]}z>" if atoms == 1 else f"|{''.join(signs)}>"
        terms.append(Term(amplitude, tuple(Label(sign, "z", None, "none", ket) for sign in signs)))
    texts = (_rounded_sum(terms, places) for places in (6, 4))
    return Kets(next(text for text in texts if len(text) <= MAX_LENGTH), tuple(terms))


def _rounded_sum(terms: list[Term], places: int) -> str:
    written = []
    for amplitude, labels in terms:
        real, imaginary = round(amplitude.real, places) + 0.0, round(amplitude.imag, places)
        if imaginary:
            written.append(f"({real:g}{imaginary:+g}i){labels[0].ket}")
        elif real:
            written.append(f"{'' if real == 1 else format(real, 'g')}{labels[0].ket}")
    return "+".join(written).replace("+-0", "-0")
