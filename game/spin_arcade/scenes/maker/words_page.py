"""The maker's third page: all that students read."""

from ...classroom.making.assembly import suggested_brief
from ...level.steps import MAX_HINTS
from ...view.boxes import Column
from ...view.ui import Ui
from ...view.widgets import note, text_field
from ...view.widgets.text_area import text_area
from .desk import Desk
from .rows import heading

_HINTS = ("A nudge", "A stronger hint", "Nearly the answer")
_LONGEST_TITLE = 48


def draw_words_page(ui: Ui, column: Column, desk: Desk) -> None:
    draft, suggested = desk.draft, suggested_brief(desk.draft)
    heading(ui, column, "Title")
    title = text_field(ui, "title", column.row(), draft.title, "My level", limit=_LONGEST_TITLE).text
    heading(ui, column, "The task")
    brief = text_area(ui, "brief", column, suggested if draft.brief is None else draft.brief, suggested)
    if brief.strip() and draft.goal != "predict" and suggested not in brief:
        note(ui, column, f"Check that it still says this: {suggested}")
    heading(ui, column, "Hints, if you like")
    # Each box appears once the one before it is in use.
    shown = min(MAX_HINTS, max((index + 2 for index, hint in enumerate(draft.hints) if hint), default=1))
    hints = [
        text_area(ui, f"hint:{i}", column, hint, _HINTS[i]) for i, hint in enumerate(draft.hints[:shown])
    ]
    heading(ui, column, "After the win")
    debrief = text_area(ui, "debrief", column, draft.debrief, "What they have just seen, and why")
    own_brief = None if brief == suggested else brief
    desk.edit(title=title, brief=own_brief, hints=(*hints, *draft.hints[shown:]), debrief=debrief)
