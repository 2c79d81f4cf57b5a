"""Merging a class's reports in the game: how the class did, and its page or table to save."""

from functools import partial
from pathlib import Path

from pygame import FRect

from ...classroom.marks.class_tables import rows_by_student
from ...classroom.marks.collecting import holds_reports
from ...classroom.marks.gradebook import Gradebook, gathering
from ...classroom.marks.level_summary import LevelSummary, hardest, summarize_levels
from ...classroom.marks.wrong_bets import BetSummary, bet_score, bet_summaries
from ...files.csv_text import csv_text
from ...files.file_names import file_name
from ...host import host
from ...view.boxes import TARGET, Column, Row
from ...view.canvas import BODY, HEADING, SMALL
from ...view.theme import Color
from ...view.ui import Ui
from ...view.widgets import button, label, note
from ..app import App
from ..dialogs.dialog import Dialog
from ..dialogs.message import Message
from ..dialogs.saved import save_and_offer
from ..dialogs.working import after_work
from .class_page import making_class_page
from .gradebook_filling import offer_to_fill_gradebook

_MOST_LISTED = 3
_INTRODUCTION = (
    "Choose your platform's download, or a folder of your students' reports and pasted texts. You will see "
    "their marks, where the class got stuck, and the commonest wrong predictions."
)
_HOLDS_REPORTS = "{name} holds progress reports. Merge them to see the marks."
_HARDEST = "The hardest level was “{title}”."
_HARDEST_STOPPED = "The hardest level was “{title}”. It stopped {stuck} of the {opened} who opened it."
_AVERAGE = "The average is {average:.3g}, and {checked} of the class's {points} points were checked."
_ALL_BETS_LOST = "Finished, but with every first prediction wrong: {count}."
_STEPS_SHOWN = "Wins by Show me a step, which earn one star: {count}."
_ON_THE_PAGE = "The class page lists {count} more."
_NOTES = "Notes about the files, such as reports that came twice, are on the class page: {count}."
_NOT_FOUND = "Levels that are not on this computer were not checked: {titles}."


def offer_to_merge(app: App) -> Message:
    """Returns the dialog that asks for the class's reports, and goes on to show how the class did."""

    def use(path: Path) -> None:
        # Picking one report is how many people say "this folder".
        _merge(app, path.parent if path.suffix.lower() == ".toml" and path.is_file() else path, ())

    pick = partial(host().pick, app, "Open the folder or zip of reports", use)
    return Message(app, "Merge reports", _INTRODUCTION, {"Choose the reports…": pick, "Cancel": None})


def offer_to_merge_these(app: App, source: Path) -> Message | None:
    """Returns a dialog if `source`, which was opened or dropped as if it held levels, holds reports."""
    if source.suffix.lower() == ".toml" or not holds_reports(source):
        return None
    choices = {"Merge reports": partial(_merge, app, source, ()), "Cancel": None}
    return Message(app, "Merge reports", _HOLDS_REPORTS.format(name=source.name), choices)


def _merge(app: App, source: Path, level_sources: tuple[Path, ...], replaced: Dialog | None = None) -> None:
    def show(book: Gradebook) -> None:
        if replaced:
            replaced.close()
        app.open(ClassDialog(app, book, source, level_sources))

    after_work(app, "Judging the reports", gathering(source, level_sources), show, "They cannot be merged")


