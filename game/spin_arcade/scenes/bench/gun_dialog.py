"""Choosing what the gun fires."""

from pygame import FRect

from ...physics.states import SEALED, Sealed, State, eigenstate_names
from ...view.boxes import TARGET, Column, Row, split
from ...view.ui import Ui
from ...view.widgets import button, segmented
from ...view.words import SPIN_TEXTS, state_text
from ..dialogs.dialog import Dialog
from . import tuning
from .bench import Bench
from .state_form import StateForm, headed


class GunDialog(Dialog):
    title = "What the gun fires"
    width = 760

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench.app)
        self._bench, gun = bench, bench.experiment.gun
        self.form = StateForm(gun, bench.experiment.spin, bench.conventions)
        self._plain = self.app.restricted or bool(bench.permissions.states)
        self._show_form(not isinstance(gun.state, str | Sealed) and not self._plain)

    @property
    def problem(self) -> str:
        return self.form.problem

    def _show_form(self, typing: bool) -> None:
        self._typing, self.footer_height = typing, TARGET if typing else 0

    def content(self, ui: Ui, column: Column) -> None:
        bench = self._bench
        if bench.allows("spin"):
            spin = segmented(
                ui, "gun:spin", headed(ui, column, "Atoms").rest, SPIN_TEXTS, bench.experiment.spin
            )
            if spin != bench.experiment.spin:
                tuning.set_spin(bench, spin)
            column.space()
        if not self._typing:
            self._named_states(ui, column)
        elif self.form.draw(ui, column, bench.experiment.spin):
            self._use_typed()

    def footer(self, ui: Ui, rect: FRect) -> None:
        row = Row(rect)
        if button(ui, "gun:list", row.left(250), "Choose from the list"):
            self._show_form(False)
        if button(ui, "gun:use", row.right(200), "Use this state", style="primary"):
            self._use_typed()

    def _named_states(self, ui: Ui, column: Column) -> None:
        bench = self._bench
        gun, conventions = bench.experiment.gun, bench.conventions
        known = sorted(
            eigenstate_names(bench.experiment.spin), key=lambda name: conventions.axes.index(name[0])
        )
        groups = {"Mixed": ["random"], "Known": known[:6], "": known[6:]}
        if not self._plain:
            groups |= {heading: list(names) for heading, names in conventions.unknowns.items()}
        if gun.sealed:
            cell, text = headed(ui, column, "Handed out").left(220), state_text(gun.sealed)
            if button(ui, f"gun:{SEALED}", cell, text, "lock", active=gun.state == gun.sealed):
                self._choose(gun.sealed)
        offered = bench.permissions.states
        for heading, group in groups.items():
            if names := [name for name in group if not offered or name in offered]:
                cells = split(headed(ui, column, heading).rest, 6 if names[0] in known else 4, 6)
                for name, cell in zip(names, cells, strict=False):
                    if button(
                        ui, f"gun:{name}", cell, state_text(name, conventions), active=gun.state == name
                    ):
                        self._choose(name)
        if self._plain:
            return
        column.space()
        if button(ui, "gun:type", headed(ui, column, "Your own").left(220), "Type a state…"):
            self._show_form(True)
            self.form.focus(ui)

    def _use_typed(self) -> None:
        state = self.form.take(self._bench.experiment.spin)
        if state is not None:
            self._choose(state)

    def _choose(self, state: State) -> None:
        self.close()
        self._bench.edit(
            "state", lambda old: old.with_settings(old.gun_name, state=state, basis=self.form.basis), "place"
        )
