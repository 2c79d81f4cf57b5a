"""A deck on the projector."""

from pathlib import Path

import pygame
from pygame import FRect, Surface

from ...files.deck_file import LETTERS, Deck, Question, load_deck
from ...view.boxes import Row, split
from ...view.canvas import SMALL, TITLE
from ...view.hotspots import Hotspot
from ...view.theme import mix
from ...view.ui import Ui
from ...view.widgets import button
from ..app import App
from ..scene import Scene
from .stage import Stage

_CAPTION = 26
_SPOT_RADIUS = 130


def open_deck(app: App, path: Path) -> Scene:
    """A wrong file raises InputError."""
    return PresenterScene(app, load_deck(path))


def share_text(share: float) -> str:
    return f"{round(share * 100, 1):g}%"


class PresenterScene(Scene):
    def __init__(self, app: App, deck: Deck) -> None:
        super().__init__(app)
        self.deck = deck
        self.index = 0
        self.blank = False
        self.spotlight = False
        self._stages: dict[int, Stage] = {}
        self._pointer_seconds = 0.0
        self._pointer = app.ui.pointer.copy()

    @property
    def stage(self) -> Stage:
        """Stages are kept, so that live edits outlast a look at another step."""
        if self.index not in self._stages:
            self._stages[self.index] = Stage(self.app, self.deck.steps[self.index])
        return self._stages[self.index]

    @property
    def busy(self) -> bool:
        moving = any(bench.view.busy for bench in self.stage.benches) or self.stage.slow
        return not self.blank and (moving or self._pointer_seconds > 0)

    def update(self, seconds: float) -> None:
        moved, self._pointer = self.app.ui.pointer != self._pointer, self.app.ui.pointer.copy()
        self._pointer_seconds = 4.0 if moved else self._pointer_seconds - seconds
        if not self.blank:
            self.stage.update(seconds)

    def draw(self, ui: Ui) -> None:
        screen = ui.rect
        if self.blank:
            ui.fill(screen, (0, 0, 0))
            if ui.pressed_anything:
                self.blank = False
                ui.drop_input()
            return
        if not self.stage.active.pointer.drag:
            self._keys(ui)
        stage, step = self.stage, self.stage.step
        # The room for the words is the same on both beats, so that the bench holds still.
        width = screen.width - 80
        texts = (step.caption, step.question.text if step.question else "")
        words = min(max(ui.text_height(text, width, _CAPTION) for text in texts), screen.height / 4)
        foot = FRect(0, 0, screen.width, words + 28 + (68 if step.question else 0))
        foot.bottom = screen.bottom
        head = FRect(0, 0, screen.width, 68)
        area = FRect(0, head.bottom, screen.width, foot.top - head.bottom)
        stage.draw(ui, area, area.inflate(-16, -16))
        self._draw_head(ui, head)
        ui.fill(foot, ui.theme.bar)
        with ui.clipped(FRect(0, foot.top, screen.width, words + 16)):
            ui.paragraph(texts[stage.asking], FRect(40, foot.top + 12, width, 0), _CAPTION, centred=True)
        if step.question:
            self._draw_choices(ui, step.question, FRect(40, foot.bottom - 72, width, 58))
        stage.active.draw_controls(ui, area)
        if self.spotlight or self._pointer_seconds <= 0:
            ui.tip = ""  # a parked mouse must not leave a tip on the projector
        if self.spotlight and ui.visible:
            self._draw_spotlight(ui)

    def _go_to(self, index: int) -> None:
        self.index = index
        self.stage.restart()

    def _forward(self) -> None:
        if not self.stage.concluded:
            self.stage.conclude()
            self.app.sound.play("tick")
        elif self.index + 1 < len(self.deck.steps):
            self._go_to(self.index + 1)

    def _back(self) -> None:
        self._go_to(self.index if self.stage.concluded else max(0, self.index - 1))

    def _keys(self, ui: Ui) -> None:
        editor = self.stage.active
        editing = bool(editor.bench.selection or editor.pointer.hanging)
        arrows_are_free = not (editing and ui.show_focus)
        if ui.key("page down") or (arrows_are_free and ui.key("right", "down")):
            self._forward()
        elif ui.key("page up") or (arrows_are_free and ui.key("left", "up")):
            self._back()
        elif not editing and (chord := ui.key("home", "end")):
            self._go_to(0 if chord == "home" else len(self.deck.steps) - 1)
        elif not editing and ui.key("escape"):
            self.app.go_home()
        elif chord := ui.key("ctrl+z", "ctrl+shift+z"):
            editor.bench.undo(1 if chord == "ctrl+z" else -1)
        elif ui.key("w"):
            editor.bench.edit("watch", lambda bench: bench.with_watch(not bench.watch))
        elif ui.key("r"):
            self.stage.restart()
        elif ui.key("k"):
            self.stage.fire_batch()
        self.blank = bool(ui.key("b", "."))
        self.spotlight ^= bool(ui.key("l"))
        self.stage.slow ^= bool(ui.key("s"))
        self.stage.paused ^= bool(ui.key("p") or (not ui.show_focus and ui.key("space")))

    def _draw_head(self, ui: Ui, head: FRect) -> None:
        theme, stage, steps = ui.theme, self.stage, len(self.deck.steps)
        ui.fill(head, theme.bar)
        done = (self.index + (1 if stage.concluded else 0.5)) / steps
        ui.fill(FRect(0, head.bottom - 3, head.width * ui.ease("deck:progress", done), 3), theme.accent)
        row = Row(FRect(24, 10, head.width - 40, 44), 4)
        ui.text(f"{self.index + 1} / {steps}", row.right(76).center, SMALL + 4, theme.muted, width=76)
        if self._pointer_seconds > 0 or ui.show_focus or head.collidepoint(ui.pointer):
            self._draw_tools(ui, row)
        elif stage.paused or stage.slow:
            ui.text("Paused" if stage.paused else "Slow motion", row.right(150).center, SMALL + 4, theme.gold)
        ui.text(stage.step.title, row.rest.midleft, TITLE + 4, None, "midleft", True, row.rest.width)

    def _draw_tools(self, ui: Ui, row: Row) -> None:
        def tool(name: str, icon: str, tip: str, active: bool = False) -> bool:
            return button(ui, f"deck:{name}", row.right(), "", icon, "quiet", active=active, tip=tip)

        if tool("next", "right", "Next (Page Down)"):
            self._forward()
        if tool("back", "left", "Back (Page Up)"):
            self._back()
        self.spotlight ^= tool("spotlight", "eye", "Spotlight (L)", self.spotlight)
        self.stage.slow ^= tool("slow", "step", "Follow one atom slowly (S)", self.stage.slow)
        self.stage.paused ^= tool("pause", "pause", "Pause (Space)", self.stage.paused)
        if tool("leave", "close", "Leave the deck (Esc)"):
            self.app.go_home()

    def _draw_choices(self, ui: Ui, question: Question, rect: FRect) -> None:
        theme, stage = ui.theme, self.stage
        solution = stage.benches[-1].simulation.solution
        right = question.right_choices(solution) if stage.concluded else []
        if stage.concluded and not right:
            text = f"None of the choices: this bench gives {share_text(question.chance(solution))}"
            ui.text(text, rect.center, TITLE, theme.gold, bold=True, width=rect.width)
            return
        for index, cell in enumerate(split(rect, len(question.choices), 14)):
            clicked = ui.interact(Hotspot(f"choice:{LETTERS[index]}", cell)).clicked
            if (clicked or ui.key(str(index + 1))) and stage.asking:
                stage.vote = None if stage.vote == index else index
            ink = theme.on_accent if index in right else theme.text
            if right and index not in right:
                ink = mix(theme.muted, theme.raised, 0.3)
            edge = theme.gold if stage.vote == index else theme.border
            ui.box(cell, theme.accent if index in right else theme.raised, edge, 14, 3)
            ui.text(
                LETTERS[index], (cell.left + 32, cell.centery), TITLE, ink if right else theme.gold, bold=True
            )
            ui.text(share_text(question.choices[index]), cell.center, TITLE + 2, ink, bold=True)
            if index in right:
                ui.icon("check", (cell.right - 32, cell.centery), ink, 28)

    def _draw_spotlight(self, ui: Ui) -> None:
        shade = Surface(ui.surface.size, pygame.SRCALPHA)
        shade.fill((0, 0, 0, 170))
        at = ui.pointer if ui.rect.collidepoint(ui.pointer) else pygame.Vector2(ui.rect.center)
        pygame.draw.circle(shade, (0, 0, 0, 0), at * ui.scale, _SPOT_RADIUS * ui.scale)
        ui.surface.blit(shade)
        ui.circle(at, _SPOT_RADIUS + 1, None, ui.theme.gold, 3)
