"""Editing the choices of a question in the deck maker."""

from dataclasses import dataclass, replace

from pygame import FRect

from ....lecture import questions
from ....lecture.polls import poll_for
from ....lecture.questions import MOST_CHOICE_LETTERS, MOST_CHOICES, TIMER_LIMITS, Question, subjects
from ....physics.errors import InputError
from ....physics.experiment import Experiment
from ....view.boxes import TARGET, Column, Row, split
from ....view.canvas import SMALL
from ....view.ui import Ui
from ....view.widgets import button, number_field, segmented, text_field
from ...app import App
from ...dialogs.dialog import Dialog
from .draft import DeckDraft

_KINDS = {"computed": "Computed", "shares": "My percentages", "words": "In words"}
_ADVICE = {
    "computed": "The wrong choices are the usual mistakes, and follow the bench. Type over any to change it.",
    "shares": "One percentage must be what the bench gives. The room sees the reasons with the answer.",
    "words": "Press the number of the right choice. The room sees the reasons with the answer.",
}


@dataclass
class _ChoiceRow:
    choice: str = ""
    why: str = ""


class ChoicesForm(Dialog):
    """The dialog for a question's choices. They reach the draft only on Done, when one must be right."""

    title = "The choices"
    width = 900
    footer_height = TARGET
    closes_on_a_click_outside = False

    def __init__(self, app: App, draft: DeckDraft, question: Question, bench: Experiment) -> None:
        super().__init__(app)
        self.problem = ""
        self._draft, self._question, self._bench = draft, question, bench
        self._kind = "words" if question.words else "shares" if question.shares else "computed"
        self._answer, self._seconds = question.answer, question.seconds
        self._counter = question.counter or next(reversed(subjects(bench)), "")
        self._has_shares = bool(self._counter) and not (draft.slide and draft.slide.inside)
        # Each kind keeps its own lines, so a look at another loses nothing.
        self._lines = {"words": [_ChoiceRow() for _ in range(3)]}
        if self._has_shares:
            computed = Question("", self._counter, given=question.given)
            self._lines |= {"computed": self._lines_of(computed), "shares": self._lines_of(computed)}
        self._lines[self._kind] = self._lines_of(question)

    def _lines_of(self, question: Question) -> list[_ChoiceRow]:
        poll = poll_for(question, self._bench)
        return [_ChoiceRow(*texts) for texts in zip(poll.choices, poll.why, strict=True)]

    def content(self, ui: Ui, column: Column) -> None:
        if self._has_shares:
            self._kind = segmented(ui, "choices:kind", column.row(), _KINDS, self._kind)
        ink = ui.theme.bad if self.problem else None
        ui.paragraph(self.problem or _ADVICE[self._kind], column.row(48), SMALL, ink)
        ui.say(self.problem)
        right = self._right_index()
        # Every kind has room for four lines, so the dialog keeps its size.
        for index, row in enumerate([Row(column.row(), 6) for _ in range(MOST_CHOICES)]):
            lines = self._lines[self._kind]
            if index < len(lines):
                self._draw_line(ui, row, index, index == right)
            elif index == len(lines) and button(ui, "choices:add", row.left(190), "Add a choice", "plus"):
                self._editable_lines().append(_ChoiceRow())

    def _draw_line(self, ui: Ui, row: Row, index: int, right: bool) -> None:
        in_words, lines = self._kind == "words", self._lines[self._kind]
        mark, number = row.left(68), str(index + 1)
        if not in_words:
            ui.text(number, (mark.left + 44, mark.centery), bold=True)
            if right:
                ui.icon("check", (mark.left + 18, mark.centery), ui.theme.accent)
        elif button(ui, f"choices:right:{number}", mark, number, "check" if right else None, active=right):
            self._answer = index
        remove = row.right()
        choice, why = split(row.rest, (1, 1) if in_words else (1, 5), 6)
        hint, limit = "A choice" if in_words else "%", MOST_CHOICE_LETTERS
        typed = _ChoiceRow(
            text_field(ui, f"choices:text:{number}", choice, lines[index].choice, hint, limit=limit).text,
            text_field(ui, f"choices:why:{number}", why, lines[index].why, "Optional: why", limit=limit).text,
        )
        if typed != lines[index]:
            self._editable_lines()[index] = typed
        tip = "Remove this choice"
        if button(ui, f"choices:remove:{number}", remove, icon="trash", enabled=len(lines) > 2, tip=tip):
            del self._editable_lines()[index]
            if in_words and index <= self._answer:
                self._answer = self._answer - 1 if index < self._answer else -1

    def _editable_lines(self) -> list[_ChoiceRow]:
        """The lines to change. Computed ones become the teacher's own."""
        if self._kind == "computed":
            self._kind, self._lines["shares"] = "shares", list(self._lines["computed"])
        self.problem = ""
        return self._lines[self._kind]

    def _right_index(self) -> int | None:
        if self._kind == "words":
            return self._answer
        try:
            return poll_for(self._edited(), self._bench).right
        except InputError:
            return None

    def _edited(self) -> Question:
        """The question as it stands in the form. Raises InputError."""
        old = self._question
        plain = Question(old.text, self._counter, seconds=self._seconds, given=old.given)
        if self._kind == "computed":
            return plain
        lines = self._lines[self._kind]
        texts, why = tuple(line.choice.strip() for line in lines), tuple(line.why.strip() for line in lines)
        questions.check_choices_differ(texts)
        plain = replace(plain, why=why if any(why) else ())
        if self._kind == "words":
            if self._answer < 0:
                raise InputError("Press the number of the right choice.")
            return replace(plain, counter=old.counter, words=texts, answer=self._answer)
        question = replace(plain, shares=tuple(map(questions.as_share, texts)))
        questions.check_choices_differ(poll_for(question, self._bench).choices)
        return question

    def footer(self, ui: Ui, rect: FRect) -> None:
        row = Row(rect)
        ui.text("Time to vote", row.left(ui.text_width("Time to vote") + 8), anchor="midleft")
        seconds = number_field(ui, "choices:timer", row.left(96), self._seconds, TIMER_LIMITS, " s", 5)
        self._seconds = round(seconds)
        if button(ui, "choices:cancel", row.right(110), "Cancel"):
            self.cancel()
        if button(ui, "choices:done", row.right(110), "Done", style="primary"):
            try:
                self._draft.change_slide(question=self._edited())
            except InputError as error:
                self.problem = str(error)
                self.app.sound.play("refuse")
            else:
                self.close()
