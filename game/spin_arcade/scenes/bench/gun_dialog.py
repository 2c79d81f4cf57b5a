"""Choosing what the gun fires."""

from ...files.expressions import parse_complex
from ...physics.errors import InputError
from ...physics.spin import EXITS
from ...physics.states import UNKNOWN_NAMES, State, check_state, eigenstate_names
from ...view.boxes import Column, Row, split
from ...view.canvas import SMALL
from ...view.ui import Ui
from ...view.widgets import button, label, segmented, text_field
from ...view.words import SPIN_TEXTS, state_text
from ..dialogs.dialog import Dialog
from . import tuning
from .bench import Bench

_HEADING_WIDTH = 120


class GunDialog(Dialog):
    title = "What the gun fires"
    width = 760

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench.app)
        self._bench, gun = bench, bench.experiment.gun
        self._typing = not isinstance(gun.state, str)
        self._basis, self.problem = gun.basis, ""
        exits = EXITS[bench.experiment.spin]
        typed = [_short(value) for value in gun.state] if isinstance(gun.state, tuple) else []
        self._texts = dict(zip(exits, typed, strict=False))

    def content(self, ui: Ui, column: Column) -> None:
        bench = self._bench
        if bench.allows("spin"):
            spin = segmented(
                ui, "gun:spin", self._headed(ui, column, "Atoms").rest, SPIN_TEXTS, bench.experiment.spin
            )
            if spin != bench.experiment.spin:
                tuning.set_spin(bench, spin)
            column.space()
        known = eigenstate_names(bench.experiment.spin)
        groups = {
            "Mixed": ("random",),
            "Known": known[:6],
            "": known[6:],
        }
        if not self.app.restricted:
            groups |= {"Unknown": UNKNOWN_NAMES[:3], "From SPINS": UNKNOWN_NAMES[3:]}
        for heading, names in groups.items():
            if names:
                cells = split(self._headed(ui, column, heading).rest, 6 if names[0] in known else 4, 6)
                for name, cell in zip(names, cells, strict=False):
                    if button(
                        ui, f"gun:{name}", cell, state_text(name), active=bench.experiment.gun.state == name
                    ):
                        self._choose(name)
        if self.app.restricted:
            return
        column.space()
        row = self._headed(ui, column, "Your own")
        if self._typing:
            self._amplitudes(ui, column, row)
        elif button(ui, "gun:type", row.left(220), "Type amplitudes…"):
            self._typing, ui.focus = True, "gun:amplitude:up"

    def _headed(self, ui: Ui, column: Column, heading: str) -> Row:
        row = Row(column.row())
        ui.text(
            heading,
            row.left(_HEADING_WIDTH).midleft,
            color=ui.theme.muted,
            anchor="midleft",
            width=_HEADING_WIDTH,
        )
        return row

    def _amplitudes(self, ui: Ui, column: Column, row: Row) -> None:
        exits, entered = EXITS[self._bench.experiment.spin], False
        for name, cell in zip(exits, split(row.rest, len(exits), 6), strict=True):
            edit = text_field(
                ui, f"gun:amplitude:{name}", cell, self._texts.get(name, ""), f"{self._basis.upper()} {name}"
            )
            self._texts[name], entered = edit.text, entered or edit.entered
        row = self._headed(ui, column, "Written in")
        use = row.right(150)
        self._basis = segmented(
            ui, "gun:basis", row.rest, {"x": "X basis", "z": "Textbook Z basis"}, self._basis
        )
        if button(ui, "gun:use", use, "Use this state", style="primary") or entered:
            try:
                state = tuple(parse_complex(self._texts[name].strip() or "0") for name in exits)
                check_state(self._bench.experiment.spin, state)
                self._choose(state)
            except InputError as error:
                self.problem = str(error)
        hint = "For example 1, -i, 1/sqrt(2) or 0.6+0.8i. They are scaled to length 1 for you."
        label(ui, column, self.problem or hint, SMALL, ui.theme.bad if self.problem else ui.theme.muted)

    def _choose(self, state: State) -> None:
        self.close()
        self._bench.edit(
            "state", lambda old: old.with_settings(old.gun_name, state=state, basis=self._basis), "place"
        )


def _short(value: complex) -> str:
    real, imaginary = f"{value.real:.6g}", f"{value.imag:+.6g}i"
    return real if not value.imag else real + imaginary if value.real else imaginary.lstrip("+")
