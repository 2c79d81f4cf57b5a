"""Rush: the start screen, a game, and its result."""

from pygame import FRect

from ...arcade.rush.game import TOP_MULTIPLIER, RushGame
from ...arcade.rush.scores import INITIALS, PLACES, Score, earns_place, is_rude, open_scores, ranked
from ...physics.sampling import choose_seed
from ...view.boxes import Column, Row, centred, split
from ...view.canvas import BODY, HEADING, SMALL, TITLE
from ...view.confetti import confetti
from ...view.ui import Ui
from ...view.widgets import button
from ...view.widgets.keypad import LETTERS, draw_character_boxes, keypad
from ...view.words import count_text
from ..app import App
from ..scene import Scene
from .how_to import draw_how_to
from .overlays import Pause, SeedDialog
from .play import RushPlay
from .result import draw_result

# The result's buttons stand where the game's did, so they wait until a busy finger has had time to stop.
_DEAF_SECONDS, _COUNTING_SECONDS = 3.0, 2.0
_RUDE = "Those letters cannot go on the board. Please pick others."
_CORNER = FRect(12, 8, 120, 44)


class RushScene(Scene):
    """`play` is None on the start screen. Leaving goes to the route `back_to`."""

    first_focus = "rush:start"

    def __init__(self, app: App, back_to: str = "menu") -> None:
        super().__init__(app)
        self.play: RushPlay | None = None
        self.scores = open_scores(app.warn)
        self._back_to, self._seed = back_to, app.seed
        self._initials, self._signing = "", False
        self._newest: Score | None = None
        self._result_age = 0.0

    @property
    def playing(self) -> bool:
        return self.play is not None and not self.play.game.over

    @property
    def _signed(self) -> bool:
        return bool(self._initials) and not is_rude(self._initials)

    @property
    def busy(self) -> bool:
        return self.playing and not self.app.overlays

    def update(self, seconds: float) -> None:
        self._result_age = 0.0 if self.playing else self._result_age + seconds
        if self.play and self.busy:
            self.play.update(seconds)

    def leave(self) -> None:
        """Initials that were entered are kept, even if nobody pressed Save."""
        if self.play and self._signed:
            self._save(self.play.game)

    def draw(self, ui: Ui) -> None:
        if self.play and self.playing:
            self.play.draw(ui)
            if button(ui, "rush:pause", _CORNER, "Pause", "pause") or ui.key("escape", "p"):
                self.app.open(Pause(self.app, self.play.game.give_up))
            return
        self._draw_lobby(ui)
        way_out = "Menu" if self._back_to == "menu" else "Back"
        if button(ui, "rush:menu", _CORNER, way_out, "left", key="escape"):
            self.app.go(self._back_to)

    def _draw_lobby(self, ui: Ui) -> None:
        theme, screen = ui.theme, ui.rect
        ui.fill(screen, theme.background)
        top = screen.centery - 360
        ui.halo((screen.centerx, top + 80), 300, theme.backlight)
        title = ui.text("RUSH", (screen.centerx + 28, top + 62), 84, theme.gold, bold=True)
        ui.icon("bolt", (title.left - 38, title.centery), theme.gold, 64)
        ui.text("Two minutes. Four waves. The atoms never stop.", (screen.centerx, top + 126), HEADING)
        page = centred((screen.centerx, top + 428), min(1100, screen.width - 40), 536)
        left, right = split(page, (5, 3), 20)
        for panel in (left, right):
            ui.box(panel, theme.panel, theme.border, 18)
        self._draw_scores(ui, Column(right.inflate(-40, -36)))
        column = Column(left.inflate(-40, -40), 12)
        if self.play and self._signing:
            self._draw_signing(ui, column, self.play.game)
        elif self.play:
            with ui.inert(self._result_age <= _DEAF_SECONDS):
                self._draw_result(ui, column, self.play.game)
            ui.awake |= self._result_age <= _DEAF_SECONDS
        else:
            self._draw_start(ui, column)

    def _draw_start(self, ui: Ui, column: Column) -> None:
        draw_how_to(ui, column.row(330))
        streaks = f"Be right first time, for up to {TOP_MULTIPLIER} times the points."
        ui.text(streaks, column.row(50), HEADING, ui.theme.gold)
        row = Row(column.row(92), 12)
        # An exhibit's seed is the organiser's business.
        seed = None if self.app.restricted else row.right(150)
        if button(ui, "rush:start", row.rest, "Start", "play", "primary", size=40, key="return"):
            self._start()
        if seed and button(
            ui, "rush:seed", seed, "Set a seed" if self._seed is None else f"Seed {self._seed}"
        ):
            self.app.open(SeedDialog(self.app, self._set_seed))

    def _set_seed(self, seed: int | None) -> None:
        self._seed = seed

    def _start(self) -> None:
        self.play, self._initials, self._newest = RushPlay(self.app, choose_seed(self._seed)), "", None
        self._signing = self.app.ui.show_focus = False
        self.app.sound.play("batch")

    def _draw_result(self, ui: Ui, column: Column, game: RushGame) -> None:
        grown = 1.0 if ui.calm else min(1.0, self._result_age / _COUNTING_SECONDS)
        rect = column.row(column.rect.height - 72 - column.gap)
        draw_result(ui, rect, game, grown, with_seed=not self.app.restricted)
        row = Row(column.row(72), 12)
        if not earns_place(self.scores.value, game.score):
            if button(ui, "rush:again", row.rest, "Play again", "retry", "primary", size=TITLE, key="return"):
                self._start()
            return
        again, text = row.right(170), "High score! Sign it"
        if button(ui, "rush:sign", row.rest, text, "star", "primary", size=TITLE, key="return"):
            self._signing = True
        if button(ui, "rush:again", again, "Play again", size=HEADING):
            self._start()
        confetti(ui, (rect.centerx, rect.top + 40), self._result_age - _COUNTING_SECONDS)

    def _draw_signing(self, ui: Ui, column: Column, game: RushGame) -> None:
        theme = ui.theme
        ui.text(count_text(game.score), column.row(84).center, 76, theme.gold, bold=True)
        words, boxes = split(column.row(76), (3, 2))
        ui.text("Your initials:", words, HEADING + 4, theme.accent, bold=True)
        draw_character_boxes(ui, boxes.center, self._initials, INITIALS, 64)
        self._initials = keypad(ui, "initials", column.row(188), LETTERS, self._initials, INITIALS)
        warning = column.row(28)
        if is_rude(self._initials):
            ui.say(_RUDE)
            ui.text(_RUDE, warning, BODY, theme.bad, bold=True)
        row = Row(column.row(72), 12)
        skip, ready = row.right(150), self._signed
        if button(
            ui, "rush:save", row.rest, "Save", "check", "primary", enabled=ready, size=TITLE, key="return"
        ):
            self._save(game)
        if button(ui, "rush:skip", skip, "Skip", size=HEADING):
            self.play, ui.focus = None, self.first_focus

    def _save(self, game: RushGame) -> None:
        score = Score(self._initials, game.score, game.seed)
        self.scores.update(lambda table: ranked(*table, score))
        self.play, self._newest, self.app.ui.focus = None, score, self.first_focus
        self.app.sound.play("star")

    def _draw_scores(self, ui: Ui, column: Column) -> None:
        theme, table = ui.theme, self.scores.value
        ui.text("High scores", column.row(44).midleft, TITLE, anchor="midleft", bold=True)
        for place in range(PLACES):
            row = column.row(49)
            score = table[place] if place < len(table) else None
            ui.box(row, theme.raised, theme.gold if score and score == self._newest else None)
            ui.text(str(place + 1), (row.left + 20, row.centery), BODY, theme.muted)
            if score:
                y, points = row.centery, count_text(score.points)
                ui.text(score.initials, (row.left + 40, y), HEADING, anchor="midleft", bold=True, width=70)
                if not self.app.restricted:
                    seed = f"seed {score.seed}"
                    ui.text(seed, (row.left + 112, y), SMALL, theme.muted, "midleft", width=112)
                ui.text(points, (row.right - 12, y), HEADING, theme.gold, "midright", True, 90)
