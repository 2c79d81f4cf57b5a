"""The level map: chapters, stars and where the player left off."""

from pathlib import Path

from pygame import FRect, Vector2

from ...campaign.chapters import Chapter, ChapterEntry, load_chapter
from ...campaign.progress import Progress
from ...campaign.shelf import chapters_with_kept, is_kept
from ...files.folders import files_in
from ...host import host
from ...lecture.deck_file import load_deck
from ...level.model import MAX_STARS
from ...physics.errors import InputError
from ...view.boxes import Row
from ...view.canvas import BODY, HEADING, SMALL, TITLE
from ...view.input.hotspots import Hotspot
from ...view.scenery import backlight, ink, with_scenery
from ...view.ui import Ui
from ...view.widgets import button, focus_ring, label, scroll_area
from ..app import App
from ..bench_scene import TOP_BAR
from ..scene import Scene
from .hand_in import save_report
from .link_list import LinkList
from .players import draw_top_bar
from .rule_book import RuleBook
from .shelf_list import choose_levels
from .trail import FOOT, MARGIN, draw_badge, draw_trail


def open_folder(app: App, folder: Path) -> Scene:
    """Returns the map of the levels in `folder`, or a lecture if it holds only experiments."""
    chapter = load_chapter(folder)
    only_experiments = files_in(folder, ".toml") and not (chapter.entries or chapter.problems)
    return app.scene_at("deck", load_deck(folder)) if only_experiments else MapScene(app, folder)


def open_last_level(app: App) -> Scene:
    """Returns the level that was played last, or the map if that level has been won or cannot be found."""
    profile = Progress(app.warn).profile
    entries = (entry for chapter in chapters_with_kept() for entry in chapter.entries)
    last = next((entry for entry in entries if entry.id == profile.last), None)
    is_unfinished = last and not profile.record(last.id).stars
    screen: Scene = app.scene_at("level", last.path) if last and is_unfinished else MapScene(app)
    return screen


