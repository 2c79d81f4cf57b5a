"""One bench in play: its history, its simulation, its picture and its sounds."""

from collections.abc import Callable, Collection, Mapping

from ...analysis.coincidences import station_of
from ...analysis.conventions import Conventions
from ...analysis.notation import percent
from ...layout.arrange import placed
from ...layout.geometry import centre
from ...physics.devices import Device, Wire
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ...physics.histories import Event
from ...physics.simulation import Simulation
from ...view.words import share_text
from ..app import App
from .apparatus import Apparatus
from .history import History
from .permissions import Permissions

_SOUNDS = {"flashed": "lamp", "lost": "lost", "spilled": "lost"}
_LEAST_ATOMS_TO_COMPARE = 20
_WIRE_REACH = 0.35  # cells


class Bench(Apparatus):
    """A bench that the player acts on. Each function in `listeners` is told the name of every action."""

    def __init__(self, app: App, experiment: Experiment, permissions: Permissions | None = None) -> None:
        self.app = app
        self.history = History(placed(experiment))
        super().__init__(Simulation(self.history.current, app.seed))
        self.permissions = permissions or Permissions()
        self._selection: str | Wire | None = None
        self.group: frozenset[str] = frozenset()  # the selected devices, if there are several
        self.copied: Mapping[str, Device] = {}
        self.listeners: list[Callable[[str], None]] = []
        self.events: list[Event] = []  # those of the latest frame
        self.silent = False
        self.can_fold = False  # whether its lesser controls stay out of sight until they are asked for
        self.why_gun_is_locked = ""  # why the player cannot fire just now
        self.shows_earlier_shares = False  # whether counters also show what they read before the last change

    @property
    def experiment(self) -> Experiment:
        """The experiment as shown, with its secrets blanked. Edits start from `history.current` instead."""
        return self.known.experiment

    @property
    def conventions(self) -> Conventions:
        """The defaults and wording in use. Only the laboratory changes them."""
        return self.view.display.conventions

    @property
    def selection(self) -> str | Wire | None:
        """The one selected device or wire. Setting it ends a `group`."""
        return self._selection

    @selection.setter
    def selection(self, thing: str | Wire | None) -> None:
        self._selection, self.group = thing, frozenset()

    @property
    def selected(self) -> frozenset[str]:
        """The names of the selected devices, however many they are."""
        return frozenset([self._selection]) if isinstance(self._selection, str) else self.group

    def select(self, names: Collection[str]) -> None:
        """Select the devices `names`, and nothing else."""
        self.selection = next(iter(names)) if len(names) == 1 else None
        self.group = frozenset(names if len(names) > 1 else ())

    @property
    def picked(self) -> str | None:
        """The counter that filters the other station's counts. A cover suspends the filter."""
        display = self.view.display
        return display.picked if not display.covered and station_of(self.experiment, display.picked) else None

    @property
    def is_folded(self) -> bool:
        """Whether only the main controls show. The keys of the others still work."""
        return self.can_fold and not self.app.settings.all_lab_controls

    def allows(self, control: str) -> bool:
        return control in self.permissions.controls

    def update(self, seconds: float) -> None:
        self.view.display.calm = self.app.settings.reduced_motion
        if self.view.display.goggles:
            pointer = self.view.camera.to_cells(self.app.ui.pointer)
            # A globe for each wire that a drag crosses would only flicker.
            wire = None if self.view.hold_camera else self.view.tracks.nearest(pointer, _WIRE_REACH)
            self.view.display.pointed_wire = wire
        self.revealed &= self.permissions.may_reveal
        self.events = self.advance(seconds)
        # The click of a lamp would give away what is under a cover.
        if self.events and not (self.silent or self.secrets.covered):
            self._play_sounds(self.events)

    def open(self, experiment: Experiment) -> None:
        """Start afresh on another bench."""
        self.simulation.stop()
        self.simulation.reset()
        camera, outline = self.view.camera, self.view.tracks.bounds
        self.history, self.selection = History(placed(experiment)), None
        self.view.display.earlier, self.view.display.picked, self.revealed = {}, None, False
        self.preview(None)
        self.view.effects.retunings.clear()
        if not camera.stays_within or self.view.tracks.bounds != outline:
            camera.refit(jump=True)

    def edit(
        self, action: str, change: Callable[[Experiment], Experiment], sound: str = "tick", run: object = None
    ) -> bool:
        """Make one undoable change. If the result is not a valid bench, say why and return False."""
        try:
            changed = change(self.history.current)
        except InputError as error:
            self.preview(None)
            return self.refuse(str(error))
        if changed == self.history.current:
            self.preview(None)
            return True
        self.history.record(changed, run)
        if not station_of(changed, self.view.display.picked):
            self.view.display.picked = None
        self.preview(None)
        self.did(action, sound)
        return True

    def preview(self, experiment: Experiment | None, carried: Collection[str] = ()) -> None:
        """Show and run an `experiment` without making it an undo step. None goes back to the real one.

        `carried` names the devices that are being dragged, if nothing else differs.
        """
        self.view.carried = frozenset(carried)
        old, new = self.simulation.experiment, experiment or self.history.current
        self._remember_shares(new)
        self.simulation.load(new)
        self.revealed &= (new.gun.state, new.spin) == (old.gun.state, old.spin)
        self.refresh()
        if self.group:
            self.select(self.group & new.devices.keys())
        elif self.selection not in (new.wires if isinstance(self.selection, Wire) else new.devices):
            self.selection = None

    def undo(self, steps: int = 1) -> None:
        """Negative steps redo."""
        if self.history.can_move(-steps):
            self.history.move(-steps)
            self.preview(None)
            self.did("undo" if steps > 0 else "redo")

    def did(self, action: str, sound: str = "tick") -> None:
        """Play a `sound` and tell the listeners that the player has taken this `action`."""
        if sound:
            self.app.sound.play(sound)
        for listener in self.listeners:
            listener(action)

    def refuse(self, reason: str) -> bool:
        self.app.warn(reason)
        self.app.sound.play("refuse")
        return False

    def _remember_shares(self, new: Experiment) -> None:
        """Counts that a change clears leave their shares behind, to compare with the next run."""
        tally, display = self.simulation.unbiased_tally, self.view.display
        # The few atoms that land between two turns of a dial must not replace a longer run.
        enough = tally.landed >= (_LEAST_ATOMS_TO_COMPARE if display.earlier else 1)
        if self.shows_earlier_shares and enough and not new.same_physics(self.simulation.experiment):
            of_all = {name: share_text(tally.counts[name], tally.landed) for name in self.experiment.counters}
            given = {name: percent(share, 0) for name, share in display.shares.items() if share is not None}
            display.earlier = given if display.shares else of_all

    def _play_sounds(self, events: list[Event]) -> None:
        """Counters sound a scale, from the lowest on the bench to the highest."""
        devices = self.experiment.devices
        scale = sorted(self.experiment.counters, key=lambda name: -centre(devices[name])[1])
        for event in dict.fromkeys(events):
            if event.kind == "counted" and event.device not in self.view.display.covered:
                interval = 2 if len(scale) < 6 else 1
                self.app.sound.play("count", 2 + scale.index(event.device) * interval % 12)
            elif event.kind in _SOUNDS:
                self.app.sound.play(_SOUNDS[event.kind])
