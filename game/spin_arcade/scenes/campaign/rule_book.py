"""The rules that the player has discovered, each beside its experiment, running."""

from collections.abc import Sequence

from pygame import FRect

from ...analysis.coincidences import agreement
from ...analysis.notation import percent
from ...campaign.chapters import ChapterEntry
from ...campaign.progress import Profile, Progress
from ...campaign.shelf import chapters_with_kept
from ...layout.arrange import placed
from ...level.model import Rule
from ...level.play.hiding import secrets_at
from ...level.proof.level_proof import solved_bench
from ...physics.simulation import Simulation
from ...view.boxes import Column, Row
from ...view.canvas import HEADING
from ...view.ui import Ui
from ...view.widgets import label, note
from ..app import App
from ..bench.apparatus import Apparatus
from ..dialogs.dialog import Dialog

_PICTURE_SIZE = (480, 200)
_EMPTY = "It is empty so far. The rules that you discover by winning levels collect here."
_PAGES_A_FRAME = 3
_FIRST_ATOMS = 1000  # counted before a picture is first seen, so that it shows its result
_HEAD_START_STEPS, _HEAD_START_SECONDS = 60, 0.05  # so that atoms are already on their way


def open_rule_book(app: App) -> "RuleBook":
    """Returns the present player's book, to be opened over any screen."""
    entries = [entry for chapter in chapters_with_kept() for entry in chapter.entries]
    return RuleBook(app, entries, Progress(app.warn).profile)


def _agreement(live: Apparatus) -> float | None:
    """A rule about pairs shows in how often they agree, which no counter tells."""
    experiment = live.known.experiment
    return agreement(experiment, live.view.sight.fair.coincidences) if experiment.paired else None


class RuleBook(Dialog):
    title = "Rule book"
    width = 960

    def __init__(self, app: App, entries: Sequence[ChapterEntry], profile: Profile) -> None:
        super().__init__(app)
        pages = [(entry, entry.level.rule) for entry in entries if entry.level.rule]
        self.found: list[tuple[Rule, Apparatus]] = []
        self._pages_to_start = [(rule, entry) for entry, rule in pages if profile.record(entry.id).stars]
        self._undiscovered = [entry.number for entry, _ in pages if not profile.record(entry.id).stars]

    def _running(self, entry: ChapterEntry) -> Apparatus:
        simulation = Simulation(placed(solved_bench(entry.level)), self.app.seed)
        live = Apparatus(simulation, secrets_at(entry.level))
        live.view.display.calm = self.app.settings.reduced_motion
        simulation.do(_FIRST_ATOMS)
        if not live.view.display.calm:
            simulation.go()
            for _ in range(_HEAD_START_STEPS):
                simulation.advance(_HEAD_START_SECONDS)
        live.advance(0)
        return live

    @property
    def busy(self) -> bool:
        return bool(self._pages_to_start) or any(live.view.busy for _, live in self.found)

    def update(self, seconds: float) -> None:
        # A few more pages each frame, so that a full book opens at once.
        self.found += [(rule, self._running(entry)) for rule, entry in self._pages_to_start[:_PAGES_A_FRAME]]
        del self._pages_to_start[:_PAGES_A_FRAME]
        for _, live in self.found:
            live.advance(seconds)

    def content(self, ui: Ui, column: Column) -> None:
        for rule, live in self.found:
            row = Row(FRect(column.rect.left, column.y, column.width, _PICTURE_SIZE[1]), 22)
            picture = row.left(_PICTURE_SIZE[0])
            if picture.colliderect(ui.clip_rect):
                live.view.camera.refit(jump=True)  # or the bench would trail behind as the book scrolls
                live.view.draw(ui, picture, picture.inflate(-12, -12))
                ui.box(picture, None, ui.theme.border, 2)
            words = Column(row.rest, 4)
            label(ui, words, rule.title, HEADING, ui.theme.gold, bold=True)
            label(ui, words, rule.text)
            if (agreeing := _agreement(live)) is not None:
                note(
                    ui, words, f"In this picture, {percent(agreeing, 0)} of the pairs agree.", ui.theme.accent
                )
            column.row(max(picture.height, words.height) + 10)
        if not (self.found or self._pages_to_start):
            label(ui, column, _EMPTY)
        if self._undiscovered:
            text = "Rules still to find: {count}. The next is in level {number}."
            note(ui, column, text.format(count=len(self._undiscovered), number=self._undiscovered[0]))
