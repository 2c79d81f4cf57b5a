"""What stands under the bench: the words, a question's choices, and the votes for them."""

from typing import NamedTuple

from pygame import FRect

from ...analysis.polls import Poll
from ...view.boxes import split
from ...view.canvas import HEADING, TITLE
from ...view.hotspots import Hotspot, backing
from ...view.theme import mix
from ...view.ui import Ui
from ...view.widgets import focus_ring
from .lettering import Lettering, lettering
from .stage import Stage
from .voting import Round

_MARGIN, _PADDING, _GAP = 24, 10, 12
_WORDS_HEIGHT, _WORDS_OVER_VOTES = 126, 66
_CARD, _BADGE, _TALLEST_TEXT = 58, 50, 96
_BARS, _FIGURES = 132, 36
_ABOVE = 280  # the least that is left for the top bars, the bench and the tray
_VOTE_NAMES = ("1st", "2nd")


class _Layout(NamedTuple):
    """The height of each band of the foot, from the top down, and the texts on the cards."""

    words: float
    bars: float = 0
    choices: float = 0
    reasons: float = 0
    choice_texts: tuple[Lettering, ...] = ()
    reason_texts: tuple[Lettering, ...] = ()

    @property
    def height(self) -> float:
        return self.words + self.bars + self.choices + self.reasons + _PADDING * bool(self.choices)


def foot_height(ui: Ui, stage: Stage) -> float:
    """It grows for the votes and the reasons, but not for the words, so that the bench seldom moves."""
    return _layout(ui, stage).height


def draw_foot(ui: Ui, stage: Stage, rect: FRect) -> None:
    layout = _layout(ui, stage)
    ui.interact(backing("deck:foot", rect))
    ui.fill(rect, ui.theme.bar)
    ui.say(stage.title, stage.words)
    if layout.words:
        _words(ui, stage.words, bool(layout.bars)).draw(ui, FRect(rect.topleft, (rect.width, layout.words)))
    if not (poll := stage.ask.poll):
        return
    top, width = rect.top + layout.words, rect.width - 2 * _MARGIN
    cards = FRect(rect.left + _MARGIN, top + layout.bars, width, layout.choices + layout.reasons)
    for index, card in enumerate(split(cards, len(poll.choices), _GAP)):
        _draw_card(ui, stage, poll, layout, index, card)
        if layout.bars:
            draw = _draw_bars if layout.bars == _BARS else _draw_figures
            draw(ui, stage, index, FRect(card.left, top, card.width, layout.bars - 4))


def _layout(ui: Ui, stage: Stage) -> _Layout:
    ask, poll = stage.ask, stage.ask.poll
    # At the reveal, two benches need the room more than the bars do.
    height = _FIGURES if stage.concluded and len(stage.benches) > 1 else _BARS
    bars = height if poll and _turns_shown(stage) else 0
    texts = (stage.words,) if poll and stage.concluded else (ask.opening, ask.closing)
    words = max(_words(ui, text, bool(bars)).height for text in texts)
    if not poll:
        return _Layout(words + 2 * _PADDING if words else 0)
    width = (ui.rect.width - 2 * _MARGIN + _GAP) / len(poll.choices) - _GAP
    in_words = bool(ask.question and ask.question.words)
    choices = _alike(ui, poll.choices, width - _BADGE - 14, TITLE - 2 if in_words else TITLE + 6)
    reasons = _alike(ui, poll.why, width - 16, HEADING + 2) if stage.concluded and any(poll.why) else ()
    layout = _Layout(
        words + 2 * _PADDING,
        bars,
        max(_CARD, *(text.height + 12 for text in choices)),
        max((text.height + 8 for text in reasons), default=0),
        choices,
        reasons,
    )
    # The room has read the question by the time it has voted, so very long words give way to the votes.
    return layout._replace(words=0) if bars and layout.height > ui.rect.height - _ABOVE else layout


def _words(ui: Ui, text: str, over_votes: bool) -> Lettering:
    width = ui.rect.width - 2 * _MARGIN
    if over_votes and len(text) < 200:
        return lettering(ui, " ".join(text.split()), width, _WORDS_OVER_VOTES, TITLE)
    return lettering(ui, text, width, _WORDS_HEIGHT, TITLE)


def _alike(ui: Ui, texts: tuple[str, ...], width: float, largest: int) -> tuple[Lettering, ...]:
    """All at one size, so that none stands out."""
    size = min(lettering(ui, text, width, _TALLEST_TEXT, largest).size for text in texts)
    return tuple(lettering(ui, text, width, _TALLEST_TEXT, int(size)) for text in texts)


