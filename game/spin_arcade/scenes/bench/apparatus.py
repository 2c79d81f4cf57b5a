"""A running experiment and its picture. The picture gets only what the player may know."""

from pygame import Vector2

from ...analysis.secrecy import Knowledge, Secrets, Sight
from ...physics.histories import Event, Motion
from ...physics.simulation import Simulation
from ...physics.tally import Tally
from ...view.bench.view import BenchView

_FEW_PAIRS, _MOST_PAIRS = 6, 40


def _pairs_can_be_followed(simulation: Simulation) -> bool:
    """Whether pairs are few, or fly at least a cell apart, so that there is room for a mark on each."""
    spaced = simulation.rate <= simulation.speed
    return simulation.experiment.paired and simulation.in_flight <= (_MOST_PAIRS if spaced else _FEW_PAIRS)


class Apparatus:
    """A simulation with its view. `simulation` holds secrets, so show only `known` and the counts."""

    def __init__(self, simulation: Simulation, secrets: Secrets | None = None) -> None:
        self.simulation = simulation
        self.revealed = False  # the player has asked to see an unknown state
        self._secrets = secrets or Secrets()
        self._true_experiment = simulation.experiment
        self._known = Knowledge(simulation.experiment, self._secrets)
        self.view = BenchView(Sight(self._known, simulation.tally, simulation.tally))
        simulation.measure_wires(self.view.tracks.length)

    @property
    def secrets(self) -> Secrets:
        return self._secrets

    @secrets.setter
    def secrets(self, secrets: Secrets) -> None:
        self._secrets = secrets
        self.refresh()

    @property
    def known(self) -> Knowledge:
        """What the player may know. It is the same object until the experiment or its secrets change."""
        true, known = self.simulation.experiment, self._known
        if true is not self._true_experiment or (known.secrets, known.revealed) != (
            self._secrets,
            self.revealed,
        ):
            self._true_experiment = true
            self._known = Knowledge(true, self._secrets, self.revealed, self.simulation.network)
        return self._known

    def refresh(self) -> None:
        """Give the view the present state, and give the simulation the lengths of the drawn wires."""
        simulation, tracks = self.simulation, self.view.tracks
        tallies = (simulation.tally, simulation.unbiased_tally)
        if self.view.display.covered:
            tallies = (Tally(), Tally())
        motions = tuple(simulation.flight.motions())
        paired = simulation.flight.each_atom() if _pairs_can_be_followed(simulation) else ()
        self.view.show(Sight(self.known, *tallies, motions, simulation.moving, paired))
        if self.view.tracks is not tracks:
            simulation.measure_wires(self.view.tracks.length)

    def advance(self, seconds: float) -> list[Event]:
        """Let `seconds` pass for the atoms and the picture. Returns what happened to the atoms."""
        events = self.simulation.advance(seconds)
        self.refresh()
        self.view.advance(seconds, events)
        return events

    def motion_of(self, atom: int, side: int = 0) -> tuple[Motion, float] | None:
        """What one `atom` (by firing order, from 0) is doing and how far it has got, until it lands.

        Of a pair, `side` 0 is the left atom and 1 the right.
        """
        found = self.simulation.flight.find(atom, side)
        return found and (found[0].motion, found[1])

    def places_of(self, atom: int, side: int = 0) -> list[Vector2]:
        """Where one `atom` is on screen: several places if it is ghosts, and none once it has landed."""
        found = self.motion_of(atom, side)
        return self.view.places_of(*found) if found else []
