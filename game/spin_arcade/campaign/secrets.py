"""What may be hidden behind a question, and the change to the bench that makes it so."""

import cmath
import math
from functools import cache
from typing import Any, NamedTuple

from ..files.experiment_file import amplitude_text
from ..physics.errors import InputError
from ..physics.experiment import Experiment
from ..physics.spin import canonical
from ..physics.states import ensemble
from .answers import Arrows, Choice, Dial, Form, Grid, Option
from .changes import Changes, changed

_SPHERE_POINTS = 500
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


class Secret(NamedTuple):
    """The right answer, the `changes` that make it true, and how often it is drawn."""

    value: Any
    changes: Changes
    weight: float = 1


def option_secrets(options: tuple[Option, ...]) -> list[Secret]:
    """One secret for each of `options`, whose value is that option's label."""
    return [Secret(option.label, option.bench, option.weight) for option in options]


def possible_secrets(form: Form, place: str) -> list[Secret]:
    """Everything that an answer of this form could say about the setting at `place`."""
    name, _, key = place.partition(".")
    if isinstance(form, Choice):
        return option_secrets(form.options)
    if isinstance(form, Dial):
        return [Secret(stop, {name: {key: stop}}) for stop in form.stops]
    states = _circle() if isinstance(form, Arrows) else _sphere()
    return [Secret(value, {name: {"state": amplitudes, "basis": "x"}}) for value, amplitudes in states]


def own_secret(form: Form, place: str, bench: Experiment) -> Secret:
    """The secret that is already on the bench."""
    name, _, key = place.partition(".")
    if isinstance(form, Choice):
        for option in form.options:
            if changed(bench, option.bench) == bench:
                return Secret(option.label, {})
        raise InputError("No option matches the bench. Give each option the bench that makes it true.")
    if isinstance(form, Dial):
        return Secret(float(getattr(bench.devices[name], key)), {})
    vector, *others = (
        canonical(each.vector) for each in ensemble(bench.spin, bench.gun.state, bench.gun.basis)
    )
    if others:
        raise InputError("A random gun has no one state to find. Choose a state, or set fresh = true.")
    if not isinstance(form, Arrows):
        return Secret(_grid(*vector), {})
    if abs(vector.imag).max() > 1e-9:
        raise InputError('This state has no arrow, as its amplitudes are complex. Use form = "entries".')
    return Secret((math.degrees(math.atan2(vector[1].real, vector[0].real)),), {})


def _grid(*amplitudes: complex) -> Grid:
    return tuple((amplitude_text(complex(round(a.real, 3), round(a.imag, 3))),) for a in amplitudes)


@cache
def _circle() -> list[tuple[Any, list[Any]]]:
    turns = {float(degrees): math.radians(degrees) for degrees in range(180)}
    return [((degrees,), [math.cos(turn), math.sin(turn)]) for degrees, turn in turns.items()]


@cache
def _sphere() -> list[tuple[Any, list[Any]]]:
    """Two-state vectors spread evenly, on a spiral."""
    chances = [(index + 0.5) / _SPHERE_POINTS for index in range(_SPHERE_POINTS)]
    grids = [
        _grid(up**0.5, cmath.rect((1 - up) ** 0.5, index * _GOLDEN_ANGLE)) for index, up in enumerate(chances)
    ]
    return [(grid, [row[0] for row in grid]) for grid in grids]
