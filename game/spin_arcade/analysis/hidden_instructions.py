"""The straight line: the correlation of atoms that carry hidden instructions for every direction.

In Bell's own example each atom carries a hidden arrow, and takes the exit that is nearer to it. That gets
the perfect agreement and the perfect disagreement right, and runs straight from the one to the other.
"""

import cmath
import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ..physics.devices import WINGS
from ..physics.spin import precession_period
from .beams import pure_vector
from .coincidences import correlation_on
from .secrecy import Knowledge
from .sweep import Knob

_SAMPLES = 8
_TOLERANCE = 1e-6
_Corners = tuple[list[float], list[float]]


def instructions_line(known: Knowledge, knob: Knob, low: float, high: float) -> _Corners | str:
    """The settings and correlations at the line's corners from `low` to `high`, or why there is no line."""
    peak = _peak(known, knob)
    if isinstance(peak, str):
        return peak
    half = _period(knob) / 2
    turns = range(math.floor((low - peak) / half) + 1, math.ceil((high - peak) / half))
    settings = [low, *(peak + half * turn for turn in turns), high]
    return settings, [2 * abs((setting - peak) / half % 2 - 1) - 1 for setting in settings]


def _period(knob: Knob) -> float:
    return precession_period("1/2") if knob.is_dial else 360


def why_no_instructions(known: Knowledge) -> str:
    """Why hidden arrows say nothing about this pair bench, whatever is turned. Empty if they do."""
    experiment, state = known.experiment, known.pair_state()
    if experiment.spin != "1/2":
        return "The straight line is for spin ½ only."
    if state is None or known.coincidences is None:
        return "The straight line would give away a secret."
    vector = pure_vector(state)
    if vector is None or abs(2 * abs(np.linalg.det(vector.reshape(2, 2))) - 1) > _TOLERANCE:
        return "The straight line is for fully entangled pairs, such as the singlet."
    wings = sorted(filter(None, map(experiment.wing_of, experiment.analyzers)))
    if tuple(wings) != WINGS or any(None in pair for pair in known.coincidences):
        return "The straight line needs one analyzer in each wing, and every atom counted."
    return ""


@lru_cache(maxsize=32)
def _peak(known: Knowledge, knob: Knob) -> float | str:
    """The setting at which the results always agree, or why the line would mean nothing here."""
    if why := why_no_instructions(known):
        return why
    experiment, found = known.experiment, []
    for step in range(_SAMPLES):
        turned = replace(known, experiment=knob.set(experiment, _period(knob) * step / _SAMPLES))
        found.append(correlation_on(experiment, turned.coincidences or {}) or 0.0)
    angles = np.arange(_SAMPLES) * math.tau / _SAMPLES
    phase = cmath.phase(complex(np.dot(found, np.exp(1j * angles))))
    if not np.allclose(found, np.cos(angles - phase), rtol=0, atol=_TOLERANCE):
        return "The straight line needs a turn that passes from always opposite to always the same."
    return round(phase / math.tau * _period(knob), 9)
