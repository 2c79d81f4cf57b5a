"""The device or wire that a panel is looking at, and the way to reveal what it cannot tell."""

from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from ...physics.devices import Wire
from ...view.bench.parts import Part
from ...view.boxes import Column, Row
from ...view.canvas import SMALL
from ...view.ui import Ui
from ...view.widgets import button, label
from ..bench.bench import Bench

T = TypeVar("T", str, Wire)


class Subject(Generic[T]):
    """What a panel shows: one of `choices()`. It follows the selection, and has previous and next buttons.

    Until the player chooses, it is what `suggest()` gave when the choices last changed.
    """

    def __init__(self, bench: Bench, choices: Callable[[], Sequence[T]], suggest: Callable[[], T]) -> None:
        self._bench, self._history = bench, bench.history
        self._choices: Callable[[], Sequence[T]] = choices
        self._suggest: Callable[[], T] = suggest
        self._suggested: tuple[object, T] | None = None
        self._last_selection: str | Wire | None = None
        self._chosen: T | None = None

    @property
    def current(self) -> T | None:
        bench, choices = self._bench, self._choices()
        if bench.history is not self._history:
            self._history, self._chosen, self._suggested = bench.history, None, None
        if bench.selection != self._last_selection:
            self._last_selection = bench.selection
            self._chosen = next((each for each in choices if _selects(bench.selection, each)), self._chosen)
        if not choices or self._chosen in choices:
            return self._chosen if choices else None
        layout = choices, bench.experiment.wires
        if self._suggested is None or self._suggested[0] != layout:
            self._suggested = layout, self._suggest()
        return self._suggested[1]

    def choose(self, choice: T | None) -> None:
        self._history, self._chosen, self._last_selection = self._bench.history, choice, self._bench.selection

    def draw(self, ui: Ui, column: Column, key: str, title: str) -> None:
        choices, current, row = self._choices(), self.current, Row(column.row())
        several = len(choices) > 1
        back = button(ui, f"{key}:previous", row.left(), icon="left", enabled=several, tip="Previous")
        on = button(ui, f"{key}:next", row.right(), icon="right", enabled=several, tip="Next")
        ui.text(title, row.rest, bold=True)
        if current is not None and (back or on):
            self.choose(choices[(choices.index(current) + (1 if on else -1)) % len(choices)])
            self._bench.app.sound.play("tick")


def reveal_row(ui: Ui, column: Column, bench: Bench) -> None:
    """Says that something is kept back, and offers to reveal it where that is allowed."""
    if not bench.known.complete:
        text = "Some of this follows from a secret. Fire atoms to work it out."
        label(ui, column, text, SMALL, ui.theme.muted)
        reveal_button(ui, column, bench)


def reveal_button(ui: Ui, column: Column, bench: Bench) -> None:
    revealable = bench.permissions.may_reveal and bench.known.revealable
    if revealable and button(ui, "reveal", column.row(), "Reveal the unknown state"):
        bench.revealed = True
        bench.app.sound.play("tick")


def ring_device(ui: Ui, bench: Bench, name: str) -> None:
    ui.box(bench.view.rect_of(Part(name)).inflate(10, 10), None, ui.theme.gold, 14, 2.5)


def _selects(selection: str | Wire | None, choice: str | Wire) -> bool:
    """A wire stands for the device that it feeds, and a device for a wire into it or, failing that, out."""
    if isinstance(selection, Wire):
        return choice in (selection, selection.target)
    if isinstance(choice, Wire):
        return selection is not None and selection in (choice.source, choice.target)
    return choice == selection
