"""Long work that the player waits for. It runs a slice in each frame, so the game never freezes."""

from collections.abc import Callable
from typing import Generic, TypeVar

from ...host import Work, host
from ...physics.errors import InputError
from ...view.boxes import Column
from ...view.ui import Ui
from ...view.widgets.waiting import draw_busy_bar
from ..app import App
from .dialog import Dialog
from .message import Message

T = TypeVar("T")


def after_work(
    app: App, title: str, work: Work[T], use: Callable[[T], object], failure: str = "That cannot be opened"
) -> None:
    """Call `use` with the result of `work`. If that takes over a frame, show `title` and allow cancelling.

    An InputError from the work or from `use` is shown to the player, under the title `failure`.
    """
    dialog = Working(app, title, work, use, failure)
    if not dialog.advance():
        app.open(dialog)


class Working(Dialog, Generic[T]):
    width = 440
    busy = True
    closes_on_a_click_outside = False  # or the second half of a double click would cancel it

    def __init__(self, app: App, title: str, work: Work[T], use: Callable[[T], object], failure: str) -> None:
        super().__init__(app)
        self.title, self._work, self._use, self._failure = title, _with_result_in_tuple(work), use, failure

    def advance(self) -> bool:
        """Do one slice, and use the result if there is one. Returns whether the work is over."""
        try:
            if done := host().advance(self._work):
                self.close()
                self._use(*done)
        except InputError as error:
            self.close()
            self.app.open(Message(self.app, self._failure, str(error)))
            return True
        return bool(done)

    def update(self, seconds: float) -> None:
        if self.app.overlays[-1:] == [self]:
            self.advance()

    def content(self, ui: Ui, column: Column) -> None:
        draw_busy_bar(ui, column.row(8))


def _with_result_in_tuple(work: Work[T]) -> Work[tuple[T]]:
    """The host's `advance` gives None for unfinished work, so a result of None must look different."""
    return ((yield from work),)
