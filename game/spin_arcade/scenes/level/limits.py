"""Turns what a level allows into the permissions of a bench."""

from ...level.access import PARTS
from ...level.play.attempt import Attempt
from ...physics.devices import ANGLES
from ..bench.permissions import Permissions


def permissions_for(
    attempt: Attempt, withheld: frozenset[str], frozen: bool, shut: frozenset[str]
) -> Permissions:
    """`withheld` controls are taken away. A `frozen` bench cannot be changed, nor a `shut` device."""
    access, start = attempt.access, attempt.start
    opened = () if frozen else access.open or ()
    settings = {(name, key) for name, _, key in (place.partition(".") for place in opened) if key}
    settings |= {(name, angle) for name, key in settings if key == "axis" for angle in ANGLES}
    switchable = [name for name in start.devices if access.may_switch(start, name)]
    settings |= {(name, switch) for name in switchable for switch in ("watch", "blocked")}
    controls = frozenset(access.controls or ())
    return Permissions(
        controls=controls & {"goggles"} if frozen else controls - withheld,
        instruments=frozenset(() if frozen else access.instruments or ()),
        parts={} if frozen else access.parts or {},
        states=access.states or (),
        given=frozenset(start.devices),
        locked=frozenset(attempt.bench.devices if frozen else start.devices) - set(opened) | shut,
        open_settings=frozenset(settings),
        fixed_wires=frozenset((name, key) for name, key, _ in start.wires if not access.is_open(name, key)),
        may_reveal=False,
        closed_counters=access.closed_counters(start),
        bolted=frozenset(start.devices if access.bolted else ()) - set(opened),
        axes_by_kind={kind: access.axes_for(kind) for kind in PARTS},
    )
