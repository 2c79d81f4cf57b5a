"""The acts of the attract loop. Its own loop opens with Rush, and then makes a point every few seconds."""

from collections.abc import Iterator

from pygame import FRect, Vector2

from ...analysis.titles import device_title
from ...arcade.bomb_squad import BombTest, Ending, odds_of
from ...arcade.rush.scores import Table, open_scores
from ...lecture.deck_file import Deck, Slide, load_deck
from ...level.changes import apply_changes
from ...level.steps import Gamble
from ...view.analyzer_cutaway import RUN_SECONDS, draw_cutaway
from ...view.bench.parts import Part
from ...view.boxes import centred, split
from ...view.canvas import HEADING
from ...view.cast.character import Mood, draw_character
from ...view.charts.tape import draw_tape
from ...view.confetti import confetti
from ...view.theme import faded
from ...view.ui import Ui
from ...view.words import count_text
from ..app import App
from ..rush_demo import RushDemo
from .challenges import BOMB, SAPPER, SPY, SPY_IN_PERSON, STORY
from .racetrack import BombTestAnimation, draw_racetrack
from .showcase import Showcase

ACT_SECONDS, STEP_SECONDS = 5, 9  # in the exhibit's own loop, and in an organiser's story
_RATE, _SPEED, _SLOW_SPEED = 7.0, 9.0, 4.0
_BEAD_PITCH = 22
_AFTERMATH_SECONDS, _RUSH_SECONDS = 2, 10
_PODIUM = ((1, 0.72), (0, 1.0), (2, 0.52))  # from left to right: the place, and the height of its block


class Act:
    """A `title` and a `caption` over a picture, for so many `seconds`."""

    def __init__(self, title: str, caption: str, seconds: float = ACT_SECONDS) -> None:
        self.title, self.caption, self.seconds = title, caption, seconds
        self.age = 0.0

    def update(self, seconds: float) -> None:
        self.age += seconds

    def draw(self, ui: Ui, rect: FRect) -> None:
        """Draw the picture in `rect`. The screen has been cleared."""
        raise NotImplementedError


def acts_of(app: App, story: Deck | None) -> Iterator[Act]:
    """The slides of an organiser's `story`, or else the exhibit's own loop, round and round."""
    slides = (story or load_deck(STORY)).slides
    while True:
        if not story:
            yield RushAct(app)
            if table := open_scores(app.warn).value:
                yield ScoresAct(table)
            yield BombAct("One atom sets this bomb off.", "So how could you ever test it?", 1, "boom")
            yield BombAct("Find a bomb without touching it.", "Found it! Could you do that?", 10, "proof")
            yield SpyAct(app, "Nobody is watching.", "The alarm stays silent.", spying=False)
            yield SpyAct(app, "A spy peeks: alarm!", "Could you catch the spy?", spying=True)
        for slide in slides:
            seconds = STEP_SECONDS if story else ACT_SECONDS
            yield InsideAct(slide, seconds) if slide.inside else BenchAct(app, slide, seconds)


class RushAct(Act):
    """Rush, played by the computer."""

    def __init__(self, app: App) -> None:
        super().__init__("Play Rush!", "Turn one dial, and fill the jars with atoms.", _RUSH_SECONDS)
        self.demo = RushDemo(app)

    def update(self, seconds: float) -> None:
        super().update(seconds)
        self.demo.update(seconds)

    def draw(self, ui: Ui, rect: FRect) -> None:
        frame = FRect(0, 0, 16, 8).fit(rect.inflate(0, -20))
        with ui.clipped(frame):
            self.demo.draw(ui, frame)
        ui.box(frame.inflate(6, 6), None, ui.theme.gold, 8, 4)


class InsideAct(Act):
    """The analyzer cut open. A short act plays the run faster, so that its pattern has time on screen."""

    def __init__(self, slide: Slide, seconds: float) -> None:
        super().__init__(slide.title, slide.caption, seconds)
        self._beam = slide.inside

    def draw(self, ui: Ui, rect: FRect) -> None:
        draw_cutaway(ui, rect, self._beam, self.age * max(1, RUN_SECONDS / (0.7 * self.seconds)))


