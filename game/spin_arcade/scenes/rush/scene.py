"""Rush: the start screen, a game, and its result."""

from pygame import FRect

from ...arcade.rush.game import RushGame
from ...arcade.rush.scores import (
    INITIALS,
    PLACES,
    Score,
    earlier_scores,
    earns_place,
    is_rude,
    open_scores,
    ranked,
)
from ...physics.sampling import choose_seed
from ...view.boxes import Column, Row, centred, split
from ...view.canvas import BODY, HEADING, SMALL, TITLE
from ...view.confetti import confetti
from ...view.ui import Ui
from ...view.widgets import button
from ...view.widgets.keypad import LETTERS, draw_character_boxes, keypad
from ...view.words import count_text
from ..app import App
from ..rush_demo import RushDemo
from ..scene import Scene
from .overlays import Pause, SeedDialog
from .play import RushPlay
from .result import draw_result

# The result's buttons stand where the dial did, so they wait until a busy finger has had time to stop.
_DEAF_SECONDS, _COUNTING_SECONDS = 3.0, 2.0
_RUDE = "Those letters cannot go on the board. Please pick others."
_CORNER, _PAUSE = FRect(12, 8, 120, 44), FRect(12, 8, 44, 44)
_SIGN_PROMPTS = ("Left player's initials:", "Right player's initials:")


