"""Saying that something is kept back, and the button that reveals an unknown state."""

from ...view.boxes import Column
from ...view.canvas import SMALL
from ...view.ui import Ui
from ...view.widgets import button, label
from ..bench.bench import Bench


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
