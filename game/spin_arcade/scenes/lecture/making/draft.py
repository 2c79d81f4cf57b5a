"""A deck being made: its changes, their undoing, and its file."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from ....analysis.coincidences import facing, station_of
from ....files.autosave import Autosave
from ....lecture.deck_autosave import Origin, save_with_origin
from ....lecture.deck_file import Deck, Slide, save_deck
from ....lecture.questions import USUAL_QUESTIONS, subjects
from ...app import App
from ...dialogs.saving import Saveable
from ...scene import Rescue

_AUTOSAVE_DELAY = 0.7


class DeckDraft(Saveable):
    """`index` is the step being worked on. `saved` is what the file holds, if that is not `deck`."""

    noun = "deck"

    def __init__(self, app: App, deck: Deck, path: Path | None = None, saved: Deck | None = None) -> None:
        super().__init__(app, path)
        self.deck, self.index = deck, 0
        self.autosave = Autosave(app.warn, "deck")
        self._saved = self._autosaved = saved or deck
        self._waited = 0.0
        self._earlier: list[tuple[Deck, int]] = []
        self._run: object = None

    @property
    def step(self) -> Slide | None:
        return self.deck.steps[self.index] if self.deck.steps else None

    @property
    def title(self) -> str:
        return self.deck.title

    @property
    def unsaved(self) -> bool:
        return bool(self.deck.steps) and self.deck != self._saved

    @property
    def can_undo(self) -> bool:
        return bool(self._earlier)

    def change(self, run: object = None, **changes: Any) -> None:
        """Changes of one `run`, such as the letters typed into one field, are undone together."""
        deck = replace(self.deck, **changes)
        if deck != self.deck:
            if run is None or run != self._run:
                self._earlier.append((self.deck, self.index))
            self.deck, self._run = deck, run

    def change_step(self, run: str | None = None, **changes: Any) -> None:
        steps = list(self.deck.steps)
        step = replace(steps[self.index], **changes)
        if step != steps[self.index]:
            step = _with_sound_question(_following_pick(steps[self.index], step))
            steps[self.index], warning = _after_new_physics(steps[self.index], step)
            if warning:
                self.app.notify(warning)
            self.change(run and (run, self.index), steps=tuple(steps))

    def add(self, new: Sequence[Slide]) -> None:
        steps, at = self.deck.steps, min(self.index + 1, len(self.deck.steps))
        self.change(steps=(*steps[:at], *new, *steps[at:]))
        self.index = at + len(new) - 1

    def remove(self) -> None:
        steps = self.deck.steps
        self.change(steps=steps[: self.index] + steps[self.index + 1 :])
        self.index = max(0, min(self.index, len(steps) - 2))

    def move_to(self, index: int) -> None:
        steps = list(self.deck.steps)
        steps.insert(index, steps.pop(self.index))
        self.change(steps=tuple(steps))
        self.index = index

    def undo(self) -> None:
        if self._earlier:
            (self.deck, self.index), self._run = self._earlier.pop(), None

    def write(self, path: Path) -> None:
        save_deck(self.deck, path)
        self._saved = self.deck
        self.keep()

    def give_up(self) -> None:
        self.deck, self.index = self._saved, 0
        self.keep()

    def update(self, seconds: float) -> None:
        """Autosave soon after a change, even while the typing goes on."""
        self._waited = self._waited + seconds if self.deck is not self._autosaved else 0.0
        if self._waited > _AUTOSAVE_DELAY:
            self.keep()

    def keep(self) -> None:
        """Bring the autosave up to date."""
        if not self.unsaved:
            self.autosave.clear()
        elif self.deck is not self._autosaved or self.autosave.failed:
            origin = Origin(self.path, self._saved) if self.path else None
            self.autosave.write(partial(save_with_origin, self.deck, origin))
        self._autosaved, self._waited = self.deck, 0.0

    def rescue(self) -> Rescue | None:
        """When there is no asking, unsaved work is left to be offered back."""
        self.keep()
        if not self.unsaved:
            return None
        if self.autosave.failed:
            return Rescue(False, "Your deck could not be saved. Find it under Lecture, as Your unsaved deck.")
        self.autosave.release()
        return Rescue(True, "Your deck was saved, and is offered under Lecture.")


def _with_sound_question(step: Slide) -> Slide:
    """A question follows its bench: it names a counter that is there, and offers the right answer."""
    question, bench = step.question, step.benches[-1]
    step = replace(step, pick=step.pick if station_of(bench, step.pick) else "")
    if question is None:
        return step
    offered = subjects(bench)
    if question.words:
        counter = question.counter if question.counter in offered else ""
        return replace(step, question=replace(question, counter=counter).under(step.pick, bench))
    if not offered:
        return replace(step, question=None, intro=question.text)
    if question.counter not in offered:
        question = replace(question, counter=offered[-1], shares=(), why=())
    question = question.under(step.pick, bench)
    if question.text in USUAL_QUESTIONS:
        question = replace(question, text=question.wording(bench)[0])
    return replace(step, question=question, pick=question.given)


def _following_pick(old: Slide, new: Slide) -> Slide:
    """A new pick turns a question about anything else into one about the station that it filters."""
    question, station = new.question, facing(new.benches[-1], new.pick)
    if new.pick == old.pick or not (question and station and station.counters) or question.words:
        return new
    counter = question.counter if question.counter in station.counters else station.counters[0]
    return replace(new, question=replace(question, counter=counter))


def _after_new_physics(old: Slide, new: Slide) -> tuple[Slide, str]:
    """Written percentages give way to computed ones when the answer moves. Also returns any warning."""
    before, question = old.question, new.question
    if not (before and question) or before.words != question.words:
        return new, ""
    same_physics = old.benches[-1].same_physics(new.benches[-1])
    if question.words:
        return (
            new,
            "" if same_physics else "The bench has changed. Check that the right choice is still right.",
        )
    if same_physics and (before.counter, before.given) == (question.counter, question.given):
        return new, ""
    if abs(before.chance(old.benches[-1]) - question.chance(new.benches[-1])) < 1e-9:
        return new, ""
    warnings = ["The answer has changed."]
    if before.shares:
        warnings.append("Computed choices have replaced yours.")
    if new.caption:
        warnings.append("Check that the caption is still true.")
    step = replace(new, question=replace(question, shares=(), why=()))
    return step, " ".join(warnings) if warnings[1:] else ""
