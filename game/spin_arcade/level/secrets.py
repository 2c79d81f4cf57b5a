"""What may be hidden behind a question, and the change to the bench that makes it so."""

import cmath
import math
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ..files.experiment_file import amplitude_text
from ..physics.errors import InputError
from ..physics.experiment import Experiment
from ..physics.spin import with_canonical_phase
from ..physics.states import density
from .answers import Arrows, Choice, Dial, Form, Grid, Option
from .changes import Changes, apply_changes

_SPHERE_POINTS = 500
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


class Secret(NamedTuple):
    """The right answer, the `changes` that make it true, and how often it is drawn."""

    value: Any
    changes: Changes
    weight: float = 1


NO_SECRET = Secret(None, {})


def option_secrets(options: tuple[Option, ...]) -> list[Secret]:
    """One secret for each of `options`, whose value is that option's label."""
    return [Secret(option.label, option.bench, option.weight) for option in options]


def possible_secrets(form: Form, place: str) -> list[Secret]:
    """Everything that an answer of this form could say about the setting at `place`."""
    name, _, key = place.partition(".")
    if isinstance(form, Choice):
        return option_secrets(form.options)
    if isinstance(form, Dial):
        return [Secret(stop, {name: {key: _dial_setting(form, stop)}}) for stop in form.stops]
    states = _arrow_states() if isinstance(form, Arrows) else _sphere_states()
    return [Secret(value, {name: {"state": amplitudes, "basis": "x"}}) for value, amplitudes in states]


def own_secret(form: Form, place: str, bench: Experiment) -> Secret:
    """The secret that is already on the bench. Raises InputError if the `form` cannot express it."""
    name, _, key = place.partition(".")
    if isinstance(form, Choice):
        for option in form.options:
            if apply_changes(bench, option.bench) == bench:
                return Secret(option.label, {})
        raise InputError("No option matches the bench. Give each option the bench that makes it true.")
    if isinstance(form, Dial):
        return Secret(
            _own_share(form, bench) if form.mixture else float(getattr(bench.devices[name], key)), {}
        )
    if bench.paired:
        raise InputError(
            "This form describes one atom. For the state of a pair, offer options to choose from."
        )
    vector, *others = (with_canonical_phase(each.vector) for each in bench.gun.ensemble(bench.spin))
    if others:
        raise InputError(
            "A random gun or a mixture has no one state to find. Choose a state, set fresh = true, "
            'or ask for the shares with a dial that has mixture = ["z+", "z-"].'
        )
    if not isinstance(form, Arrows):
        return Secret(_amplitude_column(*vector), {})
    if abs(vector.imag).max() > 1e-9:
        raise InputError('This state has no arrow, as its amplitudes are complex. Use form = "entries".')
    return Secret((math.degrees(math.atan2(vector[1].real, vector[0].real)),), {})


def _dial_setting(form: Dial, stop: float) -> float | dict[str, float]:
    return dict(zip(form.mixture, (stop, 100 - stop), strict=True)) if form.mixture else stop


def _own_share(form: Dial, bench: Experiment) -> float:
    """The percentage of the dial's first state that makes the gun's beam, however that beam is written."""
    benches = [bench.with_settings(bench.gun_name, state=state) for state in form.mixture]
    first, second, beam = (density(each.gun.ensemble(each.spin)) for each in (*benches, bench))
    apart = first - second
    if np.allclose(apart, 0):
        raise InputError("The two states of the mixture are the same, so no share can be found.")
    share = float((np.vdot(apart, beam - second) / np.vdot(apart, apart)).real)
    if not (np.allclose(second + share * apart, beam) and -1e-9 < share < 1 + 1e-9):
        raise InputError(
            f'The gun\'s state is no mixture of "{form.mixture[0]}" and "{form.mixture[1]}". '
            "Change one of them, or set fresh = true."
        )
    return abs(round(100 * share, 6))


def _amplitude_column(*amplitudes: complex) -> Grid:
    return tuple((amplitude_text(complex(round(a.real, 3), round(a.imag, 3))),) for a in amplitudes)


@cache
def _arrow_states() -> list[tuple[Any, list[Any]]]:
    turns = {float(degrees): math.radians(degrees) for degrees in range(180)}
    return [((degrees,), [math.cos(turn), math.sin(turn)]) for degrees, turn in turns.items()]


@cache
def _sphere_states() -> list[tuple[Any, list[Any]]]:
    """Two-state vectors spread evenly, on a spiral."""
    chances = [(index + 0.5) / _SPHERE_POINTS for index in range(_SPHERE_POINTS)]
    grids = [
        _amplitude_column(up**0.5, cmath.rect((1 - up) ** 0.5, index * _GOLDEN_ANGLE))
        for index, up in enumerate(chances)
    ]
    return [(grid, [row[0] for row in grid]) for grid in grids]
