"""A deck being made: its changes, their undoing, and its file."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from ....analysis.coincidences import partner_station, station_of
from ....files.autosave import Autosave
from ....lecture.deck_autosave import Origin, save_with_origin
from ....lecture.deck_file import Deck, Slide, save_deck
from ....lecture.questions import USUAL_QUESTIONS, subjects
from ...app import App
from ...dialogs.saving import Saveable
from ...scene import Rescue

_AUTOSAVE_DELAY = 0.7


class DeckDraft(Saveable):
    """A deck being edited, at the slide `index`. `saved` is what its file holds, if that is not `deck`."""

    noun = "deck"

    def __init__(self, app: App, deck: Deck, path: Path | None = None, saved: Deck | None = None) -> None:
        super().__init__(app, path)
        self.deck, self.index = deck, 0
        self.autosave = Autosave(app.warn, "deck")
        self._saved = self._autosaved = saved or deck
        self._seconds_since_change = 0.0
        self._undo_stack: list[tuple[Deck, int]] = []
        self._undo_group: object = None

    @property
    def slide(self) -> Slide | None:
        return self.deck.slides[self.index] if self.deck.slides else None

    @property
    def title(self) -> str:
        return self.deck.title

    @property
    def unsaved(self) -> bool:
        return bool(self.deck.slides) and self.deck != self._saved

    @property
    def can_undo(self) -> bool:
        return bool(self._undo_stack)

    def change(self, undo_group: object = None, **changes: Any) -> None:
        """Change the deck. Changes of one `undo_group`, such as typing in a field, are undone together."""
        deck = replace(self.deck, **changes)
        if deck != self.deck:
            if undo_group is None or undo_group != self._undo_group:
                self._undo_stack.append((self.deck, self.index))
            self.deck, self._undo_group = deck, undo_group

    def change_slide(self, undo_group: str | None = None, **changes: Any) -> None:
        slides = list(self.deck.slides)
        slide = replace(slides[self.index], **changes)
        if slide != slides[self.index]:
            slide = _with_valid_question(_following_pick(slides[self.index], slide))
            slide, warning = _after_new_physics(slides[self.index], slide)
            slides[self.index], about_picture = _with_valid_picture(slides[self.index], slide)
            if warning := f"{warning} {about_picture}".strip():
                self.app.notify(warning)
            self.change(undo_group and (undo_group, self.index), slides=tuple(slides))

    def add(self, new: Sequence[Slide]) -> None:
        slides, at = self.deck.slides, min(self.index + 1, len(self.deck.slides))
        self.change(slides=(*slides[:at], *new, *slides[at:]))
        self.index = at + len(new) - 1

    def remove(self) -> None:
        slides = self.deck.slides
        self.change(slides=slides[: self.index] + slides[self.index + 1 :])
        self.index = max(0, min(self.index, len(slides) - 2))

    def move_to(self, index: int) -> None:
        slides = list(self.deck.slides)
        slides.insert(index, slides.pop(self.index))
        self.change(slides=tuple(slides))
        self.index = index

    def undo(self) -> None:
        if self._undo_stack:
            (self.deck, self.index), self._undo_group = self._undo_stack.pop(), None

    def write(self, path: Path) -> None:
        save_deck(self.deck, path)
        self._saved = self.deck
        self.keep()

    def give_up(self) -> None:
        self.deck, self.index = self._saved, 0
        self.keep()

    def update(self, seconds: float) -> None:
        """Autosave soon after a change, even while the typing goes on."""
        changed = self.deck is not self._autosaved
        self._seconds_since_change = self._seconds_since_change + seconds if changed else 0.0
        if self._seconds_since_change > _AUTOSAVE_DELAY:
            self.keep()

    def keep(self) -> None:
        """Bring the autosave up to date."""
        if not self.unsaved:
            self.autosave.clear()
        elif self.deck is not self._autosaved or self.autosave.failed:
            origin = Origin(self.path, self._saved) if self.path else None
            self.autosave.write(partial(save_with_origin, self.deck, origin))
        self._autosaved, self._seconds_since_change = self.deck, 0.0

    def rescue(self) -> Rescue | None:
        """Autosave unsaved work when the teacher cannot be asked, and say where it can be found."""
        self.keep()
        if not self.unsaved:
            return None
        if self.autosave.failed:
            return Rescue(False, "Your deck could not be saved. Find it under Lecture, as Your unsaved deck.")
        self.autosave.release()
        return Rescue(True, "Your deck was saved, and is offered under Lecture.")


def _with_valid_question(slide: Slide) -> Slide:
    """`slide` with a question that suits its bench: about a counter that is there, with a right answer."""
    question, bench = slide.question, slide.benches[-1]
    slide = replace(slide, pick=slide.pick if station_of(bench, slide.pick) else "")
    if question is None:
        return slide
    offered = subjects(bench)
    if question.words:
        counter = question.counter if question.counter in offered else ""
        return replace(slide, question=replace(question, counter=counter).under(slide.pick, bench))
    if not offered:
        return replace(slide, question=None, intro=question.text)
    if question.counter not in offered:
        question = replace(question, counter=offered[-1], shares=(), why=())
    question = question.under(slide.pick, bench)
    if question.text in USUAL_QUESTIONS:
        question = replace(question, text=question.wording(bench)[0])
    return replace(slide, question=question, pick=question.given)


def _with_valid_picture(old: Slide, new: Slide) -> tuple[Slide, str]:
    """`new`, without a picture that cannot be drawn or a label that is about something else, and why."""
    before, topic = old.topic, new.topic
    if topic and not topic.drawable:
        return replace(new, picture=None), "The picture no longer suits this step, and was removed."
    if before and topic and topic.picture.label and (before.counter, old.pick) != (topic.counter, new.pick):
        slide = replace(new, picture=replace(topic.picture, label=""))
        return slide, "The picture's number is now about another result, so its label was removed."
    return new, ""


def _following_pick(old: Slide, new: Slide) -> Slide:
    """`new`, with its question moved to the station that its pick filters, if the pick has just changed."""
    question, station = new.question, partner_station(new.benches[-1], new.pick)
    if new.pick == old.pick or not (question and station and station.counters) or question.words:
        return new
    counter = question.counter if question.counter in station.counters else station.counters[0]
    return replace(new, question=replace(question, counter=counter))


def _after_new_physics(old: Slide, new: Slide) -> tuple[Slide, str]:
    """`new`, with computed choices in place of written ones if the answer has moved, and any warning."""
    before, question = old.question, new.question
    if not (before and question) or before.words != question.words:
        return new, ""
    same_physics = old.benches[-1].same_physics(new.benches[-1])
    if question.words:
        warning = "The bench has changed. Check that the right choice is still right."
        return new, "" if same_physics else warning
    if same_physics and (before.counter, before.given) == (question.counter, question.given):
        return new, ""
    if abs(before.chance(old.benches[-1]) - question.chance(new.benches[-1])) < 1e-9:
        return new, ""
    warnings = ["The answer has changed."]
    if before.shares:
        warnings.append("Computed choices have replaced yours.")
    if new.caption:
        warnings.append("Check that the caption is still true.")
    slide = replace(new, question=replace(question, shares=(), why=()))
    return slide, " ".join(warnings) if warnings[1:] else ""
