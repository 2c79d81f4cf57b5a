"""The look inside the analyzer that opens the campaign: guess, fire little magnets, guess, fire atoms."""

from collections.abc import Callable

from pygame import FRect

from ...view.analyzer_cutaway import RUN_SECONDS, beam_color, draw_cutaway, landed, shots
from ...view.boxes import centred, split
from ...view.canvas import HEADING, TITLE
from ...view.theme import Color
from ...view.ui import Ui
from ...view.widgets import button
from ..app import App
from ..scene import Scene

# Each guess has its words, and the middle and height of each patch in its picture.
_GUESSES = {
    "spot": ("One spot", ((0, 10),)),
    "smear": ("A smear", ((0, 42),)),
    "spots": ("Two spots", ((-16, 10), (16, 10))),
}
# The guesses appear where the button stood, and the second half of a double click must not choose one.
_DEAF_SECONDS = 0.4
_RIGHT_GUESS = {"magnets": "smear", "atoms": "spots"}
_QUESTIONS = {
    "magnets": (
        "What will the screen show?",
        "This gun throws little magnets, pointing every which way. "
        "The big magnet pulls on each as it flies past.",
    ),
    "atoms": (
        "Now for real atoms",
        "A silver atom is a little magnet too, and nothing lines them up. What will the screen show?",
    ),
}
_HEADLINES = {
    ("magnets", True): "Yes, a smear",
    ("magnets", False): "It is a smear",
    ("atoms", True): "Yes! Two spots, and nothing between",
    ("atoms", False): "Surprise! Two spots, and nothing between",
}
_FINDINGS = {
    "magnets": "Pointing up, a magnet is pulled up. Pointing down, it is pulled down. The rest land between.",
    "atoms": "Every atom goes fully up or fully down. Stern and Gerlach found this in 1922, and little "
    "magnets cannot explain it.",
}


class PrologueScene(Scene):
    """Calls `onward` when the player has seen both runs, or skips them, and `back` if they leave."""

    def __init__(self, app: App, onward: Callable[[], None], back: Callable[[], None]) -> None:
        super().__init__(app)
        self._onward, self._back = onward, back
        self.beam, self.guess, self.seconds = "magnets", "", 0.0
        self._deaf_seconds = 0.0

    @property
    def busy(self) -> bool:
        return bool(self.guess) and self.seconds < RUN_SECONDS

    @property
    def words(self) -> tuple[str, str]:
        """The headline, and the sentence under it."""
        if not self.guess or self.busy:
            return _QUESTIONS[self.beam]
        return _HEADLINES[self.beam, self.guess == _RIGHT_GUESS[self.beam]], _FINDINGS[self.beam]

    def update(self, seconds: float) -> None:
        self._deaf_seconds -= seconds
        if not self.busy:
            return
        before = len(landed(self.beam, self.seconds))
        self.seconds = RUN_SECONDS if self.app.ui.calm else self.seconds + seconds
        if not self.busy:
            self.app.sound.play("good" if self.guess == _RIGHT_GUESS[self.beam] else "batch")
        elif len(landed(self.beam, self.seconds)) > before:
            # The higher the mark, the higher the note: magnets play a scale, and atoms two notes.
            self.app.sound.play("count", round(3 + 3 * shots(self.beam)[before].pull))

    def draw(self, ui: Ui) -> None:
        screen, theme, (headline, sentence) = ui.rect, ui.theme, self.words
        ui.fill(screen, theme.background)
        ui.text(headline, (screen.centerx, 50), TITLE + 6, bold=True, width=screen.width - 260)
        words = centred((screen.centerx, 118), min(760, screen.width - 80), 64)
        top = words.top + max(words.height, ui.paragraph(sentence, words, HEADING, theme.muted, centred=True))
        picture = FRect(20, top + 8, screen.width - 40, screen.height - top - 124)
        draw_cutaway(ui, picture, self.beam, self.seconds if self.guess else None)
        foot = centred((screen.centerx, screen.bottom - 60), 720 * ui.text_scale, 72)
        if self.guess and not self.busy:
            self._draw_onward(ui, centred(foot.center, 320, 60))
        else:
            self._draw_guesses(ui, foot)
        if button(ui, "back", FRect(12, 12, 96, 44), "Back", "left", "quiet", key="escape"):
            self._back()
        if button(ui, "skip", FRect(screen.right - 108, 12, 96, 44), "Skip", "right", "quiet"):
            self._onward()

    def _draw_guesses(self, ui: Ui, rect: FRect) -> None:
        for (name, (text, patches)), cell in zip(_GUESSES.items(), split(rect, 3, 16), strict=True):
            if self.guess not in ("", name):
                continue
            pressed = button(ui, f"guess:{name}", cell, text, size=HEADING)
            if pressed and not self.guess and self._deaf_seconds <= 0:
                self.guess = name
                self.app.sound.play("place")
            _draw_pattern(ui, cell, patches, beam_color(ui, self.beam))

    def _draw_onward(self, ui: Ui, rect: FRect) -> None:
        last = self.beam == "atoms"
        text = "Let me try it" if last else "Try real atoms"
        if button(ui, "continue", rect, text, style="primary", size=HEADING, key="return"):
            if last:
                self._onward()
            else:
                self.beam, self.guess, self.seconds = "atoms", "", 0.0
                self._deaf_seconds = _DEAF_SECONDS


def _draw_pattern(ui: Ui, cell: FRect, patches: tuple[tuple[int, int], ...], color: Color) -> None:
    x = cell.left + 28
    ui.box(centred((x, cell.centery), 26, 56), ui.theme.bar, ui.theme.border, 6)
    for middle, height in patches:
        ui.box(centred((x, cell.centery + middle), 10, height), color, radius=5)
