"""The words and switches of one slide of a draft."""

from dataclasses import replace

from pygame import FRect

from ....lecture.deck_file import Slide
from ....lecture.pictures import PICTURE_KINDS, Picture
from ....lecture.polls import poll_for
from ....lecture.questions import MOST_LETTERS, USUAL_QUESTIONS, Question, subjects
from ....view.boxes import TARGET, Column, Row, split
from ....view.canvas import SMALL
from ....view.ui import Ui
from ....view.widgets import button, text_field
from .choices_form import ChoicesForm
from .draft import DeckDraft

HEIGHT = 5 * (TARGET + 4) - 4
MOST_TITLE_LETTERS = 80
_MOST_NOTE_LETTERS = 4000
_PICTURE_TITLES = {
    "bars": "Picture: bars",
    "roads": "Picture: roads",
    "turn": "Picture: turn",
    "curve": "Picture: curve",
    "fringes": "Picture: fringes",
    "cards": "Picture: cards",
    "limit": "Picture: limit",
    "screen": "Picture: screen",
}


def draw_slide_form(ui: Ui, rect: FRect, draft: DeckDraft, slide: Slide) -> None:
    column = Column(rect, 4)

    def line(name: str) -> FRect:
        row = Row(column.row())
        ui.text(name, row.left(84).midright, SMALL, ui.theme.muted, "midright", width=84)
        return row.rest

    def field(key: str, cell: FRect, text: str, hint: str, limit: int = MOST_LETTERS) -> str:
        # A field holds one line. The breaks of a deck written by hand stay until the text is changed.
        shown = text.replace("\n", " ")
        typed = text_field(ui, f"maker:{key}", cell, shown, hint, limit=limit).text
        return text if typed == shown else typed

    two_benches = len(slide.benches) > 1
    title, *names = split(line("Title"), (2, 1, 1) if two_benches else 1, 4)
    draft.change_slide("title", title=field("title", title, slide.title, "", MOST_TITLE_LETTERS))
    for index, (cell, bench) in enumerate(zip(names, slide.benches, strict=False)):
        name = field(f"bench{index}", cell, bench.title, "Bench's name", MOST_TITLE_LETTERS)
        if name != bench.title:
            benches = (*slide.benches[:index], replace(bench, title=name), *slide.benches[index + 1 :])
            draft.change_slide(f"bench{index}", benches=benches)
    if question := slide.question:
        words, choices = split(line("Question"), (3, 2), 4)
        text = field("opening", words, question.text, "What the room is asked")
        draft.change_slide("ask", question=replace(question, text=text))
        poll, tip = poll_for(question, slide.benches[-1]), "See and change the choices, or put them in words"
        text = f"Choices… Right: {poll.choices[poll.right]}"
        if button(ui, "maker:choices", choices, text, "pencil", color=ui.theme.gold, tip=tip):
            draft.app.open(ChoicesForm(draft.app, draft, question, slide.benches[-1]))
    else:
        hint = "Optional: shown first, until you press Page Down"
        draft.change_slide("intro", intro=field("opening", line("Intro"), slide.intro, hint))
    hint = "Shown with the answer" if question else "The words under the bench"
    caption, picture = split(line("Caption"), (5, 2), 4)
    draft.change_slide("caption", caption=field("caption", caption, slide.caption, hint))
    _draw_picture_button(ui, picture, draft, slide)
    hint = "For you, to print. The room does not see them"
    draft.change_slide("notes", notes=field("notes", line("Notes"), slide.notes, hint, _MOST_NOTE_LETTERS))
    _draw_switches(ui, line(""), draft, slide)


def _draw_picture_button(ui: Ui, rect: FRect, draft: DeckDraft, slide: Slide) -> None:
    """Each press takes the next kind of picture that suits the slide, and the last press takes none."""
    kind = slide.picture.kind if slide.picture else ""
    tip = "Show the answer as a large number with a picture. Press again for another kind"
    if button(ui, "maker:picture", rect, _PICTURE_TITLES.get(kind, "No picture"), active=bool(kind), tip=tip):
        later = PICTURE_KINDS[PICTURE_KINDS.index(kind) + 1 :] if kind else PICTURE_KINDS
        pictures = (slide.picture.as_kind(one) if slide.picture else Picture(one) for one in later)
        draft.change_slide(picture=next((one for one in pictures if slide.topic_of(one).drawable), None))


def _draw_switches(ui: Ui, rect: FRect, draft: DeckDraft, slide: Slide) -> None:
    ask, ring, slow, pair = split(rect, 4, 4)
    question, two_benches = slide.question, len(slide.benches) > 1
    counters = () if slide.inside else tuple(subjects(slide.benches[-1]))
    tip = "Cover the counters and offer choices, which are computed unless you write your own"
    if button(ui, "maker:ask", ask, "Ask the room", active=bool(question), tip=tip):
        if question:
            draft.change_slide(question=None, intro="" if question.text in USUAL_QUESTIONS else question.text)
        elif counters:
            draft.change_slide(question=Question(slide.intro or USUAL_QUESTIONS[0], counters[-1]), intro="")
        else:
            draft.change_slide(question=Question(slide.intro, words=("Yes", "No")), intro="")
    # A question in words need not be about a counter.
    ringable = ("", *counters) if question and question.words else counters
    tip, enabled = "Ring another counter, and ask about that", bool(question) and len(ringable) > 1
    text = "Next counter"
    if slide.benches[-1].paired:
        text, tip = "Next result", "Ask about another counter, a coincidence, or whether the two agree"
    if button(ui, "maker:ring", ring, text, enabled=enabled, tip=tip) and question:
        following = ringable[(ringable.index(question.counter) + 1) % len(ringable)]
        draft.change_slide(question=replace(question, counter=following))
    if button(ui, "maker:slow", slow, "Slow motion", active=slide.slow, tip="Follow one atom at a time"):
        draft.change_slide(slow=not slide.slow)
    tip = "Run it watched and unwatched. Then change either as you like"
    if button(ui, "maker:pair", pair, "Two benches", active=two_benches, tip=tip):
        first = slide.benches[0]
        twins = (replace(first, watch=False, title="Unwatched"), replace(first, watch=True, title="Watched"))
        draft.change_slide(benches=(first,) if two_benches else twins)
