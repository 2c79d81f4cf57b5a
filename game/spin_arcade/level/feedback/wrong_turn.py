"""Why atoms take a wire that they should not. An axis is named only if the bench has taught its letter."""

import math
from collections.abc import Iterator

from ...analysis.quantities import devices_leading_to, open_wires_into
from ...analysis.secrecy import Knowledge
from ...physics.devices import Wire
from ...physics.spin import EXITS, UNIT_DIRECTIONS, Matrix, projectors
from .cause import NEGLIGIBLE, Cause, amount_text


class WrongTurn:
    """Atoms of the shipment `letter` take `wire`. `starved` is the counter that misses them, if any does."""

    def __init__(self, known: Knowledge, wire: Wire, letter: str, starved: str = "") -> None:
        self._known, self._experiment, self._wire, self._starved = known, known.experiment, wire, starved
        self._share = known.share_on(wire)
        # The values for the placeholders of whichever sentence is chosen.
        self._words = {"who": letter or "The beam", "other": destination_title(known, wire)}

    def cause(self) -> Cause:
        known, wire, name = self._known, self._wire, self._wire.source
        state = known.input_state(name) if self._experiment.devices[name].splits else None
        if state is None:
            text = "This wire takes {amount} of the atoms to {other}."
            return Cause.at_exit(text.format(amount=amount_text(self._share), **self._words), wire)
        joining = open_wires_into(self._experiment, wire.target)
        if all(each in joining for each in self._experiment.wires_from(name)):
            return Cause(f"Every exit of this analyzer leads to {self._words['other']}.", name, wire=wire)
        # At a tilted analyzer the cause is the angle to the nearer exit, whatever the atoms are called.
        tilted = self._experiment.devices[name].axis == "theta" and self._slant_text(state, wire.exit)
        text = tilted or self._named_state_text(state) or self._unnamed_state_text(state)
        others = (known.share_on(each) for each in joining if each != wire)
        if "{amount}" in text and max(others, default=0) > NEGLIGIBLE:
            text += " More come by another wire."  # or the amount would seem to contradict the counter
        return Cause(text.format(amount=self._amount(), **self._words), name, "input", wire=wire)

    def _amount(self) -> str:
        """How atoms point decides the share of those that get here, not of all that were fired."""
        arriving = self._known.arriving(self._wire.source) or 1
        if arriving < 1 - NEGLIGIBLE:
            return f"{amount_text(self._share / arriving)} of these"
        return amount_text(self._share)

    def _named_state_text(self, state: Matrix) -> str:
        """The sentence for atoms whose `state` has a name such as "Y down", or else ""."""
        experiment, analyzer = self._experiment, self._known.device(self._wire.source)
        if not (now := self._state_name(state)):
            return ""
        fired = self._known.beam_state(experiment.gun_name, experiment.wing_along(self._wire) or "to")
        before = self._state_name(fired)
        self._words |= {"now": now, "before": before}
        no_magnets = not any(device.in_line for device in experiment.devices.values())
        if no_magnets and analyzer and analyzer.axis in UNIT_DIRECTIONS:
            self._words["asked"] = analyzer.axis.upper()
            return "{who} arrives {now} and is asked {asked}, so {amount} go to {other}."
        if not before:
            return "{who} arrives {now}, so {amount} go to {other}."
        if now == before:
            return "{who} arrives {now}, just as it left, so {amount} go to {other}."
        if wanted := self._wanted_state_name():
            self._words |= {"goal": self._known.title(self._starved), "wanted": wanted}
            return "{who} starts {before} and arrives {now}, but must arrive {wanted} to reach {goal}."
        return "{who} left {before} and arrives {now}, so {amount} go to {other}."

    def _unnamed_state_text(self, state: Matrix) -> str:
        if _is_pure(state):
            opposite = "down" if self._wire.exit == "up" else "up"
            slant = self._slant_text(state, opposite if self._starved else self._wire.exit, by_name=True)
            return slant or "{who} is not lined up with this analyzer, so {amount} go to {other}."
        if len(live_feeds(self._known, self._wire.source)) > 1:
            return "The wires that meet here bring different atoms, so {amount} go to {other}."
        if self._experiment.paired:
            return (
                "These atoms have no one direction, whatever is done to their twins, "
                "so {amount} go to {other}."
            )
        return "{who} arrives as a mix of different atoms, so {amount} go to {other}."

    def _slant_text(self, state: Matrix, exit_name: str, by_name: bool = False) -> str:
        """The sentence on the angle from the needle of `state` to an exit, or "" if there is no needle."""
        if self._experiment.spin != "1/2" or not _is_pure(state):
            return ""
        if (projector := self._known.exit_operator(self._wire.source, exit_name)) is None:
            return ""
        chance = min(1.0, max(0.0, (projector @ state).trace().real))
        degrees = round(math.degrees(2 * math.acos(math.sqrt(chance))))
        if degrees > 90 and not by_name:  # The smaller angle is the one that the player can see and close.
            degrees, exit_name = 180 - degrees, "down" if exit_name == "up" else "up"
        self._words |= {"degrees": str(degrees), "exit": exit_name, "way": self._state_name(projector)}
        if by_name and self._words["way"]:
            return "{who}'s needle is {degrees}° from {way}, so {amount} go to {other}."
        return "{who}'s needle is {degrees}° from this analyzer's {exit}, so {amount} go to {other}."

    def _wanted_state_name(self) -> str:
        """The state that takes the exit toward the starved counter, if just one exit leads there."""
        experiment, name = self._experiment, self._wire.source
        leading = devices_leading_to(experiment, self._starved)
        exits = {wire.exit for wire in experiment.wires_from(name) if wire.target in leading}
        exits -= experiment.devices[name].blocked
        return self._state_name(self._known.exit_operator(name, exits.pop())) if len(exits) == 1 else ""

    def _state_name(self, state: Matrix | None) -> str:
        """Such as "Y down", or "" if `state` has no name that the bench has taught."""
        experiment = self._experiment
        taught = {device.axis for device in experiment.devices.values()} | {"x", "y"}
        if isinstance(experiment.gun.state, str):
            taught.add(experiment.gun.state[0])
        for axis, direction in UNIT_DIRECTIONS.items():
            for way, part in zip(EXITS[experiment.spin], projectors(experiment.spin, direction), strict=True):
                if state is not None and axis in taught and (part @ state).trace().real > 1 - NEGLIGIBLE:
                    return f"{axis.upper()} {way}"
        return ""


def repeated_questions(known: Knowledge, counter: str) -> Iterator[Cause]:
    """The analyzers that feed `counter` and only ask their atoms what they have just been asked."""
    for name in dict.fromkeys(wire.source for wire in open_wires_into(known.experiment, counter)):
        feeds, analyzer = live_feeds(known, name), known.device(name)
        before = known.device(feeds[0].source) if len(feeds) == 1 else None
        if not (analyzer and before and analyzer.splits and before.splits):
            continue
        if analyzer.axis == before.axis and analyzer.axis in UNIT_DIRECTIONS:
            text = "These atoms just said {axis}-{answer}. Asked {axis} again, they repeat it."
            yield Cause(text.format(axis=analyzer.axis.upper(), answer=feeds[0].exit), name)


def live_feeds(known: Knowledge, name: str) -> list[Wire]:
    """The wires that are known to bring atoms to the device `name`."""
    return [wire for wire in open_wires_into(known.experiment, name) if known.share_on(wire)]


def destination_title(known: Knowledge, wire: Wire) -> str:
    return known.title(wire.target) if wire.target else "a dead end"


def _is_pure(state: Matrix) -> bool:
    return bool((state @ state).trace().real >= 1 - NEGLIGIBLE)
