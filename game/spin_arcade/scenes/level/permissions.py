"""Turns what a level allows into the permissions of a bench."""

from ...analysis.secrecy import Secrets
from ...level.access import FIRING_CONTROLS, PARTS
from ...level.play.attempt import Attempt
from ...physics.devices import ANGLES
from ..bench.permissions import Permissions


def permissions_for(attempt: Attempt, secrets: Secrets, may_fire: bool, frozen: bool) -> Permissions:
    """A `frozen` bench cannot be run or changed. A device that `secrets` hide is always locked."""
    access, start = attempt.access, attempt.start
    opened = () if frozen else access.open or ()
    controls = frozenset(access.controls or ())
    if not may_fire:
        controls -= {*FIRING_CONTROLS, "reset", "rate"}
    if secrets.watch:  # How the lamps answered would show whether Watch is on.
        controls -= {"watch", "lamps"}
    return Permissions(
        controls=controls & {"goggles"} if frozen else controls,
        instruments=frozenset(() if frozen else access.instruments or ()),
        parts={} if frozen else access.parts or {},
        states=access.states or (),
        given=frozenset(start.devices),
        locked=frozenset(attempt.bench.devices if frozen else start.devices) - set(opened) | secrets.hidden,
        open_settings=_open_settings(attempt, opened),
        fixed_wires=frozenset((name, key) for name, key, _ in start.wires if not access.is_open(name, key)),
        may_reveal=False,
        closed_counters=access.closed_counters(start),
        bolted=frozenset(start.devices if access.bolted else ()) - set(opened),
        axes_by_kind={kind: access.axes_for(kind) for kind in PARTS},
    )


def _open_settings(attempt: Attempt, opened: tuple[str, ...]) -> frozenset[tuple[str, str]]:
    """Each device and setting that may be changed even though the device is locked."""
    access, start = attempt.access, attempt.start
    settings = {(name, key) for name, _, key in (place.partition(".") for place in opened) if key}
    settings |= {(name, angle) for name, key in settings if key == "axis" for angle in ANGLES}
    switchable = [name for name in start.devices if access.may_switch(start, name)]
    return frozenset(settings | {(name, switch) for name in switchable for switch in ("watch", "blocked")})
