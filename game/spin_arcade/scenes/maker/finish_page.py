"""The maker's last page: solve it once, see it checked, and save it."""

from functools import partial
from pathlib import Path

from ...campaign.chapters import load_chapter
from ...campaign.links import level_link
from ...classroom.making.assembly import brief_of
from ...files.file_names import file_name
from ...files.storage import documents_folder
from ...host import Work, host
from ...physics.errors import InputError
from ...view.boxes import Column, Row
from ...view.canvas import HEADING
from ...view.theme import Color
from ...view.ui import Ui
from ...view.widgets import button, label, note
from ...view.widgets.waiting import draw_busy_bar
from ..app import App
from ..dialogs.hand_out import Handout, hand_out
from ..dialogs.level_handouts import chapter_handout
from ..dialogs.message import Message
from ..dialogs.saved import offer_saved_file
from ..dialogs.working import after_work
from ..level.shipping.words import parts_text
from ..opening import open_or_explain
from ..worksheet.pages import making_pages, write_pages
from .desk import Desk
from .rows import number_row, title_of


def needs_fairness_check(desk: Desk) -> bool:
    """Whether to check fairness now. A secret is checked before the trial, in case it cannot be found."""
    draft, valid = desk.draft, not (desk.goal_problem or desk.rules_problem)
    return valid and desk.finding is None and (draft.solved or draft.goal == "identify")


def draw_finish_page(ui: Ui, column: Column, desk: Desk) -> None:
    draft, theme = desk.draft, ui.theme
    if not draft.saved:
        _draw_summary(ui, column, desk)
    if draft.solved:
        _draw_status(ui, column, "check", theme.accent, "You have solved it")
        if desk.fair and draft.goal != "identify":
            note(ui, column, desk.level.answers()[0])
        if draft.is_puzzle and not desk.goal_problem:
            _draw_star_limits(ui, column, desk)
    else:
        _draw_status(ui, column, "play", theme.gold, "Solve it once")
        note(ui, column, "Play it just as a student will. That shows that it can be won.")
    column.space()
    _draw_fairness(ui, column, desk)
    if draft.saved:
        _draw_sharing(ui, column, desk, Path(draft.file))
    else:
        _draw_hints_and_debrief(ui, column, desk)


def _draw_fairness(ui: Ui, column: Column, desk: Desk) -> None:
    draft, theme, finding = desk.draft, ui.theme, desk.finding
    if needs_fairness_check(desk):
        _draw_status(ui, column, "more", theme.muted, "Checking that it is fair…")
        draw_busy_bar(ui, column.row(8))
    elif finding and finding.fair:
        _draw_status(ui, column, "check", theme.accent, "It is fair")
        note(ui, column, finding.text)
    elif finding:
        _draw_status(ui, column, "close", theme.bad, "It is not fair yet")
        note(ui, column, finding.text, theme.bad)
        if finding.smaller is not None and button(ui, "take-smaller", column.row(), "Take that solution"):
            desk.edit(solution=finding.smaller)
        if not draft.solved and (draft.extras or any(draft.parts.values())):
            note(ui, column, "If it takes parts, wires or switches, solve it: your runs are counted in.")


def _draw_star_limits(ui: Ui, column: Column, desk: Desk) -> None:
    if puzzle := desk.level.puzzle:
        best = puzzle.three_stars
        note(ui, column, f"Three stars take {parts_text(best)}, as your solution does.")
        most = number_row(ui, "two-stars", column, "Two stars: parts", puzzle.two_stars, (best, best + 10))
        desk.edit(leeway=round(most) - best)


def _draw_hints_and_debrief(ui: Ui, column: Column, desk: Desk) -> None:
    """Show the hints and the debrief. A trial may skip them, and they may be from an earlier puzzle."""
    hints = [hint for hint in desk.draft.hints if hint.strip()]
    column.space()
    for place, hint in enumerate(hints, 1):
        note(ui, column, f"Hint {place}: {hint}")
    if desk.draft.debrief.strip():
        note(ui, column, f"After the win: {desk.draft.debrief}")


def _draw_summary(ui: Ui, column: Column, desk: Desk) -> None:
    draft = desk.draft
    label(ui, column, draft.start.title, HEADING, bold=True)
    label(ui, column, brief_of(draft))
    for role in ("open", "hidden"):
        if names := draft.with_role(role):
            note(ui, column, f"{role.title()}: {', '.join(title_of(desk, name) for name in names)}")
    column.space()


def _draw_status(ui: Ui, column: Column, icon: str, color: Color, text: str) -> None:
    row = Row(column.row(30))
    ui.icon(icon, row.left(24).center, color)
    ui.text(text, row.rest, anchor="midleft", bold=True)


def _draw_sharing(ui: Ui, column: Column, desk: Desk, path: Path) -> None:
    column.space()
    status = f"Written as {path.name}" if host().in_browser else f"Saved as {path.name}"
    _draw_status(ui, column, "check", ui.theme.accent, status)
    if button(ui, "hand-out-chapter", column.row(), "Hand out the chapter…", "save"):
        _hand_out_chapter(desk.app, path.parent)
    if button(ui, "hand-out-level", column.row(), "Hand out this level…", "link"):
        hand_out(desk.app, Handout(desk.draft.start.title, partial(level_link, path)))
    where = host().for_player(str(path.parent))
    if button(ui, "open-chapter", column.row(), "Open the chapter", "grid", tip=where):
        open_or_explain(desk.app, path.parent)
    if button(ui, "worksheet", column.row(), "Worksheet and key…", "file", tip="For the whole chapter"):
        _ask_worksheet(desk.app, path.parent)
    note(ui, column, "The answers are sealed against a glance. A determined student can still read them.")


def _hand_out_chapter(app: App, folder: Path) -> None:
    try:
        hand_out(app, chapter_handout(load_chapter(folder)))
    except InputError as error:
        app.open(Message(app, "The chapter cannot be handed out", str(error)))


def _ask_worksheet(app: App, folder: Path) -> None:
    def make() -> Work[tuple[str, str]]:
        return (yield from making_pages(load_chapter(folder)))

    def write(pages: tuple[str, str], path: Path) -> None:
        key = write_pages(pages, path)
        offer_saved_file(app, path, f"Its key is beside it, as {key.name}. Print both from a browser.")

    def ask(pages: tuple[str, str]) -> None:
        name = file_name(folder.name, "-worksheet.html")
        host().pick(app, "Save the worksheet", partial(write, pages), name)

    after_work(app, "Drawing the worksheet…", make(), ask, "The worksheet cannot be made")


def ask_where_to_save(desk: Desk) -> None:
    """Ask where to save, suggesting the level's own file or the next number in the folder last used."""
    earlier = [Path(draft.file) for draft in desk.shelf.drafts.values() if draft.file]
    folder = earlier[-1].parent if earlier else documents_folder() / "My levels"
    try:
        place = len(load_chapter(folder).entries) + 1
    except InputError:
        place = 1
    path = desk.own_file or folder / f"{place:02}-{file_name(desk.draft.start.title, '.toml')}"
    host().pick(desk.app, "Save the level", desk.save, path.name, path.parent)
