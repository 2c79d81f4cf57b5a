"""What stands under the bench: the words, a question's choices, and the votes for them."""

from pygame import FRect

from ...view.boxes import split
from ...view.canvas import TITLE
from ...view.input.hotspots import backing
from ...view.ui import Ui
from .fitted_text import FittedText, fit_text
from .stage import SlideStage
from .voting.choice_cards import card_layout, draw_card

_MARGIN, _PADDING, _GAP = 24, 10, 12
_WORDS_HEIGHT, _WORDS_OVER_CHOICES = 126, 80
_MOST_LETTERS_ON_TWO_LINES = 200


class Foot:
    """The band at the foot of a slide. It takes what it needs of `rect`, and leaves `area` for the rest.

    It has room from the start for the votes and the answer, so neither moves the bench. The choices give
    way to an instrument.
    """

    def __init__(self, ui: Ui, stage: SlideStage, rect: FRect, instrument: bool = False) -> None:
        self._stage = stage
        self._width = rect.width - 2 * _MARGIN
        self._poll = poll = None if instrument else stage.ask.poll
        words = max(self._fit(ui, text).height for text in (stage.ask.opening, stage.ask.closing))
        self._words_height = height = words + 2 * _PADDING if words else 0
        if poll:
            in_words = bool(stage.ask.question and stage.ask.question.words)
            self._cards = card_layout(ui, poll, (self._width + _GAP) / len(poll.choices) - _GAP, in_words)
            height += self._cards.height + _PADDING
        self.area = FRect(rect.topleft, (rect.width, rect.height - height))
        self._rect = FRect(self.area.bottomleft, (rect.width, height))

    def draw(self, ui: Ui) -> None:
        stage, rect = self._stage, self._rect
        ui.interact(backing("deck:foot", rect))
        ui.fill(rect, ui.theme.bar)
        ui.say(stage.title, stage.words)
        self._fit(ui, stage.words).draw(ui, FRect(rect.topleft, (rect.width, self._words_height)))
        if poll := self._poll:
            row = FRect(rect.left + _MARGIN, rect.top + self._words_height, self._width, self._cards.height)
            for index, card in enumerate(split(row, len(poll.choices), _GAP)):
                draw_card(ui, stage, poll, self._cards, index, card)

    def _fit(self, ui: Ui, text: str) -> FittedText:
        brief = self._poll and len(text) < _MOST_LETTERS_ON_TWO_LINES
        return fit_text(ui, text, self._width, _WORDS_OVER_CHOICES if brief else _WORDS_HEIGHT, TITLE)
