"""A player can make two beams interfere long before the campaign explains it, and is then told so."""

from ...campaign.chapters import built_in_chapters
from ...campaign.saving import Saver
from ...physics.experiment import Experiment
from ..bench.bench import Bench

_MIXER = (
    "These roads join in a mixer, this game's own device, which can spill atoms. "
    "Roads with opposite needles need none."
)


class JoinNotices:
    """Remarks on each early join, or else on the first mixer that the player makes in a puzzle."""

    def __init__(self, bench: Bench, saver: Saver, is_puzzle: bool) -> None:
        self._bench, self._saver = bench, saver
        self._mixer_is_news = is_puzzle and not bench.known.mixers

    def on_action(self, action: str) -> None:
        joined = action == "wire" and joins_beams(self._bench.history.current)
        notice = early_join_notice(self._saver.level_id) if joined and not self._has_seen_a_join() else ""
        if notice or (self._mixer_is_news and self._bench.known.mixers):
            self._mixer_is_news = False
            self._bench.app.notify(notice or _MIXER)

    def _has_seen_a_join(self) -> bool:
        """The story comes to joins long before the chapters do."""
        profile = self._saver.progress.profile
        entries = (entry for chapter in built_in_chapters() for entry in chapter.entries)
        return any(profile.record(entry.id).stars and joins_beams(entry.level.bench) for entry in entries)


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
