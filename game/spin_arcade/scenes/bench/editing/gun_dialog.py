"""Choosing what the gun fires."""

from pygame import FRect

from ....physics.experiment import Experiment
from ....physics.pair_states import BELL_NAMES
from ....physics.states import SEALED, Sealed, State, eigenstate_names
from ....view.boxes import TARGET, Column, Row, split
from ....view.canvas import SMALL
from ....view.ui import Ui
from ....view.widgets import button, segmented
from ....view.words import SPIN_TEXTS, state_text
from ...dialogs.dialog import Dialog
from .. import gun_swap, tuning
from ..bench import Bench
from .state_form import StateForm, headed_row

_GUNS = {"one": "Single atoms", "pair": "Pairs of atoms"}
# By heading. A blank heading continues the group above.
_PAIR_GROUPS = {
    "Entangled": list(BELL_NAMES),
    "": ["hardy"],
    "Not entangled": ["opposite-x", "opposite-y", "opposite-z", "opposite"],
    " ": ["x+,x-", "z+,z-", "z+,z+", "random"],
}
_BELL_TIP = "A Bell state: the two results are tied together on X, on Y and on Z."
_PAIR_TIPS = {
    "singlet": "The two results are opposite along any axis that both stations share.",
    **dict.fromkeys(BELL_NAMES[1:], _BELL_TIP),
    "hardy": "Partly entangled: along Z, the two atoms are never both up.",
    **{
        f"opposite-{axis}": f"One atom is packed {axis.upper()} up and the other down. Chance decides which."
        for axis in "xyz"
    },
    "opposite": "The atoms are packed pointing opposite ways, along X, Y or Z at random.",
    "random": "Each atom is random, and has nothing to do with the other.",
}
_TWO_STATES_TIP = "Each atom has a state of its own: first the left one's, then the right one's."


class GunDialog(Dialog):
    title = "What the gun fires"
    width = 760

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench.app)
        self._bench = bench
        self._named_states_only = self.app.restricted or bool(bench.permissions.states)
        self._before_swap: dict[Experiment, Experiment] = {}  # by the bench that the swap gave
        self._start_from_gun()

    def _start_from_gun(self) -> None:
        bench, gun = self._bench, self._bench.experiment.gun
        self.form = StateForm(gun, bench.experiment.spin, bench.conventions)
        self._show_form(not isinstance(gun.state, str | Sealed) and not self._named_states_only)

    @property
    def problem(self) -> str:
        return self.form.problem

    def _show_form(self, typing: bool) -> None:
        self._typing, self.footer_height = typing, TARGET if typing else 0

    def content(self, ui: Ui, column: Column) -> None:
        bench = self._bench
        if gun_swap.may_swap(bench) and not self._typing:
            fires = "pair" if bench.experiment.paired else "one"
            if segmented(ui, "gun:fires", headed_row(ui, column, "Fires").rest, _GUNS, fires) != fires:
                self._swap_guns()
        if bench.allows("spin"):
            cell = headed_row(ui, column, "Atoms").rest
            spin = segmented(ui, "gun:spin", cell, SPIN_TEXTS, bench.experiment.spin)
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

    def _swap_guns(self) -> None:
        """Exchange the plain gun and the pair gun. Swapping back restores the earlier bench exactly."""
        bench, before = self._bench, self._bench.history.current

        def change(old: Experiment) -> Experiment:
            if old in self._before_swap:
                return self._before_swap[old]
            if old.paired:
                return gun_swap.with_plain_gun(old)
            return gun_swap.with_pair_gun(old, bench.conventions.first_axis)

        if not bench.edit("state", change, "place"):
            return
        if before not in self._before_swap and len(bench.experiment.devices) < len(before.devices):
            self.app.notify("One atom needs only one station, so the left one went. Undo brings it back.")
        self._before_swap[bench.history.current] = before
        bench.view.camera.refit()
        self._start_from_gun()
        self._show_form(False)

    def _groups(self) -> dict[str, list[str]]:
        """The states that have a button, by heading."""
        experiment, conventions = self._bench.experiment, self._bench.conventions
        if experiment.paired:
            listed = {name for names in _PAIR_GROUPS.values() for name in names}
            unlisted = [name for name in self._bench.permissions.states if name not in listed]
            return _PAIR_GROUPS | {"  ": unlisted}
        known = sorted(eigenstate_names(experiment.spin), key=lambda name: conventions.axes.index(name[0]))
        groups = {"Mixed": ["random"], "Known": known[:6], "": known[6:]}
        unknowns = {heading: list(names) for heading, names in conventions.unknowns.items()}
        return groups if self._named_states_only else groups | unknowns

    def _named_states(self, ui: Ui, column: Column) -> None:
        bench = self._bench
        gun, conventions = bench.experiment.gun, bench.conventions
        known = eigenstate_names(bench.experiment.spin)
        if gun.sealed:
            cell, text = headed_row(ui, column, "Handed out").left(220), state_text(gun.sealed)
            if button(ui, f"gun:{SEALED}", cell, text, "lock", active=gun.state == gun.sealed):
                self._choose(gun.sealed)
        offered = bench.permissions.states
        for heading, group in self._groups().items():
            if names := [name for name in group if not offered or name in offered]:
                cells = split(headed_row(ui, column, heading).rest, 6 if names[0] in known else 4, 6)
                for name, cell in zip(names, cells, strict=False):
                    text, tip = state_text(name, conventions), self._description(name)
                    if button(ui, f"gun:{name}", cell, text, active=gun.state == name, tip=tip):
                        self._choose(name)
        if self._named_states_only:
            return
        column.space()
        row = headed_row(ui, column, "Your own")
        if button(ui, "gun:type", row.left(220), "Type a state…"):
            self._show_form(True)
            self.form.focus(ui)
        description = self._description(gun.state)
        ui.paragraph(description, row.rest.inflate(-12, 0), SMALL / ui.text_scale, ui.theme.muted)

    def _description(self, state: State) -> str:
        """A sentence on a pair's named `state`. One atom's names speak for themselves."""
        named_pair = self._bench.experiment.paired and isinstance(state, str)
        return _PAIR_TIPS.get(str(state), _TWO_STATES_TIP) if named_pair else ""

    def _use_typed(self) -> None:
        state = self.form.take(self._bench.experiment.spin)
        if state is not None:
            self._choose(state)

    def _choose(self, state: State) -> None:
        self.close()
        settings = {"state": state, "basis": self.form.basis}
        self._bench.edit("state", lambda old: old.with_settings(old.gun_name, **settings), "place")
