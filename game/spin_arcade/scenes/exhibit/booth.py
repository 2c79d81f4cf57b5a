"""What the screens of all challenges share: a name, a headline, stars, a way back and a last page."""

from pygame import FRect, Vector2

from ...view.boxes import centred, split
from ...view.canvas import HEADING, TITLE
from ...view.cast import cat
from ...view.cast.character import Character, draw_character
from ...view.confetti import confetti
from ...view.theme import Color, faded
from ...view.ui import Ui
from ...view.widgets import button
from ...view.widgets.buttons import Style
from ..app import App
from ..scene import Scene
from .challenges import Challenge, next_challenge

# A last touch meant for the round must not skip its verdict.
DEAF_SECONDS = 0.6
_BAR_HEIGHT = 140


class Booth(Scene):
    """A subclass fills in `update_game` and `draw_game`, and calls `win` to add the challenge to `won`."""

    busy = True
    shows_title = True

    def __init__(self, app: App, challenge: Challenge, won: set[Challenge]) -> None:
        super().__init__(app)
        self.challenge, self.won = challenge, won
        self._since_win: float | None = None

    def update_game(self, seconds: float) -> None:
        raise NotImplementedError

    def draw_game(self, ui: Ui, bar: FRect) -> None:
        """Draw the game, with its controls on the `bar` at the foot of the screen."""
        raise NotImplementedError

    def win(self) -> None:
        """End the game, and show its last page."""
        self.won.add(self.challenge)
        self._since_win = 0.0
        self.app.sound.play("win")

    def update(self, seconds: float) -> None:
        if self._since_win is None:
            self.update_game(seconds)
        else:
            self._since_win += seconds

    def draw(self, ui: Ui) -> None:
        screen = ui.rect
        if self._since_win is None:
            self.draw_game(ui, FRect(0, screen.bottom - _BAR_HEIGHT, screen.width, _BAR_HEIGHT))
            if self.shows_title:
                ui.text(self.challenge.level.title, (screen.centerx, 40), HEADING + 4, self.color, bold=True)
        else:
            self._draw_win(ui, self._since_win)
        # Back has its own key, so a gamepad's focus never strays from the game to it.
        corner = FRect(14, 12, 128, 56)
        if button(ui, "back", corner, "Back", "left", size=HEADING, keeps_focus=True, key="escape"):
            self.app.go("exhibit")
        elif ui.key("return"):
            ui.move_focus(next((spot.id for spot in ui.drawn if spot.focusable), None))

    @property
    def color(self) -> Color:
        return self.app.ui.theme.axes[self.challenge.color_axis]

    def _draw_win(self, ui: Ui, age: float) -> None:
        theme, screen = ui.theme, ui.rect
        ui.fill(screen, theme.background)
        emblem = Vector2(screen.centerx, screen.centery - 220)
        ui.halo(emblem, 300, theme.backlight)
        confetti(ui, emblem, age)
        self.challenge.emblem(ui, emblem, 84, self.color, ui.clock)
        seat = centred(emblem + (250, 16), 140 * cat.ASPECT, 140)
        cat.draw_cat(ui, seat, "shocked", None if ui.calm else age)
        draw_character(ui, seat.move(-500, 0), Character(), "served", None if ui.calm else age, looks=1)
        ui.text("You did it!", emblem + (0, 150), 76, theme.gold, bold=True)
        words = FRect(screen.centerx - 450, emblem.y + 216, 900, 0)
        ui.say("You did it!", self.challenge.level.debrief)
        ui.paragraph(self.challenge.level.debrief, words, TITLE, centred=True)
        upcoming, size = next_challenge(self.won), TITLE + 4
        row = centred((screen.centerx, screen.centery + 270), 900 if upcoming else 440, 100)
        cells = split(row, 2 if upcoming else 1, 20)
        style: Style = "plain" if upcoming else "primary"
        with ui.inert(age < DEAF_SECONDS):
            more = button(ui, "more", cells[0], "All games", "grid", style, size=size)
            text = f"Next: {upcoming.level.title}" if upcoming else ""
            onward = upcoming and button(ui, "next", cells[1], text, "play", "primary", size=size)
            entered = ui.key("return")
        if upcoming and (onward or entered):
            self.app.go(upcoming.route, upcoming, self.won)
        elif more or entered:
            self.app.go("exhibit")


def draw_headline(ui: Ui, headline: str, detail: str, right: bool | None = None) -> None:
    """The one line that a visitor reads, and a `detail` below it. A verdict says whether it was `right`."""
    theme, x, width = ui.theme, ui.rect.centerx, ui.rect.width - 48
    inks = (theme.text, theme.gold) if right is None else (theme.accent if right else theme.gold, theme.text)
    ui.say(headline, detail)
    ui.text(headline, (x, 102), 48, inks[0], bold=True, width=width)
    ui.text(detail, (x, 156), TITLE - 2, inks[1], width=width)


def draw_stars(ui: Ui, at: Vector2, lit: int, count: int) -> None:
    """A row of `count` stars, centred `at` a point, of which the first few are `lit`."""
    theme = ui.theme
    for index in range(count):
        place = at + (56 * (index - (count - 1) / 2), 0)
        grown = ui.ease(f"star{index}", float(index < lit), speed=18)
        ui.icon("star-outline", place, theme.border, 44)
        if grown > 0.1:
            ui.halo(place, 40, faded(theme.gold, 0.4 * grown))
            ui.icon("star", place, theme.gold, 6 * round(8 * grown))


def draw_bar(ui: Ui, bar: FRect) -> FRect:
    """Fill the `bar`, and return the room on it for controls."""
    ui.fill(bar, ui.theme.bar)
    return centred(bar.center, min(1040, bar.width - 64), 100)


def onward_button(ui: Ui, rect: FRect, text: str, age: float) -> bool:
    """The button that follows a verdict which is `age` seconds old. True when it is pressed."""
    cell = centred(rect.center, 440, rect.height)
    pressed = button(ui, "next", cell, text, "play", "primary", size=40) or ui.key("return", "space")
    return bool(pressed) and age >= DEAF_SECONDS
