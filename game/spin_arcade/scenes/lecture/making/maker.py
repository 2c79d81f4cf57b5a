"""Making a deck in the game: pick benches, order them, and give them words."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from pygame import FRect

from ....files import autosave
from ....files.uploads import unpacked_if_zip
from ....host import host
from ....lecture.deck_autosave import origin_of
from ....lecture.deck_file import Deck, Slide, load_deck
from ....physics.errors import InputError
from ....physics.experiment import Experiment
from ....view.analyzer_cutaway import RUN_SECONDS, draw_cutaway
from ....view.boxes import TARGET, Column, Row, centred, split
from ....view.canvas import HEADING, SMALL, TITLE
from ....view.input.hotspots import Hotspot, backing
from ....view.ui import Ui
from ....view.widgets import Style, button, button_width, focus_ring, scroll_area, text_field, tile
from ...app import App
from ...bench.bars import toolbar
from ...bench.permissions import EDITING, Permissions
from ...dialogs.gallery import Gallery
from ...dialogs.message import Message, Prompt
from ...dialogs.popup import Item, Popup
from ...opening import cautions_shown
from ...scene import Rescue, Scene
from ..bench_marks import show_expected
from ..outline import Outline
from ..stage import SlideStage
from . import slide_form
from .draft import DeckDraft

_NEW_DECK = Deck("My lecture")
_BAR_HEIGHT, _LIST_WIDTH, _ROW_HEIGHT = 60, 268, 52


class DeckMaker(Scene):
    """The deck maker. The app keeps it, so the draft waits while the teacher presents or visits the lab."""

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self.draft = DeckDraft(app, _NEW_DECK)
        self.stage: SlideStage | None = None
        # The slide's benches as the draft has them, and as the stage last had them, with every device placed.
        self._staged: tuple[Experiment, ...] = ()
        self._laid_out: tuple[Experiment, ...] = ()

    def edit(self, deck: Deck = _NEW_DECK, path: Path | None = None) -> None:
        def switch() -> None:
            self.draft = DeckDraft(self.app, deck, path)
            self.app.show(self)

        self.draft.after_saving(switch)

    def take_back(self, deck: Deck, left_at: Path) -> None:
        """Carry on with a `deck` that was autosaved. Its old autosave goes once there is a new one."""

        def switch() -> None:
            path, saved = origin_of(left_at) or (None, _NEW_DECK)
            self.draft = DeckDraft(self.app, deck, path, saved)
            self.draft.keep()
            if not self.draft.autosave.failed:
                autosave.discard(left_at)
            self.app.show(self)

        self.draft.after_saving(switch)

    @property
    def busy(self) -> bool:
        return bool(self.stage and any(bench.view.busy for bench in self.stage.benches))

    def update(self, seconds: float) -> None:
        for bench in self.stage.benches if self.stage else ():
            bench.update(seconds)
        self.draft.update(seconds)

    def leave(self) -> None:
        self.keep_work()

    def confirm_quit(self, proceed: Callable[[], None]) -> None:
        self.draft.after_saving(proceed)

    def keep_work(self) -> None:
        self.draft.keep()

    def abandon(self) -> Rescue | None:
        return self.draft.rescue()

    def draw(self, ui: Ui) -> None:
        screen = ui.rect
        ui.fill(screen, ui.theme.background)
        if slide := self.draft.slide:
            main = FRect(0, _BAR_HEIGHT, screen.width - _LIST_WIDTH, screen.height - _BAR_HEIGHT)
            self._draw_slide(ui, main, slide)
            self._draw_list(ui, FRect(main.topright, (_LIST_WIDTH, main.height)))
        else:
            self._draw_invitation(ui)
        self._draw_bar(ui, FRect(0, 0, screen.width, _BAR_HEIGHT))

    def _bench_sources(self) -> list[Item]:
        app = self.app

        def add(bench: Experiment) -> None:
            self.draft.add([Slide(bench.title or "Untitled bench", (bench,))])

        gallery = Gallery(app, lambda preset: add(preset.experiment))
        title = "Add a bench, a deck, or a folder of benches"
        lab = partial(app.scene_at, "lab")
        return [
            Item("gallery", "From the gallery", "grid", lambda: app.open(gallery)),
            Item("file", "Saved benches", "folder", lambda: host().pick(app, title, self._add_file)),
            Item("lab", "The laboratory's bench", "flask", lambda: add(lab().bench.history.current)),
        ]

    def _add_file(self, path: Path) -> None:
        try:
            with cautions_shown(self.app, path):
                self.draft.add(load_deck(unpacked_if_zip(path)).slides)
        except InputError as error:
            self.app.open(Message(self.app, "That cannot be added", str(error)))

    def _draw_invitation(self, ui: Ui) -> None:
        x, y = ui.rect.center
        ui.text("Choose the first bench", (x, y - 150), TITLE + 10, bold=True)
        text = "A deck is a list of benches, each with a few words for the room."
        ui.text(text, (x, y - 98), HEADING, ui.theme.muted, width=960)
        blurbs = ("Ready-made experiments", "One file, or a whole folder", "Just as you left it there")
        cells = split(centred((x, y + 40), 960, 160), 3, 18)
        for item, blurb, cell, axis in zip(self._bench_sources(), blurbs, cells, "xyz", strict=True):
            if tile(ui, f"maker:{item.key}", cell, item.icon, item.text, blurb, ui.theme.axes[axis]):
                item.action()

    def _stage_for(self, slide: Slide) -> SlideStage:
        if self.stage is None or slide.benches != self._staged:
            self.stage = SlideStage(self.app, slide, Permissions(EDITING))
            self.stage.mouse_in_use, self._laid_out = True, self.stage.experiments
            for bench in self.stage.benches:
                bench.simulation.stop()
                bench.view.display.covered = frozenset()
        self.stage.rewrite(slide)
        self._staged = slide.benches
        return self.stage

    def _draw_slide(self, ui: Ui, rect: FRect, slide: Slide) -> None:
        stage = self._stage_for(slide)
        form = FRect(rect.left + 4, rect.bottom - slide_form.HEIGHT - 10, rect.width - 16, slide_form.HEIGHT)
        tray = FRect(rect.left, form.top - 8 - toolbar.HEIGHT, rect.width, toolbar.HEIGHT)
        area = FRect(rect.topleft, (rect.width, tray.top - rect.top))
        for bench in stage.benches:
            show_expected(bench)
        last = stage.benches[-1]
        last.view.display.picked = slide.pick or None
        if slide.inside:
            draw_cutaway(ui, area.union(tray).inflate(-24, -24), slide.inside, RUN_SECONDS)
        else:
            stage.draw(ui, area, area.inflate(-12, -12))
            stage.draw_controls(ui, area)
            toolbar.draw_toolbar(ui, tray, stage.active)
        slide_form.draw_slide_form(ui, form, self.draft, slide)
        if (picked := last.picked or "") != slide.pick:
            self.draft.change_slide(pick=picked)
        if stage.experiments != self._laid_out:
            self._staged = self._laid_out = stage.experiments
            self.draft.change_slide(benches=self._staged)

    def _draw_list(self, ui: Ui, rect: FRect) -> None:
        draft = self.draft
        ui.interact(backing("maker:side", rect))
        ui.fill(rect, ui.theme.panel)
        column = Column(rect.inflate(-24, -20), 6)
        listing = column.row(column.rect.height - 2 * (TARGET + 6) - 6)
        listing.width -= 4
        with scroll_area(ui, "maker:list", listing, 4) as rows:
            for index, slide in enumerate(draft.deck.slides):
                self._draw_row(ui, rows.row(_ROW_HEIGHT), index, slide)
        column.space(6)
        up, down, copy, remove = split(column.row(), 4, 4)
        is_last = draft.index >= len(draft.deck.slides) - 1
        if button(ui, "maker:up", up, icon="up", enabled=draft.index > 0, tip="Move this step earlier"):
            draft.move_to(draft.index - 1)
        if button(ui, "maker:down", down, icon="down", enabled=not is_last, tip="Move this step later"):
            draft.move_to(draft.index + 1)
        if button(ui, "maker:copy", copy, icon="copy", tip="Duplicate this step"):
            draft.add([draft.deck.slides[draft.index]])
        if button(ui, "maker:remove", remove, icon="trash", tip="Remove this step"):
            draft.remove()
        if button(ui, "maker:add", add := column.row(), "Add a bench", "plus", color=ui.theme.accent):
            self.app.open(Popup(self.app, add, self._bench_sources()))

    def _draw_row(self, ui: Ui, rect: FRect, index: int, slide: Slide) -> None:
        theme, chosen = ui.theme, index == self.draft.index
        touch = ui.interact(Hotspot(f"maker:step:{index}", rect))
        if touch.clicked:
            self.draft.index = index
        if chosen:
            if ui.enabled and ui.recall("maker:listed", index) != index and not ui.clip_rect.contains(rect):
                ui.move_focus(f"maker:step:{index}")  # the list scrolls to its focus
            ui.remember("maker:listed", index)
        if not rect.colliderect(ui.clip_rect):
            return
        ui.box(rect, theme.raised if chosen or touch.hovered else None, theme.accent if chosen else None, 10)
        ui.text(str(index + 1), (rect.left + 19, rect.centery), SMALL, theme.accent, bold=True)
        size, left, width = SMALL / ui.text_scale, rect.left + 38, rect.width - 46
        ui.text(slide.title, (left, rect.centery - 10), size, None, "midleft", True, width)
        words = " ".join((slide.opening or "No caption yet").split())
        ui.text(words, (left, rect.centery + 11), size, theme.muted, "midleft", width=width)
        focus_ring(ui, rect, touch, 10)

    def _draw_bar(self, ui: Ui, rect: FRect) -> None:
        draft = self.draft
        ui.interact(backing("maker:bar", rect))
        ui.fill(rect, ui.theme.bar)
        row, ready = Row(rect.inflate(-24, -16), 6), bool(draft.deck.slides)

        def pressed(name: str, text: str, icon: str | None, tip: str, enabled: bool = ready) -> bool:
            style: Style = "primary" if name == "present" else "plain"
            return button(ui, f"maker:{name}", row, text, icon, style, enabled=enabled, tip=tip)

        if button(ui, "maker:back", row.left(button_width(ui, "Decks")), "Decks", key="escape"):
            self.app.go("lecture")
        if pressed("present", "Present", "play", "From the first step"):
            self._present(0)
        tip, saved = "Save the deck (Ctrl+S)", bool(draft.path) and not draft.unsaved
        # A browser never says whether a download arrived.
        after_saving = ("Save again", "save") if host().in_browser else ("Saved", "check")
        text, icon = after_saving if saved else ("Save", "save")
        if pressed("save", text, icon, tip) or (ready and ui.key("ctrl+s")):
            draft.save()
        if pressed("more", "", "more", "Speaker notes, closing words, and more"):
            anchor = FRect(row.rest.topright, (TARGET, TARGET))
            self.app.open(Popup(self.app, anchor, self._more_menu_items()))
        if pressed("undo", "", "undo", "Undo (Ctrl+Z)", draft.can_undo) or ui.key("ctrl+z"):
            draft.undo()
        limit = slide_form.MOST_TITLE_LETTERS
        title = text_field(ui, "maker:name", row.rest, draft.deck.title, "The deck's title", limit=limit)
        draft.change("name", title=title.text)

    def _more_menu_items(self) -> list[Item]:
        app, draft = self.app, self.draft

        def set_summary(text: str) -> None:
            draft.change(summary="\n".join(point.strip() for point in text.split("|")))

        question, text = "What the last screen says. Put a | between points.", draft.deck.summary
        closing = Prompt(app, "Closing words", question, " | ".join(text.splitlines()), set_summary)
        return [
            Item("notes", "Speaker notes", "book", lambda: app.open(Outline(app, draft.deck, self._present))),
            Item("here", "Present from this step", "play", lambda: self._present(draft.index)),
            Item("summary", "Closing words…", "pencil", lambda: app.open(closing)),
            Item("save-as", "Save as…", "save", draft.save_as),
        ]

    def _present(self, index: int) -> None:
        self.app.go("deck", self.draft.deck, index, "deck-maker")
