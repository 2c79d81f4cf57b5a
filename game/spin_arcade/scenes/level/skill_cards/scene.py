"""The screen that shows a player's missing skills, one card at a time."""

from pygame import FRect

from ....campaign.progress import Progress
from ....view.boxes import GAP, Column, centred
from ....view.canvas import HEADING, TITLE
from ....view.ui import Ui
from ....view.widgets import button
from ...app import App
from ...scene import Scene
from .cards import CARDS, Card
from .film import FILM_SECONDS

_BEFORE = "Before “{level}”"
_BEFORE_OF_MANY = "Before “{level}”: card {number} of {count}"
_MARGIN, _WIDEST, _WIDEST_TEXT = 16, 1100, 780
_BUTTON_SIZE, _SIDE_BUTTON_WIDTH = (280, 56), 170


class SkillCardScene(Scene):
    """Shows the card of each of `skills` before the level called `title`, and then goes `onward`.

    A card waits at its end, since ten seconds may be too few for reading it.
    """

    def __init__(self, app: App, title: str, skills: list[str], progress: Progress, onward: Scene) -> None:
        super().__init__(app)
        self.skills, self.index = skills, 0
        self._title, self._progress, self._onward = title, progress, onward
        self.film = self.card.make_film()

    @property
    def card(self) -> Card:
        return CARDS[self.skills[self.index]]

    @property
    def busy(self) -> bool:
        return self.film.busy

    def update(self, seconds: float) -> None:
        self.film.advance(seconds)

    def draw(self, ui: Ui) -> None:
        theme, card = ui.theme, self.card
        ui.fill(ui.rect, theme.background)
        ui.say(card.title, card.sentence)
        page = centred(
            ui.rect.center, min(_WIDEST, ui.rect.width - 2 * _MARGIN), ui.rect.height - 2 * _MARGIN
        )
        column = Column(page)
        top = column.row(ui.line_height())
        ui.text(card.title, column.row(ui.line_height(TITLE + 6)), TITLE + 6, bold=True)
        width = min(page.width, _WIDEST_TEXT * ui.text_scale)
        words = column.row(max(2 * ui.line_height(HEADING), ui.text_height(card.sentence, width, HEADING)))
        ui.paragraph(card.sentence, words.inflate(width - words.width, 0), HEADING, centred=True)
        self._draw_film(ui, column.row(page.bottom - column.y - _BUTTON_SIZE[1] - 2 * GAP))
        foot = centred((page.centerx, page.bottom - _BUTTON_SIZE[1] / 2), *_BUTTON_SIZE)
        is_last = self.index + 1 == len(self.skills)
        onward = button(
            ui, "next", foot, "Play" if is_last else "Next", style="primary", size=HEADING, key="return"
        )
        # Not in the top corner, where the level's Hint button would take the second half of a double click.
        side = FRect(0, foot.top, min(_SIDE_BUTTON_WIDTH, (page.width - foot.width) / 2 - GAP), foot.height)
        again, skip = side.move_to(right=foot.left - GAP), side.move_to(left=foot.right + GAP)
        skipped = button(ui, "skip", skip, "Skip" if is_last else "Skip all", "right", "quiet", key="escape")
        if button(ui, "replay", again, "Again", "retry", "quiet"):
            self.film = card.make_film()
        text = _BEFORE_OF_MANY if len(self.skills) > 1 else _BEFORE
        text = text.format(level=self._title, number=self.index + 1, count=len(self.skills))
        ui.text(text, top, color=theme.muted)
        if skipped or (onward and is_last):
            for skill in self.skills[self.index :]:
                self._progress.note_card_seen(skill)
            self.app.show(self._onward)
        elif onward:
            self._progress.note_card_seen(self.skills[self.index])
            self.index += 1
            self.film = self.card.make_film()

    def _draw_film(self, ui: Ui, rect: FRect) -> None:
        theme, inner = ui.theme, rect.inflate(-2 * GAP, -2 * GAP)
        ui.box(rect, theme.background, theme.border, 16, 2)
        self.film.draw(ui, inner)
        track = FRect(rect.left + _MARGIN, rect.bottom + 4, rect.width - 2 * _MARGIN, 4)
        ui.box(track, theme.border, radius=2)
        track.width *= self.film.seconds / FILM_SECONDS
        ui.box(track, theme.accent, radius=2)
