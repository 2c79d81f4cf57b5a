"""Chooses what a player is told about a miss. Each kind of failure only lists its possible causes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Protocol

from ...physics.experiment import Experiment
from ..answers import Miss
from .answer_causes import LostBet, WrongMeasurement, WrongSecret
from .cause import Cause

if TYPE_CHECKING:
    from ..steps import Identify, Measure, Predict


class Failure(Protocol):
    def causes(self) -> Iterator[Cause]:
        """What may be to blame, the most telling first. There is always at least one."""


def explain(failure: Failure) -> Cause:
    """The cause of `failure` that the player is told."""
    return next(failure.causes())


def bet_miss(step: Predict, experiment: Experiment, bet: tuple[float, ...], hidden: bool) -> Miss | None:
    """Why `bet` loses, or None. If anything is `hidden`, the workings of `experiment` are not told."""
    miss = step.miss(experiment, bet)
    return miss and _explained(LostBet(miss, step, experiment, bet, hidden))


def measure_miss(
    step: Measure, experiment: Experiment, answer: Any, settings: tuple[str, ...] = ()
) -> Miss | None:
    """Why `answer` is wrong, or None. The player may change the `settings` of `experiment`."""
    miss = step.miss(experiment, answer)
    return miss and _explained(WrongMeasurement(miss, step, experiment, answer, settings))


def identify_miss(
    step: Identify, start: Experiment, tried: Experiment, answer: Any, truth: Any
) -> Miss | None:
    """Why `answer` is not the `truth`, or None. It is tested on `tried`, unless that lacks a given device."""
    miss = step.answer.miss(answer, truth)
    experiment = tried if start.devices.keys() <= tried.devices.keys() else start
    return miss and _explained(WrongSecret(miss, step, experiment, answer))


def _explained(failure: Failure) -> Miss:
    cause = explain(failure)
    return Miss(cause.text, cause.cells, cause.device)
