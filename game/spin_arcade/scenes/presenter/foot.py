"""What stands under the bench: the words, and a question's choices."""

from pygame import FRect

from ...files.deck_file import LETTERS, Question
from ...view.boxes import split
from ...view.canvas import TITLE
from ...view.hotspots import Hotspot, backing
from ...view.theme import mix
from ...view.ui import Ui
from ...view.widgets import focus_ring
from .lettering import Lettering, lettering
from .stage import Stage

_MARGIN, _PADDING, _CHOICES = 32, 11, 68
_WORDS_HEIGHT = 126


def share_text(share: float) -> str:
    """A `share` from 0 to 1 as a percentage, with at most one decimal."""
    return f"{round(share * 100, 1):g}%"


def foot_height(ui: Ui, stage: Stage) -> float:
    """The same on both beats, so that the bench holds still."""
    step = stage.step
    words = max(_lettering(ui, text).height for text in (step.opening, step.closing))
    return (words + 2 * _PADDING if words or step.question else 0) + (_CHOICES if step.question else 0)


def draw_foot(ui: Ui, stage: Stage, rect: FRect) -> None:
    ui.interact(backing("deck:foot", rect))
    ui.fill(rect, ui.theme.bar)
    room = rect.copy()
    if question := stage.step.question:
        room.height -= _CHOICES
        _draw_choices(ui, stage, question, FRect(_MARGIN, room.bottom - 2, rect.width - 2 * _MARGIN, 58))
    ui.say(stage.step.title, stage.words)
    _lettering(ui, stage.words).draw(ui, room, ui.theme.muted if stage.changed else None)


def _lettering(ui: Ui, text: str) -> Lettering:
    return lettering(ui, text, ui.rect.width - 2 * _MARGIN, _WORDS_HEIGHT, TITLE)


def _draw_choices(ui: Ui, stage: Stage, question: Question, rect: FRect) -> None:
    theme = ui.theme
    solution = stage.benches[-1].simulation.solution
    right = question.right_choices(solution) if stage.concluded else []
    if stage.concluded and not right:
        text = f"None of the choices: this bench gives {share_text(question.chance(solution))}"
        ui.text(text, rect, TITLE, theme.gold, bold=True)
        return
    for index, cell in enumerate(split(rect, len(question.choices), 14)):
        touch = ui.interact(Hotspot(f"choice:{LETTERS[index]}", cell))
        if (touch.clicked or ui.key(str(index + 1))) and stage.asking:
            stage.vote = None if stage.vote == index else index
        ink = theme.on_accent if index in right else theme.text
        if right and index not in right:
            ink = mix(theme.muted, theme.raised, 0.3)
        edge = theme.gold if stage.vote == index else theme.border
        ui.box(cell, theme.accent if index in right else theme.raised, edge, 14, 3)
        focus_ring(ui, cell, touch, 14)
        ui.text(
            LETTERS[index], (cell.left + 32, cell.centery), TITLE, ink if right else theme.gold, bold=True
        )
        ui.text(share_text(question.choices[index]), cell.center, TITLE + 2, ink, bold=True)
        if index in right:
            ui.icon("check", (cell.right - 32, cell.centery), ink, 28)
