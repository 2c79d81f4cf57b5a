"""The one name that a player reads for a device: in a note, in an instrument and on the bench."""

from ..physics.experiment import Experiment
from ..physics.joint import is_joint, joint_title
from .coincidences import result_title, station_of
from .losses import lost_key, lost_title
from .notation import own_title


def device_title(experiment: Experiment, name: str) -> str:
    """Such as "Door" or "Analyzer 2". `name` may also stand for the lost atoms or a pair's joint result.

    No axis, angle or dial is read, so the true experiment is as safe to pass as a blanked one.
    """
    if name in experiment.devices:
        station = None if experiment.devices[name].label else station_of(experiment, name)
        # The table of coincidences calls such a counter "Left up".
        by_result = station and not station.result(name).numbered
        return result_title(experiment, name) if by_result else own_title(experiment, name)
    if is_joint(experiment, name):
        return joint_title(name, {each: device_title(experiment, each) for each in experiment.counters})
    return lost_title(experiment) if name == lost_key(experiment.counters) else name.capitalize()
