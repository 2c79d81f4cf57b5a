"""The row under a brief that shows how far the step has got: the score, the atoms left, a star to aim for."""

from pygame import FRect

from ....level.play.attempt import Attempt
from ....view.boxes import Row
from ....view.canvas import SMALL
from ....view.theme import Color, faded
from ....view.ui import Ui

MOST_PIPS = 12
_GAP = 18


class MeterRow:
    """Fills `rect` from the left. Words that do not fit are left out."""

    def __init__(self, ui: Ui, rect: FRect) -> None:
        self.ui, self._row = ui, Row(rect, _GAP)

    def words(self, text: str, gap: float = _GAP, widest: str = "") -> None:
        """Room is kept for the `widest` that the text gets, so that what follows stands still."""
        ui, row = self.ui, self._row
        width = ui.text_width(widest or text, SMALL)
        if width <= row.rest.width:
            ui.text(text, row.left(width + gap - _GAP).midleft, SMALL, ui.theme.muted, "midleft")

    def gauge_caption(self, text: str, widest: str) -> None:
        self._row.left(-_GAP - 10)
        self.words(text, widest=widest)

    def star_goal(self, text: str, within_reach: bool = True) -> None:
        ui, row = self.ui, self._row
        if row.rest.width > 150:
            icon, color = ("star", ui.theme.gold) if within_reach else ("star-outline", ui.theme.muted)
            ui.icon(icon, row.left(4).move(6, 0).center, color, 16)
            ui.text(text, row.rest, SMALL, color, "midleft")

    def atom_limit(self, attempt: Attempt, text: str) -> None:
        """The level's `{limit}` on atoms and those `{used}`, if they count in this step."""
        limit, used = attempt.level.stars.atoms, attempt.charged["atoms"]
        if limit and attempt.counts_atoms:
            self.star_goal(text.format(limit=limit, used=used), used <= limit)

    def gauge(self, lit: int, whole: int, color: Color | None = None, icon: str = "") -> None:
        """A pip for each of the `whole`, or a bar when they are many."""
        ui, row, color = self.ui, self._row, color or self.ui.theme.accent
        pitch = 23 if icon else 16
        rect = row.left(min(row.rest.width, whole * pitch if whole <= MOST_PIPS else 110))
        if whole > MOST_PIPS:
            track = FRect(rect.left, rect.centery - 5, rect.width, 10)
            ui.box(track, ui.theme.raised, ui.theme.border, 5)
            ui.box(FRect(track.topleft, (track.width * min(1, lit / whole), 10)), color, radius=5)
            return
        for index in range(whole):
            at, radius = (rect.left + (index + 0.5) * rect.width / whole, rect.centery), pitch / 2 - 2
            if index < lit:
                ui.halo(at, pitch * 0.8, faded(color, 0.5))
                ui.circle(at, radius, color)
                if icon:
                    ui.icon(icon, at, ui.theme.on_accent, 12)
            else:
                ui.circle(at, radius, ui.theme.raised, ui.theme.border)
