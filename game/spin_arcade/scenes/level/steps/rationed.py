"""What the screens share whose steps are played in rounds, each with a secret and a ration of atoms."""

from ....analysis.notation import percent
from ....analysis.titles import device_title
from ....level.play.attempt import Verdict
from ....level.steps import Rationed
from ....physics.devices import ANGLES, Device
from ....physics.joint import count_of_result, joint_keys, named_counters
from ....view.ui import Ui
from ..panels.meters import MOST_PIPS, MeterRow
from ..panels.overlays import draw_cover
from ..play import LevelPlay
from .screen import StepScreen

_PAUSE_AFTER_RIGHT, _PAUSE_AFTER_WRONG, _PAUSE_FOR_A_REASON = 1.6, 2.8, 2.0  # seconds between rounds
_SECONDS_BETWEEN_SAVES = 0.5
_ATOMS_FOR_A_SHARE = 20
_OF_THOSE_THAT_PASS = "{counts}, of {whole} that pass"


class RationedScreen(StepScreen):
    step: Rationed
    needs_fresh_bench = shows_progress = True

    def __init__(self, play: LevelPlay) -> None:
        super().__init__(play)
        self.expects_notes |= bool(self.attempt.access.open)
        self._seconds_unsaved = 0.0

    @property
    def busy(self) -> bool:
        return self.attempt.verdict is not None and self.attempt.verdict.then == "round"

    def update(self, seconds: float) -> None:
        self._seconds_unsaved += seconds
        if (verdict := self.attempt.verdict) and verdict.then == "round":
            pause = _PAUSE_AFTER_RIGHT if verdict.right else _PAUSE_AFTER_WRONG
            if self.play.age > pause + (_PAUSE_FOR_A_REASON if verdict.at else 0):
                self.play.proceed()

    def follow_atoms(self) -> None:
        if self._seconds_unsaved > _SECONDS_BETWEEN_SAVES:
            self.play.save()

    def after_verdict(self, verdict: Verdict) -> None:
        self.bench.simulation.stop()
        super().after_verdict(verdict)

    def before_save(self) -> None:
        self.attempt.runs, self._seconds_unsaved = self.play.notes + self.notes_on_counts(), 0.0

    def notes_on_counts(self) -> list[str]:
        """Rationed atoms are precious, so their counts are kept when the counters clear."""
        experiment, tally, asked = self.bench.experiment, self.bench.simulation.tally, self.asked_counters
        if not tally.landed:
            return []
        places = [place.partition(".") for place in self.attempt.access.open or ()]
        setting = " ".join(_setting_text(experiment.devices.get(name), key) for name, _, key in places)
        joint = joint_keys(experiment)
        keys = asked or [key for key in joint if not named_counters(key)] or joint or experiment.counters
        counts = {key: count_of_result(tally, experiment, key) for key in keys}
        text = ", ".join(
            f"{device_title(experiment, key)} {count if asked else _count_text(count, tally.landed)}"
            for key, count in counts.items()
        )
        if asked:
            text = _OF_THOSE_THAT_PASS.format(counts=text, whole=sum(counts.values()))
        return [f"At {setting}: {text}" if setting.strip() else text]

    def draw_rounds(self, meters: MeterRow, needed: int) -> None:
        """The number of the round, and how many of the `needed` have been won."""
        step, results = self.step, self.attempt.results
        if step.rounds > 1:
            number = len(results) + 1 if self.play.asking else len(results)
            meters.words(f"{step.noun.capitalize()} {number} of {step.rounds}", gap=8)
            meters.gauge(results.count(True), needed, icon="check")

    def draw_ration(self, meters: MeterRow) -> None:
        left, ration = self.attempt.allowance or 0, self.step.atoms
        meters.words("Pairs" if self.attempt.bench.paired else "Atoms", gap=8)
        meters.gauge(left, ration, meters.ui.theme.atom)
        if ration > MOST_PIPS:
            meters.gauge_caption(f"{left} left", widest=f"{'0' * len(str(ration))} left")

    def draw_star_limits(self, meters: MeterRow) -> None:
        if self.step.rounds > 1:
            meters.atom_limit(self.attempt, "Use at most {limit} in all ({used} so far)")
        else:
            super().draw_star_limits(meters)

    def draw_on_bench(self, ui: Ui) -> None:
        self.draw_secret(ui, covered=bool(self.step.cover) and self.play.asking)
        super().draw_on_bench(ui)

    def draw_secret(self, ui: Ui, covered: bool) -> None:
        if covered:
            title = f"{self.step.noun.capitalize()} {len(self.attempt.results) + 1}"
            draw_cover(ui, self.bench, self.step.cover[0], self.step.cover[1], title)


def _setting_text(device: Device | None, key: str) -> str:
    value = getattr(device, key, "")
    if isinstance(value, int | float):
        return f"{value:g}°" if key in ANGLES else f"{value:g}"
    return str(value).upper()


def _count_text(count: int, whole: int) -> str:
    return f"{count} ({percent(count / whole, 0)})" if whole >= _ATOMS_FOR_A_SHARE else str(count)