class MapScene(Scene):
    """The campaign and the kept chapters, or with `folder` a teacher's own chapter.

    A `folder` that is a kept one opens in its place on the whole map. One with no level raises InputError.
    """

    first_focus = "continue"

    def __init__(self, app: App, folder: Path | None = None) -> None:
        super().__init__(app)
        whole = chapters_with_kept() if not folder or is_kept(folder) else ()
        self._requested = next((one for one in whole if folder and one.folder == folder.resolve()), None)
        self.chapters = (load_chapter(folder),) if folder and not self._requested else whole
        self._entries = [entry for chapter in self.chapters for entry in chapter.entries]
        self.chapters[0].require_levels()
        self.progress = Progress(app.warn)
        self._choose_chapter()

    def _choose_chapter(self) -> None:
        """Show the chapter played last, or the next if it is the campaign's and its last level is won."""
        self._player, profile = self.progress.name, self.progress.profile
        shown = next((entry for entry in self._entries if entry.id == profile.last), self.up_next)
        is_last = any(chapter.entries[-1:] == (shown,) for chapter in self.chapters)
        if is_last and self._stars(shown) and not is_kept(shown.path.parent):
            shown = self.up_next
        self.chapter = self._requested or next(one for one in self.chapters if shown in one.entries)

    @property
    def up_next(self) -> ChapterEntry:
        """The first level not yet won, from the one played last. Skipped and optional ones come last."""
        ids, last = [entry.id for entry in self._entries], self.progress.profile.last
        if self._requested and all(entry.id != last for entry in self._requested.entries):
            last = self._requested.entries[0].id
        start = ids.index(last) if last in ids else 0
        onward = self._entries[start:] + self._entries[:start]
        record = self.progress.profile.record
        return min(onward, key=lambda one: (record(one.id).stars > 0, record(one.id).skipped or one.optional))

    def _stars(self, *entries: ChapterEntry) -> int:
        return sum(self.progress.profile.record(entry.id).stars for entry in entries)

    def draw(self, ui: Ui) -> None:
        if self._player != self.progress.name:
            self._choose_chapter()
        chapter, screen = self.chapter, ui.rect
        scenery = with_scenery(ui.theme, chapter.color, chapter.backdrop)
        ui.image(backlight(ui.surface.size, scenery), (0, 0), "topleft")
        head = FRect(MARGIN, TOP_BAR + 8, screen.width - 2 * MARGIN, 44 + ui.line_height())
        foot = FRect(0, screen.height - FOOT, screen.width, FOOT)
        self._draw_heading(ui, head)
        ui.say(chapter.title, chapter.about)
        body = FRect(head.left, head.bottom, head.width, foot.top - head.bottom)
        with scroll_area(ui, f"levels/{chapter.title}", body, 0) as column:
            for problem in chapter.problems:
                label(ui, column, host().for_player(problem), SMALL, ui.theme.bad)
            profile = self.progress.profile
            if entry := draw_trail(ui, column, body.height - 16, chapter, profile, self.up_next):
                self._play(entry)
        self._draw_foot(ui, foot)
        self._draw_top_bar(ui)

    def _draw_heading(self, ui: Ui, rect: FRect) -> None:
        chapter, theme = self.chapter, ui.theme
        row, color = Row(FRect(rect.topleft, (rect.width, 42)), 14), ink(theme, chapter.color)
        for kind in sorted({entry.kind for entry in chapter.entries}, reverse=True):
            cell = row.right(ui.text_width(kind, SMALL) + 28)
            draw_badge(ui, Vector2(cell.left + 10, cell.centery), 10, kind, theme.panel, color)
            ui.text(kind, cell.midright, SMALL, theme.muted, "midright")
        title = ui.text(chapter.title, row.rest.midleft, TITLE + 4, color, "midleft", True, row.rest.width)
        finished = "Complete!" if chapter.is_finished(self.progress.profile) else ""
        if note := finished or (chapter.needs and f"Needs {chapter.needs}"):
            tag = FRect(title.right + 16, title.centery - 15, ui.text_width(note, SMALL, True) + 24, 30)
            ui.box(tag, theme.panel, theme.gold, 15)
            ui.text(note, tag.center, SMALL, theme.gold, bold=True)
        ui.text(chapter.about, (rect.left, rect.top + 42), BODY, theme.muted, "topleft", width=rect.width)

    def _draw_foot(self, ui: Ui, bar: FRect) -> None:
        ui.fill(bar, ui.theme.bar)
        row, entry = Row(bar.inflate(-2 * MARGIN, -20), 6), self.up_next
        text = f"Continue: {entry.level.title}"
        if not self.progress.profile.levels:  # A newcomer starts in the chapter that they are looking at.
            text, entry = "Start", next(iter(self.chapter.entries), entry)
        onward = row.right(min(380, bar.width * 0.36))
        if button(ui, "continue", onward, text, "play", "primary", size=HEADING, key="return"):
            self._play(entry)
        if len(self.chapters) > 1:
            with ui.text_scale_at_most(1):
                ui.text("Chapter", row.left(74).midleft, SMALL, ui.theme.muted, "midleft")
            # If a teacher has added more chapters than fit, those around the open one are shown.
            count = min(len(self.chapters), max(8, int(row.rest.width // 46)))
            first = max(0, min(self.chapters.index(self.chapter) - count // 2, len(self.chapters) - count))
            width = min(64.0, row.rest.width / count - 7)
            for number, chapter in enumerate(self.chapters[first : first + count], first + 1):
                self._draw_chapter(ui, row.left(width), number, chapter)

    def _draw_top_bar(self, ui: Ui) -> None:
        row = draw_top_bar(ui, self.app, self.progress, "Menu", self.app.go_home)
        stars = self._stars(*self._entries)
        tip = "Save a progress report for your teacher"
        if button(ui, "report", row.right(130), "Report", "save", "quiet", tip=tip):
            save_report(self.app, self.progress, self.chapters)
        if stars and button(ui, "rules", row.right(156), "Rule book", "book", "quiet"):
            self.app.open(RuleBook(self.app, self._entries, self.progress.profile))
        tip = "Play levels from your teacher"
        if button(ui, "open", row.right(120), "Open…", "folder", "quiet", tip=tip):
            choose_levels(self.app, self.progress)
        if button(ui, "link", row.right(), icon="link", style="quiet", tip="Copy a link to these levels"):
            self.app.open(LinkList(self.app, self.chapter))
        title = ui.text("Chapters", row.rest.move(8, 0).midleft, HEADING, anchor="midleft", bold=True)
        if stars:
            total, left = f"★ {stars} of {MAX_STARS * len(self._entries)}", title.right + 20
            ui.text(total, (left, title.centery), BODY, ui.theme.gold, "midleft", True, row.rest.right - left)

    def _draw_chapter(self, ui: Ui, rect: FRect, number: int, chapter: Chapter) -> None:
        theme, color, shown = ui.theme, ink(ui.theme, chapter.color), chapter is self.chapter
        tip = f"{chapter.title} (needs {chapter.needs})" if chapter.needs else chapter.title
        touch = ui.interact(Hotspot(f"chapter:{number}", rect, tip))
        ui.box(rect, color if shown else theme.panel, color if shown or touch.hovered else theme.border, 14)
        pen = theme.panel if shown else color
        ui.text(str(number), (rect.centerx, rect.centery - 3), HEADING + 2, pen, bold=True)
        if won := sum(bool(self._stars(entry)) for entry in chapter.entries):
            length = max(5.0, (rect.width - 20) * won / len(chapter.entries))
            ui.box(FRect(rect.left + 10, rect.bottom - 12, length, 5), pen, radius=3)
        if chapter.is_finished(self.progress.profile):
            ui.circle(rect.move(-5, 4).topright, 11, theme.bar)
            ui.icon("star", rect.move(-5, 4).topright, theme.gold, 19)
        focus_ring(ui, rect, touch, 14)
        if touch.clicked:
            self.chapter = chapter

    def _play(self, entry: ChapterEntry) -> None:
        try:
            self.app.go("level", entry.path)
        except InputError as error:
            self.app.warn(str(error))
