"""Typing a state of one's own, as amplitudes, kets or a mixture, and seeing how it is read."""

from dataclasses import dataclass
from itertools import product

import pygame
from pygame.event import Event

from ....analysis.conventions import Conventions
from ....analysis.notation import percent
from ....analysis.state_words import chances_by_axis, ket_text, state_reading
from ....files.experiment_file import amplitude_text
from ....physics.devices import Source
from ....physics.errors import InputError, collected_input_warnings
from ....physics.parsing.kets import MAX_STATE_LENGTH, Kets
from ....physics.parsing.written_states import PERCENT_AMPLITUDES_WARNING, read_mixture, read_state
from ....physics.spin import EXITS, tensor_product, textbook_basis
from ....physics.states import MAX_SHARES, Amplitudes, Mixture, State, check_state
from ....view.boxes import Column, Row, split
from ....view.canvas import SMALL
from ....view.ui import Ui
from ....view.widgets import button, label, segmented, text_field
from ....view.words import pair_state_called, state_text

_HEADING_WIDTH = 120
_KINDS = {"amplitudes": "Amplitudes", "kets": "Kets", "mixture": "Mixture"}
_HINTS = {
    "amplitudes": "For example 1, -i, 1/sqrt(2) or 0.6+0.8i. They are scaled to length 1 for you.",
    "kets": "For example 3|+z> + 4i|-z>, or |0> + i|1>. The sum is scaled to length 1 for you.",
    "mixture": "Each atom is fired in one of these states. Name each, like Z up, or write it in kets.",
}
_PAIR_HINTS = {
    "amplitudes": "One for each pair of results, with the left atom's first. They are scaled to length 1.",
    "kets": "For example |+z,-z> - |-z,+z> or |00> + |11>, left atom first. It is scaled to length 1.",
    "mixture": "Each pair is fired in one of these states. Name each, like Singlet or Z up, X down, "
    "or write it in kets.",
}

_SQUARED = "Amplitudes are squared, even in per cent. For shares of the atoms, choose Mixture."


def headed_row(ui: Ui, column: Column, heading: str) -> Row:
    """Takes a row of `column`, writes `heading` at its left, and returns the rest."""
    row = Row(column.row())
    place = row.left(_HEADING_WIDTH).midleft
    ui.text(heading, place, color=ui.theme.muted, anchor="midleft", width=_HEADING_WIDTH)
    return row


@dataclass(frozen=True)
class ParsedState:
    """What the typed text comes to: a `state` with its `words` and `chances`, or else a `problem`."""

    state: State | None = None
    words: str = ""
    chances: tuple[tuple[str, list[float]], ...] = ()
    doubt: str = ""
    problem: str = ""


