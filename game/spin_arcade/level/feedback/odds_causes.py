"""What decides a counter's share, for a player who bet on another."""

import numpy as np

from ...analysis.needles import degrees_between, pointing
from ...analysis.quantities import open_wires_into
from ...analysis.secrecy import Knowledge, beam_share, normalised
from ...physics.devices import Wire
from ...physics.exact import solve
from ...physics.experiment import Experiment
from ...physics.joint import coincidences_with_result, is_joint
from ..changes import share_of
from .cause import Cause
from .pair_causes import link_causes

_NO_ATOMS = 1e-9


def what_sets_the_odds(experiment: Experiment, key: str) -> Cause | None:
    """What decides the share of `key`, a counter or a joint result. None if no one device does."""
    if experiment.paired:
        return _pair_odds(experiment, key)
    feeds = open_wires_into(experiment, key)
    if len(feeds) != 1 or (last := _before_magnets(experiment, feeds[0]).source) not in experiment.analyzers:
        return None
    arriving = open_wires_into(experiment, last)
    if len(arriving) > 1:
        return _meeting_roads(experiment, arriving, last, key)
    previous = arriving[0].source
    if experiment.devices[previous].has("time"):
        return Cause(_magnet_text(experiment, previous), previous)
    return Cause(_question_text(experiment, previous, last), last)


def _pair_odds(experiment: Experiment, key: str) -> Cause | None:
    if not is_joint(experiment, key):
        text = "Only the gun and this station decide that. Nothing that is done to the twin shows here."
        return Cause(text, experiment.gun_name)
    if not (pairs := coincidences_with_result(experiment, key)):
        return None
    left, right = map(str, pairs[0])
    return next(link_causes(Knowledge(experiment), right, left))


def _before_magnets(experiment: Experiment, wire: Wire) -> Wire:
    feeds = open_wires_into(experiment, wire.source)
    passes = experiment.devices[wire.source].in_line and len(feeds) == 1
    return _before_magnets(experiment, feeds[0]) if passes else wire


def _meeting_roads(experiment: Experiment, arriving: list[Wire], join: str, key: str) -> Cause:
    """Whether the wires `arriving` at the analyzer `join` can cancel, as that bears on `key`."""
    roads = [_before_magnets(experiment, wire) for wire in arriving]
    split, beams = roads[0].source, solve(experiment).beams
    if any(road.source != split for road in roads) or split not in experiment.analyzers:
        return Cause("Several roads meet at the marked analyzer, and each plays a part.", join)
    if len([road for road in roads if beam_share(beams.get((split, road.exit))) > _NO_ATOMS]) == 1:
        return Cause("Every atom takes the same road at the marked analyzer, so nothing can cancel.", split)
    if len([road for road in roads if not experiment.is_lit(split, road.exit)]) <= 1:
        return Cause("A lamp records which road each atom takes, so the roads cannot cancel.", split)
    for magnet in (wire.source for wire in arriving if experiment.devices[wire.source].has("time")):
        if (
            abs(share_of(experiment.with_settings(magnet, time=0), key) - share_of(experiment, key))
            > _NO_ATOMS
        ):
            return Cause(
                "The marked magnet acts on one road alone, which changes how the roads add up.", magnet
            )
    return Cause("Nothing tells which road an atom took, so the roads can cancel where they meet.", join)


def _question_text(experiment: Experiment, previous: str, analyzer: str) -> str:
    if previous not in experiment.analyzers:
        return "Compare the atoms that the gun fires with the question that the marked analyzer asks."
    before, after = (experiment.devices[name].operators(experiment.spin) for name in (previous, analyzer))
    if np.allclose(before, after):
        return "The marked analyzer repeats the last question, and an atom keeps its last answer."
    return "The marked analyzer asks a new question. Only an atom's latest answer sets the odds."


def _magnet_text(experiment: Experiment, magnet: str) -> str:
    turned = (*(experiment.with_settings(magnet, time=time) for time in (0, 1)), experiment)
    beams = (normalised(solve(each).beams.get((magnet, "to"))) for each in turned)
    before, nudged, after = (pointing(experiment.spin, beam) for beam in beams)
    if isinstance(before, str) or isinstance(after, str):
        return "The atoms pass the marked magnet first, and it turns each of them about its axle."
    if np.allclose(before, np.asarray(nudged)):
        return "These needles lie along the marked magnet's axle, so it cannot move them."
    if not (degrees := degrees_between(before, after)):
        return "The marked magnet leaves these needles pointing just as they did."
    return f"These needles stick out from the marked magnet's axle, so it moves them by {degrees}°."