def _turns_shown(stage: Stage) -> list[int]:
    """The votes that have bars: those with any totals, and the one being counted."""
    voting = stage.ask.round
    counted = voting.turn if voting.counting and stage.asking else None
    return [turn for turn in (0, 1) if any(voting.votes[turn]) or turn == counted]


def _draw_card(ui: Ui, stage: Stage, poll: Poll, layout: _Layout, index: int, card: FRect) -> None:
    theme, voting, number = ui.theme, stage.ask.round, str(index + 1)
    touch = ui.interact(Hotspot(f"choice:{number}", card))
    counting = voting.counting and stage.asking
    if stage.asking and (touch.clicked or (not counting and ui.key(number))):
        _choose(voting, index)
    right = stage.concluded and index == poll.right
    ink = theme.on_accent if right else theme.muted if stage.concluded else theme.text
    chosen = index == (voting.cursor if counting else voting.marked)
    fill = theme.accent if right else mix(theme.raised, theme.gold, 0.2 * chosen)
    ui.box(card, fill, theme.gold if chosen else theme.border, 14, 5 if chosen else 2)
    focus_ring(ui, card, touch, 14)
    badge = (card.left + 30, card.top + layout.choices / 2)
    # A disc keeps the number from being read as a part of the percentage beside it.
    ui.circle(badge, 20, theme.on_accent if right else theme.muted if stage.concluded else theme.gold)
    ui.text(number, badge, TITLE, theme.accent if right else theme.bar, bold=True)
    room = FRect(card.left + _BADGE, card.top, card.width - _BADGE - 6, layout.choices)
    layout.choice_texts[index].draw(ui, room, ink)
    if layout.reason_texts:
        room = FRect(card.left, room.bottom - 2, card.width, layout.reasons)
        ui.fill(FRect(card.left + 14, room.top, card.width - 28, 1.5), ink if right else theme.border)
        layout.reason_texts[index].draw(ui, room, ink if right else theme.text)
    if right:
        corner = (card.right - 4, card.top)
        ui.circle(corner, 17, theme.bar, theme.accent, 3)
        ui.icon("check", corner, theme.accent, 24)
        ui.say(f"The answer is {number}: {poll.choices[index]}")


def _choose(voting: Round, index: int) -> None:
    if not voting.counting:
        voting.marked = None if voting.marked == index else index
    else:
        voting.point_at(index)
        voting.set(voting.total + 1)


def _draw_figures(ui: Ui, stage: Stage, index: int, rect: FRect) -> None:
    figures = " → ".join(f"{stage.ask.round.shares(turn)[index]:.0%}" for turn in _turns_shown(stage))
    ui.icon("person", (rect.left + 22, rect.centery - 2), ui.theme.gold, 26)
    ui.text(
        figures,
        (rect.left + 44, rect.centery - 2),
        TITLE - 2,
        ui.theme.gold,
        "midleft",
        True,
        rect.width - 60,
    )


def _draw_bars(ui: Ui, stage: Stage, index: int, rect: FRect) -> None:
    """The first vote's bar is hollow once a second stands beside it."""
    theme, voting, turns = ui.theme, stage.ask.round, _turns_shown(stage)
    tallest = max((share for turn in turns for share in voting.shares(turn)), default=1)
    width = min(rect.width - 28, 112 * len(turns) + 40)
    cells = split(FRect(rect.centerx - width / 2, rect.top, width, rect.height), len(turns), 8)
    for turn, cell in zip(turns, cells, strict=True):
        shares = voting.shares(turn)
        share = shares[index] if shares else 0.0
        grown = ui.ease(f"poll:bar:{turn}:{index}", share / tallest, start=0)
        bar = FRect(cell.left, 0, cell.width, 4 + (cell.height - 40) * grown)
        bar.bottom = cell.bottom
        past = turn < turns[-1]
        color = theme.muted if past else theme.gold
        ui.box(bar, None if past else color, color, min(5, bar.height / 2), 3)
        live = voting.counting and stage.asking and turn == voting.turn
        figure = f"{voting.votes[turn][index]:g}" if live else f"{share:.0%}"
        ui.text(figure, (bar.centerx, bar.top - 18), TITLE, color, bold=True, width=cell.width + 6)
        if turns != [0] and bar.height > 30:
            ui.text(
                _VOTE_NAMES[turn],
                (bar.centerx, bar.bottom - 16),
                HEADING,
                color if past else theme.bar,
                bold=True,
            )
