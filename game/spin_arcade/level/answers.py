"""The forms that an answer takes, and how far a given answer is from the truth."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal, NamedTuple, TypeAlias

import numpy as np

from ..analysis.notation import percent
from ..files.toml.old_numbers import respell_old_number
from ..files.toml.schema import Tagged
from ..files.toml.tables import as_number, as_text, keyword
from ..physics.errors import InputError, collected_input_warnings, suggestion
from ..physics.parsing.expressions import parse_formula, possible_readings
from ..physics.parsing.formula_parser import Formula
from ..physics.parsing.kets import has_kets, parse_kets
from ..physics.states import basis_vectors
from .changes import Changes

Grid: TypeAlias = tuple[tuple[str, ...], ...]

_SLACK = 1e-9
_SPIN_OF_DIMENSION = {2: "1/2", 3: "1"}
_MOST_DIAL_STOPS = 10_000
# Formulas are compared at these points of one turn, none of them a special angle.
_SAMPLES = [0.1 + 0.37 * index for index in range(17)]


class Miss(NamedTuple):
    """Why an answer is wrong, the (row, column) of each entry at fault, and the place it shows `at`."""

    text: str
    cells: tuple[tuple[int, int], ...] = ()
    at: str = ""


def _checked_curve(text: str) -> str:
    curve = respell_old_number(text, parse_formula)
    parse_formula(curve)
    return curve


def _shadow_fault(given: float, wanted: float, tolerance: float) -> str:
    """What is wrong with an arrow, in terms of the one shadow that an X analyzer measures."""
    tilt, true_tilt = (_gap(degrees, 0, 180) for degrees in (given, wanted))
    if abs(tilt - true_tilt) <= tolerance:
        return "Its shadow on X-up is about the right length, but another arrow has that shadow too."
    text = (
        "Your arrow would send {share} up at X. The right one sends fewer: its X-up shadow is shorter."
        if tilt < true_tilt
        else "Your arrow would send {share} up at X. The right one sends more: its X-up shadow is longer."
    )
    return text.format(share=percent(math.cos(math.radians(given)) ** 2, 0))


def _common_slip(given: Any, wanted: Any, tolerance: float) -> str:
    """Names a common slip that turns the `wanted` numbers into those `given`, if there is one."""
    slips = [
        (abs(wanted) ** 2, "That is a chance where an amplitude is wanted. How are the two related?"),
        (np.sqrt(abs(wanted)), "That is a square root too many. Is a chance wanted here, or an amplitude?"),
    ]
    if wanted.shape[0] == wanted.shape[1] > 1 and not np.allclose(abs(wanted), abs(wanted.swapaxes(0, 1))):
        slips.append((wanted.swapaxes(0, 1), "The numbers are good. Check what a row means, and a column."))
    if np.allclose(abs(given), abs(wanted), atol=tolerance):
        return ""
    return next((text for slip, text in slips if np.allclose(given, slip, atol=tolerance)), "")


def _gap(first: float, second: float, period: float) -> float:
    return abs(math.remainder(first - second, period) if period else first - second)


@dataclass(frozen=True, kw_only=True)
class Form(Tagged, ABC):
    """A kind of answer, chosen by the key `form` of a level file."""

    tag: ClassVar[str] = "form"

    @property
    def opening(self) -> Any:
        """The answer that stands there before the player touches it, or None."""
        return None

    @abstractmethod
    def value(self, raw: Any) -> Any:
        """An answer as a level file writes it, turned into the kind that a player gives."""

    @abstractmethod
    def miss(self, answer: Any, truth: Any) -> Miss | None:
        """None when the answer is near enough. Raises InputError when it cannot be read."""

    @abstractmethod
    def text(self, value: Any) -> str: ...

    def flaws(self, truths: list[Any]) -> Iterator[str]:
        """Yields why a question with these right answers cannot be lost, or cannot be won, in this form."""
        with suppress(InputError):  # Boxes that begin empty cannot be handed in as they are.
            if self.opening is not None and any(not self.miss(self.opening, truth) for truth in truths):
                yield (
                    f"It is already won at the start: the answer begins on {self.text(self.opening)}, which "
                    "counts as right. Move the right answer away from there, or narrow the tolerance."
                )


@dataclass(frozen=True, kw_only=True)
class Dial(Form):
    """Settings one `period` apart are the same answer. `curve` is a chart to read: a share, for setting t.

    With the two states of a `mixture`, the dial is the percentage of the gun's atoms in the first.
    """

    kind: ClassVar[str] = "dial"
    low: float = 0
    high: float
    step: float = 1
    unit: str = ""
    tolerance: float = 0
    period: float = 0
    curve: str = ""
    mixture: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if self.mixture and not (
            len(set(self.mixture)) == len(self.mixture) == 2 and self.low >= 0 and self.high <= 100
        ):
            raise InputError(
                'A mixture names two states, like ["z+", "z-"], and its dial runs within 0 to 100.'
            )
        if self.curve:
            object.__setattr__(self, "curve", _checked_curve(self.curve))
        if self.step <= 0 or not 1 <= self._steps <= _MOST_DIAL_STOPS:
            raise InputError(f"A dial needs high above low, with 1 to {_MOST_DIAL_STOPS} steps between them.")

    @property
    def _steps(self) -> float:
        """Rounded, because 0.3 / 0.1 comes to just under 3."""
        return round((self.high - self.low) / self.step, 6)

    @property
    def stops(self) -> list[float]:
        settings = (self.low + self.step * index for index in range(int(self._steps) + 1))
        return [float(min(self.high, round(setting, 12))) for setting in settings]

    @property
    def opening(self) -> float:
        return self.low

    def value(self, raw: Any) -> float:
        return as_number(raw)

    def miss(self, answer: float, truth: float) -> Miss | None:
        gap = _gap(answer, truth, self.period)
        if gap <= self.tolerance + _SLACK:
            return None
        needed = f"; you need to be within {self.text(self.tolerance)}" if self.tolerance else ""
        if self.period:
            return Miss(f"{self.text(answer)} does not fit what the atoms do{needed}.")
        if answer * truth < 0:
            return Miss(f"{self.text(answer)} is on the wrong side of zero. Think about which way it points.")
        text = "{answer} is too high{needed}." if answer > truth else "{answer} is too low{needed}."
        return Miss(text.format(answer=self.text(answer), needed=needed))

    def text(self, value: float) -> str:
        return f"{value:g}{self.unit}"

    def flaws(self, truths: list[float]) -> Iterator[str]:
        yield from super().flaws(truths)
        if any(not self.miss(stop, truth) for stop in (*self.stops, self.high) for truth in truths):
            return
        answer, low, high, step = map(self.text, (truths[0], self.low, self.high, self.step))
        if self.low < truths[0] < self.high:
            yield (
                f"The answer, {answer}, falls between two stops of the dial, which moves in steps of {step}. "
                "Make the step smaller, or widen the tolerance."
            )
        else:
            yield f"The answer, {answer}, is off the dial, which runs from {low} to {high}. Extend the dial."


@dataclass(frozen=True, kw_only=True)
class Arrows(Form):
    """Degrees from the X-up arrow toward the Y-up arrow. A single arrow equals its opposite.

    With `needle`, the player turns the atom's needle from that many degrees, and the arrow follows it.
    """

    kind: ClassVar[str] = "arrows"
    count: int = 1
    tolerance: float = 6
    partner: bool = False
    needle: float | None = None

    def __post_init__(self) -> None:
        if not 1 <= self.count <= 8:
            raise InputError(f"An answer has 1 to 8 arrows, not {self.count}.")
        if self.needle is not None and (self.count > 1 or self.partner or not 0 <= self.needle < 720):
            raise InputError("A needle turns one arrow with no partner, and starts from 0° to under 720°.")

    @property
    def opening(self) -> tuple[float, ...]:
        if self.needle is not None:
            return (self.needle / 2,)
        return tuple(200.0 + 20 * index for index in range(self.count))

    def value(self, raw: Any) -> tuple[float, ...]:
        arrows = tuple(map(as_number, raw if isinstance(raw, list | tuple) else [raw]))
        if len(arrows) != self.count:
            raise InputError(f"Expected {self.count} angles, not {len(arrows)}.")
        return arrows

    def miss(self, answer: tuple[float, ...], truth: tuple[float, ...]) -> Miss | None:
        period = 180 if self.count == 1 else 360
        gaps = [min(_gap(arrow, wanted, period) for arrow in answer) for wanted in truth]
        found = len([gap for gap in gaps if gap <= self.tolerance + _SLACK])
        if found == self.count:
            return None
        if self.needle is not None:
            return Miss(f"Not yet: a needle at {2 * answer[0]:g}° puts the arrow at {answer[0]:g}°.")
        if self.count == 1:
            return Miss(_shadow_fault(answer[0], truth[0], self.tolerance))
        stray = max(answer, key=lambda arrow: min(_gap(arrow, wanted, period) for wanted in truth))
        if min(_gap(stray, wanted, period) for wanted in truth) <= self.tolerance + _SLACK:
            return Miss(f"You have {found} of the {self.count}. Two of your arrows mark the same one.")
        return Miss(
            f"You have {found} of the {self.count}. The one at {stray:g}° does not fit: check its shadows.",
            ((answer.index(stray), 0),),
        )

    def text(self, value: tuple[float, ...]) -> str:
        if self.count == 1:
            return f"{round(value[0]) % 180}° (or {round(value[0]) % 180 + 180}°) from X-up"
        return ", ".join(f"{round(arrow) % 360}°" for arrow in value) + " from X-up"


@dataclass(frozen=True, kw_only=True)
class Option:
    """`curve` is a picture: a formula in t over one turn. `bench` makes the option true."""

    label: str
    curve: str = ""
    why: str = ""
    bench: Changes = field(default_factory=dict)
    weight: float = 1

    def __post_init__(self) -> None:
        if self.curve:
            object.__setattr__(self, "curve", _checked_curve(self.curve))
        if self.weight <= 0:
            raise InputError("A weight must be above zero.")


@dataclass(frozen=True, kw_only=True)
class Choice(Form):
    """One of several `options`. The value is its label."""

    kind: ClassVar[str] = "choice"
    options: tuple[Option, ...]

    def __post_init__(self) -> None:
        if not 2 <= len({option.label for option in self.options}) == len(self.options) <= 6:
            raise InputError("A choice has 2 to 6 options, each with its own label.")

    def value(self, raw: Any) -> str:
        labels = {keyword(option.label): option.label for option in self.options}
        word = as_text(raw)
        if keyword(word) not in labels:
            raise InputError(f'There is no option "{word}". {suggestion(word, labels.values())}')
        return labels[keyword(word)]

    def miss(self, answer: str, truth: str) -> Miss | None:
        why = next(option.why for option in self.options if option.label == answer)
        return None if answer == truth else Miss(why or f"The atoms do not back “{answer}”.")

    def text(self, value: str) -> str:
        return value


def _typed_kets(grid: Grid) -> str:
    """The sum of the boxes, if any holds kets. A box that is empty or 0 adds nothing."""
    terms = [entry.strip() for row in grid for entry in row if entry.strip() not in ("", "0")]
    return " + ".join(terms) if any(map(has_kets, terms)) else ""


@dataclass(frozen=True, kw_only=True)
class Entries(Form):
    """A typed number, vector or matrix. With a `variable`, each entry is a formula in it, in radians.

    A `state` is compared after normalising, and up to an overall phase. It may be typed as kets, which
    are compared with its amplitudes in `basis`.
    """

    kind: ClassVar[str] = "entries"
    rows: tuple[str, ...] = ("",)
    columns: tuple[str, ...] = ("",)
    variable: str = ""
    tolerance: float = 0.02
    state: bool = False
    basis: Literal["x", "y", "z"] = "x"
    start: tuple[Any, ...] = ()

    def __post_init__(self) -> None:
        if not (1 <= len(self.rows) <= 4 and 1 <= len(self.columns) <= 3):
            raise InputError("Entries have 1 to 4 rows and 1 to 3 columns.")
        _ = self.opening

    @property
    def opening(self) -> Grid:
        return self._grid(self.start) if self.start else (("",) * len(self.columns),) * len(self.rows)

    @property
    def takes_kets(self) -> bool:
        """Whether the answer is one atom's state."""
        return self.state and not self.variable and len(self.rows) * len(self.columns) in _SPIN_OF_DIMENSION

    def formula(self, entry: str, strict: bool = False) -> Formula:
        return parse_formula(entry, ("t", "theta") if self.variable else (), strict)

    def value(self, raw: Any) -> Grid:
        grid = tuple(
            tuple(respell_old_number(entry, self.formula) for entry in row) for row in self._grid(raw)
        )
        self._numbers(grid)
        return grid

    def miss(self, answer: Grid, truth: Grid) -> Miss | None:
        with collected_input_warnings():
            wanted = self._numbers(truth)
        if self.takes_kets and (kets := _typed_kets(answer)):
            return self._ket_miss(kets, wanted.ravel())
        # 750,000 and 750.000 are decimals in some countries and thousands in others, so both count.
        decimal, grouped = (
            tuple(tuple(possible_readings(box)[way] for box in row) for row in answer) for way in (0, -1)
        )
        given, thousands = self._numbers(decimal, answer != truth), self._numbers(grouped, answer != truth)
        if self.state:
            return self._state_miss(given.ravel(), wanted.ravel())
        given = np.where(abs(thousands - wanted) < abs(given - wanted), thousands, given)
        gaps = abs(given - wanted).max(axis=2)
        cells = tuple((int(row), int(column)) for row, column in np.argwhere(gaps > self.tolerance + _SLACK))
        if not cells:
            return None
        if slip := _common_slip(given, wanted, self.tolerance):
            return Miss(slip)
        if gaps.size == 1:
            return Miss(self._entry_fault(given[0, 0], wanted[0, 0]), cells)
        if np.allclose(abs(given), abs(wanted), atol=self.tolerance):
            # To mark these would be to give the answer.
            return Miss(f"Every size is right, but the sign or phase is wrong in {len(cells)} of them.")
        fault = self._entry_fault(given[cells[0]], wanted[cells[0]])
        return Miss(
            f"You have {gaps.size - len(cells)} of the {gaps.size}. Start with the first marked box. {fault}",
            cells,
        )

    def _entry_fault(self, given: Any, wanted: Any) -> str:
        """What is wrong with one entry, from its values at the points where it is compared."""
        worst = int(abs(given - wanted).argmax())
        if self.variable:
            degrees = round(math.degrees(_SAMPLES[worst]))
            return f"Your formula is furthest out near t = {degrees}°, so test it there."
        if abs(abs(given[0]) - abs(wanted[0])) <= self.tolerance:
            return "Its size is right, but its sign or phase is not."
        return "Its size is too large." if abs(given[0]) > abs(wanted[0]) else "Its size is too small."

    def text(self, value: Grid) -> str:
        if kets := _typed_kets(value):
            return kets
        if len(self.columns) > 1:
            return "[" + "; ".join(", ".join(row) for row in value) + "]"
        return value[0][0] if len(value) == 1 else "(" + ", ".join(row[0] for row in value) + ")"

    def _ket_miss(self, text: str, wanted: Any) -> Miss | None:
        with collected_input_warnings() as doubts:
            kets = parse_kets(text)
        if doubts:
            raise InputError(doubts[0])
        spin = _SPIN_OF_DIMENSION[len(wanted)]
        miss = self._state_miss(basis_vectors(spin, self.basis).conj().T @ kets.vector(spin), wanted)
        if miss and self.basis == "x" and any(term.labels[-1].axis == "x" for term in kets.terms):
            return Miss(f"{miss.text} X kets have the textbook's phases, unlike amplitudes in these boxes.")
        return miss

    def _state_miss(self, given: Any, wanted: Any) -> Miss | None:
        if not given.any():
            raise InputError("A state cannot be all zeros.")
        given = given / abs(given).max()
        overlap = abs(np.vdot(given, wanted)) / (np.linalg.norm(given) * np.linalg.norm(wanted))
        if math.sqrt(max(0, 2 - 2 * overlap)) <= self.tolerance + 1e-7:
            return None
        needed = (1 - self.tolerance**2 / 2) ** 2
        reached = percent(overlap**2, 1)
        return Miss(f"Your state overlaps the true one by {reached}; you need {percent(needed)}.")

    def _grid(self, raw: Any) -> Grid:
        rows = raw if isinstance(raw, list | tuple) else [raw]
        grid = tuple(tuple(map(as_text, row if isinstance(row, list | tuple) else [row])) for row in rows)
        if [len(row) for row in grid] != [len(self.columns)] * len(self.rows):
            raise InputError(f"Expected {len(self.rows)} rows of {len(self.columns)} entries.")
        return grid

    def _numbers(self, grid: Grid, strict: bool = False) -> Any:
        if not all(entry.strip() for row in grid for entry in row):
            raise InputError("Fill in every box first. Type 0 for zero.")
        points = _SAMPLES if self.variable else [0.0]
        return np.array([[list(map(self.formula(entry, strict), points)) for entry in row] for row in grid])