class ClassDialog(Dialog):
    """The main findings of `book`, which was gathered from `source` with the teacher's `level_sources`."""

    width = 860
    footer_height = TARGET
    first_focus = "class:page"
    closes_on_a_click_outside = False

    def __init__(self, app: App, book: Gradebook, source: Path, level_sources: tuple[Path, ...]) -> None:
        super().__init__(app)
        self.title, self.book, self._source, self._level_sources = book.title, book, source, level_sources
        self._summaries, self._missing = summarize_levels(book), book.missing_levels
        self.headline = f"Finished: {len(book.finishers)} of {len(book.students)}"
        asked = bet_summaries(book)
        self.marking, self.findings = _marking(book, asked), _findings(self._summaries, asked)
        self.warnings = _warnings(book)

    def content(self, ui: Ui, column: Column) -> None:
        label(ui, column, self.headline, HEADING + 4, ui.theme.gold, bold=True)
        label(ui, column, self.marking)
        for finding in self.findings:
            label(ui, column, finding)
        for warning in self.warnings:
            note(ui, column, warning, ui.theme.bad)
        ui.say(self.headline, self.marking, *self.findings, *self.warnings)
        if self._missing and button(ui, "class:levels", Row(column.row()), "Find my levels…", "folder"):
            host().pick(self.app, "Open the assignment or levels that you handed out", self._use_levels)
        column.space()
        rows = Column(FRect(column.rect.left, column.y, column.width, 0), 2)
        self._row(ui, rows, "Level", ("Won", "Stuck"), ui.theme.muted)
        for summary in self._summaries:
            bar = self._row(
                ui, rows, summary.line.title, (str(summary.won), str(len(summary.stuck_students)))
            )
            self._bar(ui, bar, summary)
        column.row(rows.height)

    def _row(
        self, ui: Ui, rows: Column, title: str, numbers: tuple[str, str], color: Color | None = None
    ) -> FRect:
        row = Row(rows.row(ui.line_height() + 2))
        size = SMALL if color else BODY
        if row.rest.colliderect(ui.clip_rect):
            ui.text(title, row.left(rows.width * 0.36), size, color, "midleft")
            ui.text(numbers[1], row.right(70), size, ui.theme.gold, "midright")
            ui.text(numbers[0], row.right(60), size, ui.theme.accent, "midright")
        return row.rest

    def _bar(self, ui: Ui, cell: FRect, summary: LevelSummary) -> None:
        if not cell.colliderect(ui.clip_rect):
            return
        bar, theme = FRect(cell.left, cell.centery - 7, cell.width, 14), ui.theme
        ui.box(bar, theme.raised, radius=5)
        for count, color in (
            (summary.won + len(summary.stuck_students), theme.gold),
            (summary.won, theme.accent),
        ):
            if count:
                length = max(6.0, bar.width * count / len(self.book.students))
                ui.box(FRect(bar.topleft, (length, bar.height)), color, radius=5)

    def footer(self, ui: Ui, rect: FRect) -> None:
        row, app = Row(rect), self.app
        if button(ui, "class:page", row, "Save class page…", "save", "primary", key="return"):
            save = partial(self._save, "Save the class page", ".html")
            after_work(app, "Making the class page", making_class_page(self.book), save)
        if button(ui, "class:table", row, "Save spreadsheet…", "grid"):
            self._save("Save the spreadsheet", ".csv", csv_text(rows_by_student(self.book)))
        if button(ui, "class:gradebook", row, "Fill a gradebook…", "folder"):
            offer_to_fill_gradebook(app, self.book)

    def _save(self, title: str, suffix: str, text: str) -> None:
        name = f"class {self.book.title}" if self.book.assignments else "class"
        save_and_offer(self.app, title, file_name(name, suffix), lambda: text)

    def _use_levels(self, path: Path) -> None:
        _merge(self.app, self._source, (*self._level_sources, path), self)


def _marking(book: Gradebook, asked: list[BetSummary]) -> str:
    """How the mark is earned, and what it does not show."""
    points = sum(book.mark_of(student).points for student in book.students)
    checked = sum(map(book.checked_points, book.students))
    sentences = [
        book.marking_rule,
        _AVERAGE.format(average=points / len(book.students), checked=checked, points=points),
    ]
    if count := sum(bet_score(student, asked).all_wrong for student in book.finishers):
        sentences.append(_ALL_BETS_LOST.format(count=count))
    if count := sum(len(student.wins_with_steps_shown) for student in book.students):
        sentences.append(_STEPS_SHOWN.format(count=count))
    return " ".join(sentences)


def _findings(levels: list[LevelSummary], asked: list[BetSummary]) -> list[str]:
    findings = []
    for summary in hardest(levels)[:1]:
        text = _HARDEST_STOPPED if summary.stuck_students else _HARDEST
        findings.append(
            text.format(title=summary.line.title, stuck=len(summary.stuck_students), opened=summary.opened)
        )
    for question in [one for one in asked if one.wrong][:1]:
        belief, total = question.beliefs[0], question.wrong + question.right
        findings.append(
            f"In “{question.level.title}”, {belief.count} of {total} predicted {question.text(belief.bet)}. "
            f"The answer is {question.text(question.truth)}."
        )
    return findings


def _warnings(book: Gradebook) -> list[str]:
    doubts = [
        f"In doubt: the stars of {student.name} for “{line.title}” ({check.finding})."
        for student in book.students
        for line, check in student.doubts
    ]
    warnings = [book.marking_caution] if book.marking_caution else []
    left_out = [f"Left out: {host().for_player(problem)}" for problem in book.problems]
    for kind in (doubts, left_out):
        warnings += _first_few(kind, _ON_THE_PAGE)
    if missing := [f"“{line.title}”" for line in book.missing_levels]:
        titles = ", ".join(_first_few(missing, "and others"))
        warnings.append(_NOT_FOUND.format(titles=titles))
    if book.notes:
        warnings.append(_NOTES.format(count=len(book.notes)))
    return warnings


def _first_few(items: list[str], rest: str) -> list[str]:
    """The first of `items`, followed by `rest` with the count of any others."""
    more = len(items) - _MOST_LISTED
    return [*items[:_MOST_LISTED], rest.format(count=more)] if more > 0 else items