class RushScene(Scene):
    """`play` is None on the start screen. Leaving goes to the route `back_to`."""

    first_focus = "rush:start"

    def __init__(self, app: App, back_to: str = "menu") -> None:
        super().__init__(app)
        self.play: RushPlay | None = None
        self.scores = open_scores(app.warn)
        self._back_to, self._seed = back_to, app.seed
        self._earlier, self._shows_earlier = earlier_scores(app.warn), False
        self._demo = RushDemo(app)
        self._initials = ""
        self._signers: list[RushGame] = []  # the games whose players have still to sign, once they begin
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

    @property
    def steers_with_stick(self) -> bool:
        return self.playing

    def update(self, seconds: float) -> None:
        self._result_age = 0.0 if self.playing else self._result_age + seconds
        if self.play and self.busy:
            self.play.update(seconds)
        elif not (self.play or self.app.ui.calm):
            self._demo.update(seconds)

    def leave(self) -> None:
        """Initials that were entered are kept, even if nobody pressed Save."""
        if self._signers and self._signed:
            self._save()

    def draw(self, ui: Ui) -> None:
        if self.play and self.playing:
            self.play.draw(ui)
            if button(ui, "rush:pause", _PAUSE, icon="pause", tip="Pause (P)") or ui.key("escape", "p"):
                self.app.open(Pause(self.app, self.play.give_up))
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
        ui.text("Turn one dial for two minutes. The odds are real.", (screen.centerx, top + 126), HEADING)
        page = centred((screen.centerx, top + 428), min(1100, screen.width - 40), 536)
        left, right = split(page, (5, 3), 20)
        for panel in (left, right):
            ui.box(panel, theme.panel, theme.border, 18)
        column = Column(left.inflate(-40, -40), 12)
        if self.play and self._signers:
            self._draw_signing(ui, column, self.play)
        elif self.play:
            with ui.inert(self._result_age <= _DEAF_SECONDS):
                self._draw_result(ui, column, self.play)
            ui.awake |= self._result_age <= _DEAF_SECONDS
        else:
            self._draw_start(ui, column)
        self._draw_scores(ui, Column(right.inflate(-40, -36)))

    def _draw_start(self, ui: Ui, column: Column) -> None:
        window = column.row(330)
        self._demo.draw(ui, window)
        ui.box(window.inflate(6, 6), None, ui.theme.border, 8, 3)
        ui.awake |= not ui.calm
        rule = "Five in a row raise your multiplier. A miss resets it."
        ui.text(rule, column.row(50), HEADING, ui.theme.gold)
        row = Row(column.row(92), 12)
        # An exhibit's seed is the organiser's business.
        seed = None if self.app.restricted else row.right(130)
        two = row.right(190)
        if button(ui, "rush:start", row.rest, "Start", "play", "primary", size=40, key="return"):
            self._start(1)
        if button(ui, "rush:two", two, "Two players", size=HEADING):
            self._start(2)
        if seed and button(
            ui, "rush:seed", seed, "Set a seed" if self._seed is None else f"Seed {self._seed}"
        ):
            self.app.open(SeedDialog(self.app, self._set_seed))

    def _set_seed(self, seed: int | None) -> None:
        self._seed = seed

    def _start(self, players: int) -> None:
        best = max((score.points for score in self.scores.value), default=0)
        self.play, self._newest = RushPlay(self.app, choose_seed(self._seed), players, best), None
        self._shows_earlier = self.app.ui.show_focus = False
        self.app.sound.play("batch")

    def _placed(self, games: list[RushGame]) -> list[RushGame]:
        """Those of the `games` that would get into the table, best first."""
        best_first = sorted(games, key=lambda game: -game.score)
        return [game for game in best_first if earns_place(self.scores.value, game.score)]

    def _draw_result(self, ui: Ui, column: Column, play: RushPlay) -> None:
        grown = 1.0 if ui.calm else min(1.0, self._result_age / _COUNTING_SECONDS)
        rect = column.row(column.rect.height - 64 - column.gap)
        draw_result(ui, rect, play.games, grown)
        row, placed = Row(column.row(64), 12), self._placed(play.games)
        if not placed:
            done = row.right(170)
            if button(ui, "rush:again", row.rest, "Play again", "retry", "primary", size=TITLE, key="return"):
                self._start(len(play.games))
            if button(ui, "rush:done", done, "Done", size=HEADING):
                self._next_signer()
            return
        again, text = row.right(170), "High score! Sign it"
        if button(ui, "rush:sign", row.rest, text, "star", "primary", size=TITLE, key="return"):
            self._signers = placed
            self._point_pad_at_letters()
        if button(ui, "rush:again", again, "Play again", size=HEADING):
            self._start(len(play.games))
        confetti(ui, (rect.centerx, rect.top + 40), self._result_age - _COUNTING_SECONDS)

    def _draw_signing(self, ui: Ui, column: Column, play: RushPlay) -> None:
        theme, game = ui.theme, self._signers[0]
        ui.text(count_text(game.score), column.row(84).center, 76, theme.gold, bold=True)
        words, boxes = split(column.row(76), (3, 2))
        prompt = _SIGN_PROMPTS[play.games.index(game)] if len(play.games) > 1 else "Your initials:"
        ui.text(prompt, words, HEADING + 4, theme.accent, bold=True)
        draw_character_boxes(ui, boxes.center, self._initials, INITIALS, 64)
        before = self._initials
        self._initials = keypad(ui, "initials", column.row(188), LETTERS, before, INITIALS)
        if ui.pad_index is not None and len(before) < len(self._initials) == INITIALS and self._signed:
            ui.move_focus("rush:save")
        warning = column.row(28)
        if is_rude(self._initials):
            ui.say(_RUDE)
            ui.text(_RUDE, warning, BODY, theme.bad, bold=True)
        row = Row(column.row(72), 12)
        skip, ready = row.right(150), self._signed
        if button(
            ui, "rush:save", row.rest, "Save", "check", "primary", enabled=ready, size=TITLE, key="return"
        ):
            self._save()
        if button(ui, "rush:skip", skip, "Skip", size=HEADING):
            self._next_signer()

    def _save(self) -> None:
        game = self._signers[0]
        self._newest = score = Score(self._initials, game.score, game.seed)
        self.scores.update(lambda table: ranked(*table, score))
        self.app.sound.play("star")
        self._next_signer()

    def _next_signer(self) -> None:
        """When there is none, the start screen comes back."""
        self._signers, self._initials = self._placed(self._signers[1:]), ""
        if not self._signers:
            self.play, self.app.ui.focus = None, self.first_focus
        else:
            self._point_pad_at_letters()

    def _point_pad_at_letters(self) -> None:
        if self.app.ui.pad_index is not None:
            self.app.ui.move_focus(f"initials:{LETTERS[0][0]}")

    def _draw_scores(self, ui: Ui, column: Column) -> None:
        theme, heading = ui.theme, Row(column.row(44))
        switch = "Current" if self._shows_earlier else "Earlier"
        tip = "An earlier Rush had other rules, and its scores are kept apart."
        if self._earlier and not self.play and button(ui, "rush:earlier", heading, switch, tip=tip):
            self._shows_earlier = not self._shows_earlier
        table = self._earlier if self._shows_earlier else self.scores.value
        title = "Earlier scores" if self._shows_earlier else "High scores"
        ui.text(title, heading.rest, TITLE, anchor="midleft", bold=True)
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
