"""Showing the lecturer what was read from an export, before the room sees it."""

from collections.abc import Callable, Sequence

import pygame
from pygame import FRect

from ....lecture.votes.ballot import Votes
from ....view.boxes import TARGET, Column, Row
from ....view.canvas import BODY, HEADING
from ....view.ui import Ui
from ....view.widgets import button, button_width, label
from ...app import App
from ...dialogs.dialog import Dialog

_LONGEST_TITLE = 120


class VoteReview(Dialog):
    """Offers the newest of the `polls`. If the lecturer has a second window, it is shown only there."""

    title = "Show these votes to the room?"
    width = 680
    footer_height = TARGET
    awaits_answer = True

    def __init__(
        self, app: App, polls: list[Votes], choices: Sequence[str], use: Callable[[Sequence[float]], None]
    ) -> None:
        super().__init__(app)
        self._polls, self._choices, self._use = polls, choices, use
        self._picked = len(polls) - 1
        self._totals_asked_for = False

    def draw(self, ui: Ui) -> None:
        if not self.app.scene.second_screen:
            super().draw(ui)
        if ui.key("return", "page down", "right", once=True):
            self._act(pygame.K_RETURN)
        elif ui.key("escape", "page up", "left", once=True):
            self._act(pygame.K_ESCAPE)
        elif ui.key("b", ".", once=True):
            self._act(pygame.K_b)
        elif ui.key("v", once=True):
            self._act(pygame.K_v)

    def _act(self, key: int) -> None:
        if key == pygame.K_b:
            self._picked = (self._picked - 1) % len(self._polls)
        elif key == pygame.K_v:
            self._totals_asked_for = not self._totals_asked_for
        else:
            self.close()
            if key == pygame.K_RETURN:
                self._use(self._polls[self._picked].totals)

    def content(self, ui: Ui, column: Column) -> None:
        self.draw_poll(ui, column, self._totals_asked_for)
        text = "Hide the totals" if self._totals_asked_for else "Check the totals on this screen"
        cell = Row(column.row(TARGET)).left(button_width(ui, text))
        if button(ui, "review:totals", cell, text, tip="The room will see them too (V)"):
            self._act(pygame.K_v)

    def footer(self, ui: Ui, rect: FRect) -> None:
        self.draw_buttons(ui, rect, self._act)

    def draw_poll(self, ui: Ui, column: Column, with_totals: bool) -> None:
        poll, theme = self._polls[self._picked], ui.theme
        place = f"Poll {self._picked + 1} of {len(self._polls)}. Votes read: {sum(poll.totals):g}."
        title = poll.title[:_LONGEST_TITLE] + "…" * (len(poll.title) > _LONGEST_TITLE)
        if title:
            column.space(ui.paragraph(title, column.row(0), HEADING, bold=True))
        label(ui, column, place, color=theme.muted)
        ui.say(title, place, *poll.remarks)
        for choice, total in zip(self._choices, poll.totals, strict=True) if with_totals else ():
            row = Row(column.row(ui.line_height(HEADING)), 12)
            ui.text(choice, row.left(row.rest.width * 0.4), BODY, None, "midleft")
            ui.text(f"{total:g}", row.left(64), HEADING, None, "midright", True)
            ui.say(f"{choice}: {total:g}")
            if total:
                bar = row.rest.inflate(0, -8)
                bar.width *= total / max(poll.totals)
                ui.fill(bar, theme.accent)
        for remark in poll.remarks:
            label(ui, column, remark, color=theme.gold)

    def draw_buttons(self, ui: Ui, rect: FRect, press: Callable[[int], None]) -> None:
        """Each button gives its key to `press`, so that both windows can draw them."""
        row = Row(rect)

        def width(text: str) -> float:
            return max(110, button_width(ui, text))

        if button(ui, "review:cancel", row.right(width("Cancel")), "Cancel", tip="Page Up"):
            press(pygame.K_ESCAPE)
        if button(ui, "review:show", row.right(width("Show")), "Show", style="primary", tip="Page Down"):
            press(pygame.K_RETURN)
        text = "Another poll"
        if len(self._polls) > 1 and button(ui, "review:another", row.left(width(text)), text, tip="B"):
            press(pygame.K_b)
