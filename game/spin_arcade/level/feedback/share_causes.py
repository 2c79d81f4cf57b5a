"""Why a counter gets too few atoms or too many, told only from what the player may know."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from itertools import accumulate

from ...analysis.quantities import devices_leading_to
from ...analysis.secrecy import Knowledge
from ...physics.devices import Wire
from .cause import NEGLIGIBLE, Cause, amount_text
from .wrong_turn import WrongTurn, destination_title, live_feeds


@dataclass(frozen=True)
class TooFewAtoms:
    """Too few atoms reach `counter`. `letter` names the shipment, if there are several."""

    known: Knowledge
    counter: str
    letter: str = ""
    blameless: Collection[Wire] = ()  # wires whose atoms the player cannot or need not win back
    fixed_exits: Collection[Wire] = ()  # exits that are not the player's to wire
    affordable_loss: float = 0  # the share that a winning machine loses too

    def causes(self) -> Iterator[Cause]:
        experiment, gun = self.known.experiment, self.known.experiment.gun_name
        leading, losses = devices_leading_to(experiment, self.counter), self._bare_exit_losses()
        if experiment.reachable == (gun,):
            text = "The gun has no wire yet. Drag one from its exit."
            yield Cause(text, gun, "exit", experiment.gun.exits(experiment.spin)[0])
        # The first losses, as far as they are affordable, are blamed only if nothing else is wrong.
        totals = zip(losses, accumulate(losses.values()), strict=True)
        affordable = [wire for wire, total in totals if total <= self.affordable_loss + NEGLIGIBLE]
        lenient = replace(self, blameless=[*self.blameless, *affordable])
        if gun in leading:
            yield from lenient.leaks(leading)
            yield from self.leaks(leading)
            yield Cause("", self.counter)
        else:
            yield from lenient._missing_wires(next(name for name in experiment.order if name in leading))

    def leaks(self, devices: Collection[str]) -> list[Cause]:
        """The places where atoms leave these `devices`, the largest loss first. Of two as bad, the later."""
        names = (name for name in self.known.experiment.order if name in devices)
        found = [leak for name in names for leak in self._leaks_at(name, devices) if leak[0] > NEGLIGIBLE]
        return [cause for _, cause in sorted(found, key=lambda leak: round(leak[0], 6))[::-1]]

    def _leaks_at(self, name: str, devices: Collection[str]) -> Iterator[tuple[float, Cause]]:
        known, experiment = self.known, self.known.experiment
        if spilled := known.derive(lambda solution: solution.spilled.get(name, 0.0)):
            yield spilled, Cause(_spill_text(known, name, spilled), name, "input")
        wing = experiment.wing_of(self.counter)
        for wire in experiment.wires_from(name):
            # The twin in the other wing was never meant for this counter.
            if wire in self.blameless or wing not in (None, experiment.wing_along(wire)):
                continue
            share = known.share_on(wire)
            amount = amount_text(share).capitalize()
            if experiment.is_blocked(name, wire.exit):
                text = f"{amount} are stopped here: this shutter is closed."
                yield share, Cause(text, name, "shutter", wire.exit, wire)
            elif wire.target is None and wire not in self.fixed_exits:
                yield share, Cause.at_exit(f"{amount} are lost here: this exit has no wire.", wire)
            elif wire.target not in devices and share:
                wrong_turn = WrongTurn(known, wire, self.letter, self.counter)
                yield share, self._interference(wire) or wrong_turn.cause()

    def _missing_wires(self, unfed: str) -> Iterator[Cause]:
        """The bare exits that could feed the device `unfed`, and then its own empty input."""
        losses, text = self._bare_exit_losses(), f"Nothing reaches {self.known.title(unfed)}."
        loose = [wire for wire in losses if wire not in self.fixed_exits]
        for wire in sorted(loose, key=lambda each: (each in self.blameless, -round(losses[each], 6))):
            yield Cause.at_exit(f"{text} This exit has no wire.", wire)
        yield Cause(text, unfed, "input")

    def _bare_exit_losses(self) -> dict[Wire, float]:
        """The share that is known to be lost at each open exit with no wire, from the gun onward."""
        experiment = self.known.experiment
        wires = (wire for name in experiment.order for wire in experiment.wires_from(name))
        bare = (wire for wire in wires if wire.target is None and not experiment.is_blocked(*wire[:2]))
        return {wire: share for wire in bare if (share := self.known.share_on(wire)) > NEGLIGIBLE}

    def _interference(self, wire: Wire) -> Cause | None:
        """Beams that meet and add up along `wire`, or a lamp that keeps them from cancelling there."""
        known = self.known
        if (gain := _interference_gain(known, wire)) is None:
            return None
        if gain > NEGLIGIBLE:
            goal, other = known.title(self.counter), destination_title(known, wire)
            text = f"These beams cancel on the way to {goal}, and add up on the way to {other}."
            return Cause(text, wire.source, "input", wire=wire)
        for feed in live_feeds(known, wire.source):
            if known.experiment.is_lit(feed.source, feed.exit) and not known.secrets.covered:
                text = "This lamp tells which way each atom went, so the beams cannot join up as they were."
                return Cause(text, feed.source, "lamp", feed.exit, wire)
        return None


@dataclass(frozen=True)
class TooManyAtoms:
    """Too many atoms reach `counter`, or are lost if no device has that name."""

    known: Knowledge
    counter: str
    letter: str = ""

    def causes(self) -> Iterator[Cause]:
        known, experiment = self.known, self.known.experiment
        if self.counter not in experiment.devices:
            yield from TooFewAtoms(known, self.counter, self.letter).leaks(experiment.devices)
            yield Cause("", experiment.gun_name)
            return
        feeds = live_feeds(known, self.counter)
        for wire in sorted(feeds, key=lambda each: (known.share_on(each), each), reverse=True):
            if (_interference_gain(known, wire) or 0) > NEGLIGIBLE:
                text = f"Joined, these beams send more to {known.title(self.counter)} than they would apart."
                yield Cause(text, wire.source, "input", wire=wire)
            yield WrongTurn(known, wire, self.letter).cause()
        yield Cause("", self.counter)


def _spill_text(known: Knowledge, name: str, spilled: float) -> str:
    if known.arriving(name):
        return f"These beams do not join cleanly, so {amount_text(spilled)} spill out here."
    return "These two beams cancel." if len(live_feeds(known, name)) == 2 else "These beams cancel."


def _interference_gain(known: Knowledge, wire: Wire) -> float | None:
    """How much more the beams that meet send down `wire` than they would apart. None if none are known to."""
    operator, feeds = known.exit_operator(wire.source, wire.exit), live_feeds(known, wire.source)
    states = {feed: state for feed in feeds if (state := known.beam_state(*feed[:2])) is not None}
    if operator is None or len(feeds) < 2 or len(states) < len(feeds):
        return None
    apart = sum(known.share_on(feed) * (operator @ state).trace().real for feed, state in states.items())
    return float(known.share_on(wire) - apart)
