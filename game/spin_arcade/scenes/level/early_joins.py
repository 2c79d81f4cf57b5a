"""A player can make two beams interfere long before the campaign explains it, and is then told so."""

from ...campaign.chapters import built_in_chapters
from ...physics.experiment import Experiment


def joins_beams(experiment: Experiment) -> bool:
    """Whether two wires of `experiment` lead into one device other than a counter."""
    targets = [wire.target for wire in experiment.wires if wire.target not in experiment.counters]
    return len(set(targets)) < len(targets)


def early_join_notice(level_id: str) -> str:
    """What to say of a join in this level. Nothing, unless the campaign has yet to show one."""
    passed = False
    for number, chapter in enumerate(built_in_chapters(), 1):
        if any(joins_beams(entry.level.bench) for entry in chapter.entries):
            text = f"Beams that meet can cancel: chapter {number} shows why. Here, one wire in is enough."
            return text if passed else ""
        passed |= any(entry.id == level_id for entry in chapter.entries)
    return ""
