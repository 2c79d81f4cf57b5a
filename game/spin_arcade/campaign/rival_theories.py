"""The rival's theories of atoms. Each makes one mistake, and otherwise agrees with quantum mechanics."""

import math

import numpy as np

from ..analysis.hidden_instructions import why_no_instructions
from ..analysis.secrecy import Knowledge
from ..level.changes import share_of
from ..physics.experiment import Experiment
from ..physics.network import Network
from ..physics.spin import Matrix
from ..physics.states import density

_FULL_TURN = 36  # on a magnet's dial
_TINY = 1e-9


class Theory:
    """Quantum mechanics itself. Each of the rival's theories overrides what it gets wrong."""

    bets_on_sorting = False

    def share(self, experiment: Experiment, key: str) -> float:
        """The share of the atoms fired that end at a counter, or give a joint result, called `key`."""
        return share_of(experiment, key)

    def best_sorting(self, first: Matrix, second: Matrix) -> float:
        """How often the best machine tells these two equally likely density matrices apart (Helstrom)."""
        return 0.5 + float(np.abs(np.linalg.eigvalsh(first - second)).sum()) / 4


class HiddenAnswers(Theory):
    """An atom leaves the gun with an answer to every question, drawn with the gun's odds, and keeps it."""

    def share(self, experiment: Experiment, key: str) -> float:
        if experiment.paired:
            return super().share(experiment, key)
        network = Network(experiment)
        fired = density(network.ensemble)

        def onward(name: str | None, turned: Matrix, answers: tuple[Matrix, ...]) -> float:
            """The chance of reaching `key` from `name`. `answers` are projectors, as seen from the gun."""
            if name is None or name not in network.nodes:
                return float(name == key)
            outlets = network.nodes[name].outlets
            if not experiment.devices[name].splits:
                return onward(outlets[0].wire.target, outlets[0].operator @ turned, answers)
            exits = [(way.wire.target, turned.conj().T @ way.operator @ turned) for way in outlets]
            for target, answer in exits:
                if any(np.allclose(answer, given) for given in answers):
                    return onward(target, turned, answers)
            return sum(
                float((answer @ fired).trace().real) * onward(target, turned, (*answers, answer))
                for target, answer in exits
            )

        return onward(experiment.gun_name, np.eye(network.size, dtype=complex), ())


class OneRoad(Theory):
    """Every atom takes one road, just as it does when it is watched."""

    def share(self, experiment: Experiment, key: str) -> float:
        return super().share(experiment.with_watch(True), key)


class ReadableNeedle(Theory):
    """Analyzers are blunt tools, and a cleverer machine would tell any two different needles apart."""

    bets_on_sorting = True

    def best_sorting(self, first: Matrix, second: Matrix) -> float:
        return 0.5 if np.allclose(first, second) else 1.0


class FullTurn(Theory):
    """Only what is left of a magnet's turn after any whole circles can matter."""

    def share(self, experiment: Experiment, key: str) -> float:
        for name, device in experiment.devices.items():
            if time := getattr(device, "time", 0):
                experiment = experiment.with_settings(name, time=time % _FULL_TURN)
        return super().share(experiment, key)


class Instructions(Theory):
    """Twins carry opposite hidden arrows, as in Bell's example, so their correlation is a straight line."""

    def share(self, experiment: Experiment, key: str) -> float:
        if key not in ("same", "opposite") or why_no_instructions(Knowledge(experiment)):
            return super().share(experiment, key)
        same, opposite = share_of(experiment, "same"), share_of(experiment, "opposite")
        if (answered := same + opposite) < _TINY:
            return 0.0
        correlation = 2 / math.pi * math.asin((same - opposite) / answered)
        return answered * (1 + correlation * (1 if key == "same" else -1)) / 2


THEORIES: dict[str, Theory] = {
    "hidden-answers": HiddenAnswers(),
    "one-road": OneRoad(),
    "readable-needle": ReadableNeedle(),
    "full-turn": FullTurn(),
    "instructions": Instructions(),
}