class StateForm:
    """Starts from the state of `gun`, if that was typed. The `conventions` give the basis otherwise."""

    def __init__(self, gun: Source, spin: str, conventions: Conventions) -> None:
        self.kind, self.basis, self.problem = "amplitudes", conventions.first_axis, ""
        self._conventions, self._atoms = conventions, gun.atoms
        self._amplitudes: dict[tuple[str, ...], str] = {}
        self._kets = ""
        self._shares = [["Z up", "70%"], ["Z down", "30%"]]
        if gun.atoms > 1:
            self.basis, self._shares = "z", [["Singlet", "70%"], ["Random", "30%"]]
        self._last_reading: tuple[object, ParsedState] | None = None
        state = gun.state
        if isinstance(state, Amplitudes) and gun.basis == "x" and conventions.ket_phases:
            # Under these conventions the same numbers would be another state.
            state = _with_ket_phases(spin, state, gun.atoms)
        if isinstance(state, Amplitudes):
            texts = [text or _short_text(value) for value, text in zip(state, state.texts, strict=True)]
            self._amplitudes, self.basis = dict(zip(self._outcomes(spin), texts, strict=True)), gun.basis
        elif isinstance(state, Kets):
            self.kind, self._kets = "kets", state.text
        elif isinstance(state, Mixture):
            self.kind = "mixture"
            self._shares = [
                [self._name(share.state), share.text or amplitude_text(share.weight)]
                for share in state.shares
            ]

    def draw(self, ui: Ui, column: Column, spin: str) -> bool:
        """The fields, and under them how they are read. True when Enter is pressed in one."""
        kind = segmented(ui, "gun:kind", headed_row(ui, column, "Written as").rest, _KINDS, self.kind)
        if kind != self.kind:
            self.kind, self.problem = kind, ""
            if not ui.show_focus:
                self.focus(ui)
        before = self._field_contents(spin)
        fields = {"amplitudes": self._amplitude_fields, "kets": self._ket_field, "mixture": self._share_rows}
        entered = fields[kind](ui, column, spin)
        if self._field_contents(spin) != before:
            self.problem = ""
        label(ui, column, (_PAIR_HINTS if self._atoms > 1 else _HINTS)[kind], SMALL, ui.theme.muted)
        column.space()
        top = column.height
        self._draw_reading(ui, column, spin)
        # The same room with or without a reading, so that the fields stay still while one types.
        room = ui.line_height() + 3 * ui.line_height(SMALL) + 4 * column.gap
        column.space(max(0, room - (column.height - top)))
        return entered

    def focus(self, ui: Ui) -> None:
        """Put the caret in the first field."""
        first = _field_id(("up",) * self._atoms)
        ui.focus = {"amplitudes": first, "kets": "gun:kets", "mixture": "gun:weight:0"}[self.kind]

    def take(self, spin: str) -> State | None:
        """The state that was typed. If there is none, the form says why."""
        reading = self.reading(spin)
        self.problem = reading.problem
        return reading.state

    def reading(self, spin: str) -> ParsedState:
        """How the fields are read as they stand."""
        typed = self._field_contents(spin)
        if self._last_reading is None or self._last_reading[0] != typed:
            self._last_reading = typed, self._read(spin)
        return self._last_reading[1]

    def _outcomes(self, spin: str) -> list[tuple[str, ...]]:
        """An exit for each atom, in the order of a list of amplitudes."""
        return list(product(EXITS[spin], repeat=self._atoms))

    def _field_contents(self, spin: str) -> object:
        amplitudes = [self._amplitudes.get(outcome, "") for outcome in self._outcomes(spin)]
        return self.kind, self.basis, amplitudes, self._kets, [*map(tuple, self._shares)]

    def _read(self, spin: str) -> ParsedState:
        try:
            with collected_input_warnings() as doubts:
                state = self._state(spin)
            check_state(spin, state, self._atoms)
        except InputError as error:
            return ParsedState(problem=str(error))
        words = state_reading(spin, state, self.basis, self._name, self._atoms)
        by_axis = chances_by_axis(spin, state, self.basis, self._atoms)
        chances = tuple((axis, by_axis[axis]) for axis in self._conventions.axes if axis in by_axis)
        return ParsedState(
            state, words, chances, _SQUARED if PERCENT_AMPLITUDES_WARNING in doubts else " ".join(doubts)
        )

    def _state(self, spin: str) -> State:
        if self.kind == "amplitudes":
            texts = {one: self._amplitudes.get(one, "").strip() or "0" for one in self._outcomes(spin)}
            state = read_state(texts.values())
            if self.basis != "x" or not self._conventions.ket_phases:
                return state
            # A file's list in the X basis has the paper's phases, so these amplitudes are kept as kets.
            check_state(spin, state, self._atoms)
            terms = (f"({text}){_ket(outcome, 'x')}" for outcome, text in texts.items())
            return read_state(" + ".join(terms))
        if self.kind == "kets":
            if not self._kets.strip():
                raise InputError("Type a sum of kets first.")
            return read_state(self._kets)
        shares = [(name, weight) for name, weight in self._shares if (name + weight).strip()]
        if not all(name.strip() and weight.strip() for name, weight in shares):
            raise InputError("Each line needs both a share and a state.")
        called = pair_state_called if self._atoms > 1 else self._conventions.state_called
        return read_mixture([(called(name), weight) for name, weight in shares])

    def _name(self, state: str | Kets) -> str:
        return state_text(state, self._conventions) if isinstance(state, str) else state.text

    def _amplitude_fields(self, ui: Ui, column: Column, spin: str) -> bool:
        entered, exits = False, EXITS[spin]
        for first in product(exits, repeat=self._atoms - 1):
            heading = f"Left {first[0]}" if first else "Up, down" if spin == "1/2" else "Up, 0, down"
            cells = split(headed_row(ui, column, heading).rest, len(exits), 6)
            for name, cell in zip(exits, cells, strict=True):
                outcome, hint = (*first, name), f"{'Right' if first else self.basis.upper()} {name}"
                edit = text_field(ui, _field_id(outcome), cell, self._amplitudes.get(outcome, ""), hint)
                self._amplitudes[outcome], entered = edit.text, entered or edit.entered
        bases = {basis: f"{basis.upper()} basis" for basis in self._conventions.axes}
        self.basis = segmented(ui, "gun:basis", headed_row(ui, column, "In the").rest, bases, self.basis)
        return entered

    def _ket_field(self, ui: Ui, column: Column, spin: str) -> bool:
        self._kets, entered = text_field(
            ui, "gun:kets", column.row(), self._kets, "A sum of kets", limit=MAX_STATE_LENGTH
        )
        # The bar and the bracket are hard to find on many keyboards, and the screen's has neither.
        axes = self._conventions.axes if self._atoms == 1 else "z"
        kets = [(outcome, axis) for axis in axes for outcome in self._outcomes(spin)]
        for (outcome, axis), cell in zip(kets, split(column.row(), len(kets), 6), strict=True):
            ket = _ket(outcome, axis)
            if button(ui, ":".join(("gun:ket", axis, *outcome)), cell, ket, keeps_focus=True):
                if ui.focus == "gun:kets":
                    ui.injected.append(Event(pygame.TEXTINPUT, text=ket))
                else:
                    self._kets += ket
        return entered

    def _share_rows(self, ui: Ui, column: Column, spin: str) -> bool:
        entered, dropped = False, None
        for index, share in enumerate(self._shares):
            row = headed_row(ui, column, "" if index else "Shares")
            weight = text_field(ui, f"gun:weight:{index}", row.left(130), share[1], "Share")
            end = row.right()
            state = text_field(ui, f"gun:share:{index}", row.rest, share[0], "State")
            share[:], entered = (state.text, weight.text), entered or weight.entered or state.entered
            removable = len(self._shares) > 1
            if button(ui, f"gun:drop:{index}", end, icon="trash", tip="Remove this state", enabled=removable):
                dropped = index
        if dropped is not None:
            del self._shares[dropped]
        if len(self._shares) < MAX_SHARES and button(
            ui, "gun:add", headed_row(ui, column, "").left(190), "Add a state"
        ):
            self._shares.append(["", ""])
        return entered

    def _draw_reading(self, ui: Ui, column: Column, spin: str) -> None:
        reading, theme = self.reading(spin), ui.theme
        if self.problem:
            label(ui, column, self.problem, SMALL, theme.bad)
        if reading.state is None:
            return
        label(ui, column, f"Read as {reading.words}", color=theme.accent, bold=True)
        if reading.doubt:
            label(ui, column, reading.doubt, SMALL, theme.gold)
        for axis, chances in reading.chances:
            cells = split(column.row(ui.line_height(SMALL)), 4, 6)
            heading = f"Both on {axis.upper()}" if self._atoms > 1 else f"{axis.upper()} analyzer"
            ui.text(heading, cells[0].midleft, SMALL, theme.axes[axis], "midleft", bold=True)
            named = self._chances_by_name(spin, chances)
            for (words, chance), cell in zip(named.items(), cells[1:], strict=False):
                ui.text(f"{percent(chance)} {words}", cell, SMALL, anchor="midleft")

    def _chances_by_name(self, spin: str, chances: list[float]) -> dict[str, float]:
        """The `chances` of the outcomes, by name. A pair has too many to list, so they are summed up."""
        named: dict[str, float] = {}
        for outcome, chance in zip(self._outcomes(spin), chances, strict=True):
            words = outcome[0] if self._atoms == 1 else "the same" if len(set(outcome)) == 1 else "different"
            named[words] = named.get(words, 0) + chance
        return named


def _field_id(outcome: tuple[str, ...]) -> str:
    return ":".join(("gun:amplitude", *outcome))


def _ket(outcome: tuple[str, ...], axis: str) -> str:
    return f"|{','.join(ket_text(name, axis)[1:-1] for name in outcome)}⟩"


def _with_ket_phases(spin: str, amplitudes: Amplitudes, atoms: int) -> Amplitudes:
    """A list in the paper's X basis, rewritten for the kets along X."""
    basis = tensor_product([textbook_basis(spin, "x")] * atoms)
    return Amplitudes((basis.conj().T @ amplitudes).round(12).tolist())


def _short_text(value: complex) -> str:
    return amplitude_text(complex(float(f"{value.real:.6g}"), float(f"{value.imag:.6g}")))