class BenchAct(Act):
    """A slide's first bench, running."""

    def __init__(self, app: App, slide: Slide, seconds: float) -> None:
        super().__init__(slide.title, slide.caption, seconds)
        self.bench = Showcase(app, slide.benches[0])
        self.bench.silent, simulation = True, self.bench.simulation
        simulation.rate, simulation.speed = _RATE, _SLOW_SPEED if slide.slow else _SPEED
        if not slide.slow:
            simulation.go()
            self.bench.skip_to_first_landing()

    def update(self, seconds: float) -> None:
        super().update(seconds)
        if not (self.bench.simulation.running or self.bench.simulation.in_flight):
            self.bench.simulation.fire_one()
        self.bench.update(seconds)

    def draw(self, ui: Ui, rect: FRect) -> None:
        simulation = self.bench.simulation
        self.bench.draw(ui, FRect(rect.left, rect.top - 16, rect.width, rect.height - 64))
        for place in () if simulation.running else self.bench.places_of(simulation.tally.fired - 1):
            ui.halo(place, 90, faded(ui.theme.atom, 0.55))
            ui.circle(place, 30, None, ui.theme.gold, 3.5)
        foot = FRect(rect.left + 24, rect.bottom - 76, rect.width - 48, 76)
        if self.bench.experiment.paired:
            draw_tape(ui, foot, self.bench.experiment, simulation.tally.latest_coincidences)
        else:
            self._draw_beads(ui, foot)

    def _draw_beads(self, ui: Ui, rect: FRect) -> None:
        """A bead for each atom counted, in a row for each of the first two counters."""
        theme, bench = ui.theme, self.bench
        for row, name in enumerate(bench.experiment.counters[:2]):
            track = FRect(rect.left + 104, rect.top + 40 * row, rect.width - 104, 34)
            color, count = theme.accent, bench.simulation.tally.counts[name]
            label = device_title(bench.experiment, name)
            ui.text(label, (track.left - 14, track.centery), HEADING + 2, color, "midright", True, 110)
            ui.box(track, theme.panel, theme.raised, 17)
            for index in range(min(count, int((track.width - 12) // _BEAD_PITCH))):
                at = (track.left + 17 + index * _BEAD_PITCH, track.centery)
                ui.halo(at, 30 if index == count - 1 else 17, faded(color, 0.7))
                ui.circle(at, 8, color)


class SpyAct(BenchAct):
    """The tunnel of Catch the spy, with its cover off."""

    def __init__(self, app: App, title: str, caption: str, spying: bool) -> None:
        bench = apply_changes(SPY.level.bench, SPY.steps(Gamble)[0].cases[0 if spying else 1].bench)
        super().__init__(app, Slide(title, (bench,), caption=caption), ACT_SECONDS if spying else 3)
        self._spying = spying

    def draw(self, ui: Ui, rect: FRect) -> None:
        super().draw(ui, rect)
        view, theme = self.bench.view, ui.theme
        if not self._spying:
            return
        road = view.line_of(self.bench.experiment.wires_from("split")[-1])
        spot, size = Vector2(road[road[:, 1].argmax()].tolist()), 0.9 * view.camera.zoom
        ui.halo(spot, 2 * size, theme.background)
        draw_character(ui, centred(spot, 2 * size, 2.2 * size), SPY_IN_PERSON, "alarm")
        if self.bench.simulation.tally.counts["bottom"]:
            ui.box(view.rect_of(Part("bottom")).inflate(10, 10), None, theme.bad, 20, 7)


class BombAct(Act):
    """One test of a live bomb, of so many `laps`, picked for its `ending`. The caption waits for that."""

    def __init__(self, title: str, caption: str, laps: int, ending: Ending) -> None:
        odds = odds_of(BOMB.level.bench, laps, True)
        self.run = BombTestAnimation(BombTest(True, laps, laps, ending), odds)
        super().__init__(title, "", self.run.seconds + _AFTERMATH_SECONDS + (1 if laps == 1 else 0))
        self._final_caption = caption

    def update(self, seconds: float) -> None:
        super().update(seconds)
        self.caption = self._final_caption if self.age >= self.run.seconds else ""

    def draw(self, ui: Ui, rect: FRect) -> None:
        ui.halo(rect.center, 300, ui.theme.backlight)
        draw_racetrack(ui, rect, self.run.odds, self.run, self.age)
        since, proved = self.age - self.run.seconds, self.run.look.ending == "proof"
        mood: Mood = "waiting" if since < 0 else "served" if proved else "alarm"
        seat = FRect(rect.left + 20, rect.bottom - 150, 128, 140)
        draw_character(ui, seat, SAPPER, mood, None if ui.calm or since < 0 else since, looks=1)
        if proved:
            confetti(ui, rect.center, since)


class ScoresAct(Act):
    """The best three of Rush's `table`, on a podium."""

    def __init__(self, table: Table) -> None:
        super().__init__(f"Can you beat {table[0].initials}?", "These are the high scores in Rush.")
        self._table = table

    def draw(self, ui: Ui, rect: FRect) -> None:
        theme = ui.theme
        ui.halo(rect.center, 300, theme.backlight)
        cells = split(centred(rect.center, 840, rect.height - 24), len(_PODIUM), 14)
        for (place, height), cell in zip(_PODIUM, cells, strict=True):
            score = self._table[place] if place < len(self._table) else None
            block, color = cell.copy(), theme.muted if place else theme.gold
            block.height, block.bottom = 60 + (cell.height - 160) * height, cell.bottom
            ui.box(block, theme.panel, color, 18, 4)
            name = score.initials if score else "You?" if place == len(self._table) else ""
            ui.text(name, (block.centerx, block.top - 46), 76, color, bold=True, width=block.width)
            ui.text(str(place + 1), (block.centerx, block.top + 42), 48, color, bold=True)
            if score:
                at = (block.centerx, block.bottom - 48)
                ui.text(count_text(score.points), at, 56, bold=True, width=block.width - 24)
        confetti(ui, (rect.centerx, rect.top + 90), self.age - 0.3)
