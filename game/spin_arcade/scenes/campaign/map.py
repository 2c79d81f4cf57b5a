"""The level map: chapters, stars and where the player left off."""

from functools import partial
from pathlib import Path

from pygame import FRect, Surface

from ...analysis.secrecy import Knowledge
from ...campaign.chapters import Chapter, Entry, built_in_chapters, load_chapter
from ...campaign.hiding import secrets_at
from ...campaign.level import MAX_STARS
from ...campaign.progress import FIRST_PROFILE, Progress
from ...campaign.report import make_report, report_text
from ...files.deck_file import load_deck
from ...files.file_names import file_name
from ...files.folders import files_in
from ...host import host
from ...physics.errors import InputError
from ...view.bench.display import Display
from ...view.bench.picture import bench_picture
from ...view.boxes import Column, Row, grid
from ...view.canvas import BODY, HEADING, SMALL, TITLE
from ...view.hotspots import Hotspot
from ...view.theme import Color, faded, mix
from ...view.ui import Ui
from ...view.widgets import button, button_width, focus_ring, label, scroll_area
from ..app import App
from ..bench_scene import TOP_BAR
from ..dialogs.file_picker import save_as
from ..dialogs.message import Prompt
from ..level.cards import draw_stars
from ..opening import open_or_explain
from ..scene import Scene
from .profiles import ProfilesDialog
from .rule_book import RuleBook

_CHAPTER_LIST = 290
_MARGIN = 22
_PICTURE = 60


def open_folder(app: App, folder: Path) -> Scene:
    """Returns the map of the levels in `folder`, or a lecture if it holds only experiments."""
    chapter = load_chapter(folder)
    only_experiments = files_in(folder, ".toml") and not (chapter.entries or chapter.problems)
    return app.scene_at("deck", load_deck(folder)) if only_experiments else MapScene(app, folder)


class MapScene(Scene):
    """The campaign, or with `folder` a teacher's own chapter. A folder with no level raises InputError."""

    first_focus = "continue"

    def __init__(self, app: App, folder: Path | None = None) -> None:
        super().__init__(app)
        self.chapters = (load_chapter(folder),) if folder else built_in_chapters()
        self._entries = [entry for chapter in self.chapters for entry in chapter.entries]
        if not self._entries:
            raise InputError(
                next(iter(self.chapters[0].problems), f"{folder}: There is no level in this folder.")
            )
        self.progress = Progress(app.warn)
        self._pictures: dict[Path, tuple[object, Surface]] = {}
        self._show_up_next()

    def _show_up_next(self) -> None:
        self._player = self.progress.name
        self.chapter = next(chapter for chapter in self.chapters if self.up_next in chapter.entries)

    @property
    def up_next(self) -> Entry:
        """The first level not yet won, from the one played last. Skipped ones wait until the end."""
        ids = [entry.id for entry in self._entries]
        start = ids.index(self.progress.profile.last) if self.progress.profile.last in ids else 0
        onward = self._entries[start:] + self._entries[:start]
        record = self.progress.profile.record
        return min(onward, key=lambda entry: (record(entry.id).stars > 0, record(entry.id).skipped))

    def _stars(self, *entries: Entry) -> int:
        return sum(self.progress.profile.record(entry.id).stars for entry in entries)

    def _color(self, ui: Ui, chapter: Chapter) -> Color:
        return ui.theme.series[self.chapters.index(chapter) % 5]

    def draw(self, ui: Ui) -> None:
        if self._player != self.progress.name:
            self._show_up_next()
        ui.fill(ui.rect, ui.theme.background)
        body = Row(
            FRect(
                _MARGIN,
                TOP_BAR + _MARGIN,
                ui.rect.width - 2 * _MARGIN,
                ui.rect.height - TOP_BAR - 2 * _MARGIN,
            ),
            26,
        )
        chapters = Column(body.left(_CHAPTER_LIST), 9)
        height = min(84.0, (chapters.rect.height - 72) / len(self.chapters) - chapters.gap)
        for chapter in self.chapters:
            self._draw_chapter(ui, chapters.row(height), chapter)
        onward, entry = FRect(chapters.rect.left, chapters.rect.bottom - 60, _CHAPTER_LIST, 60), self.up_next
        verb = "Continue" if self.progress.profile.levels else "Start"
        if button(
            ui, "continue", onward, f"{verb}: {entry.number}", "play", "primary", size=HEADING, key="return"
        ):
            self._play(entry)
        with scroll_area(ui, f"levels/{self.chapter.title}", body.rest, 14) as column:
            self._draw_levels(ui, column)
        self._draw_top_bar(ui)

    def _draw_top_bar(self, ui: Ui) -> None:
        bar = FRect(0, 0, ui.rect.width, TOP_BAR)
        ui.fill(bar, ui.theme.bar)
        row, name = Row(bar.inflate(-24, -16)), self.progress.name
        if button(ui, "back", row.left(button_width(ui, "Menu")), "Menu", key="escape"):
            self.app.go_home()
        if button(
            ui,
            "player",
            row.right(min(220, button_width(ui, name, "person"))),
            name,
            "person",
            tip="Who is playing",
        ):
            self.app.open(ProfilesDialog(self.app, self.progress))
        if button(
            ui, "report", row.right(130), "Report", "save", tip="Save a progress report for your teacher"
        ):
            self._start_report()
        if button(ui, "rules", row.right(156), "Rule book", "book"):
            self.app.open(RuleBook(self.app, self._entries, self.progress.profile))
        if button(ui, "open", row.right(120), "Open…", "folder", tip="Play levels from your teacher"):
            choose = partial(open_or_explain, self.app)
            host().pick(self.app, "Open a folder of levels", choose)
        title = ui.text("Campaign", row.rest.move(8, 0).midleft, HEADING, anchor="midleft", bold=True)
        total = f"★ {self._stars(*self._entries)} of {MAX_STARS * len(self._entries)}"
        ui.text(
            total,
            (title.right + 20, title.centery),
            BODY,
            ui.theme.gold,
            "midleft",
            True,
            row.rest.right - title.right - 20,
        )

    def _draw_chapter(self, ui: Ui, rect: FRect, chapter: Chapter) -> None:
        theme, color, number = ui.theme, self._color(ui, chapter), self.chapters.index(chapter) + 1
        touch, shown = ui.interact(Hotspot(f"chapter:{number}", rect)), chapter is self.chapter
        edge = color if shown or touch.hovered else theme.border
        ui.box(rect, mix(theme.panel, color, 0.15 * shown), edge, 14, 2.5 if shown else 1.5)
        ui.text(str(number), (rect.left + 30, rect.centery), TITLE + 4, color, bold=True)
        ui.text(
            chapter.title,
            (rect.left + 58, rect.centery - 12),
            anchor="midleft",
            bold=True,
            width=rect.width - 68,
        )
        won, track = (
            sum(bool(self._stars(entry)) for entry in chapter.entries),
            FRect(rect.left + 58, rect.centery + 12, 150, 8),
        )
        ui.box(track, mix(theme.raised, theme.border, 0.4), radius=4)
        ui.box(FRect(track.topleft, (track.width * won / len(chapter.entries), 8)), color, radius=4)
        ui.text(
            f"{won}/{len(chapter.entries)}", (rect.right - 14, track.centery), SMALL, theme.muted, "midright"
        )
        focus_ring(ui, rect, touch, 14)
        if touch.clicked:
            self.chapter = chapter

    def _draw_levels(self, ui: Ui, column: Column) -> None:
        chapter, color = self.chapter, self._color(ui, self.chapter)
        label(ui, column, chapter.title, TITLE + 4, color, bold=True)
        column.space(-10)
        label(ui, column, chapter.about, color=ui.theme.muted)
        across, up_next = 4 if column.width > 800 else 3, self.up_next
        height = _PICTURE + 46 + ui.line_height()
        for entry, rect in zip(
            chapter.entries, grid(column, len(chapter.entries), across, height), strict=True
        ):
            self._draw_level(ui, rect, entry, color, entry is up_next)
        for problem in chapter.problems:
            label(ui, column, problem, SMALL, ui.theme.bad)

    def _draw_level(self, ui: Ui, rect: FRect, entry: Entry, color: Color, up_next: bool) -> None:
        theme, record = ui.theme, self.progress.profile.record(entry.id)
        touch = ui.interact(Hotspot(f"level:{entry.number}", rect))
        if up_next or touch.hovered:
            ui.glow(rect, faded(color, 0.6), 6, 14)
        edge = color if up_next or touch.hovered or record.stars else theme.border
        ui.box(rect, mix(theme.panel, color, 0.12 * bool(record.stars)), edge, 14, 3 if up_next else 1.5)
        head = Row(FRect(rect.left + 12, rect.top + 4, rect.width - 20, 32), 8)
        ui.text(
            entry.number,
            head.left(ui.text_width(entry.number, bold=True)).midleft,
            BODY,
            color,
            "midleft",
            True,
        )
        draw_stars(ui, head.right(58).center, record.stars, 17)
        note = "Skipped" if record.skipped else "Up next" if up_next else ""
        ink = color if note else theme.muted
        ui.text(note or entry.level.goal.title(), head.rest, SMALL, ink, "midleft")
        picture = FRect(rect.left + 4, rect.top + 36, rect.width - 8, _PICTURE)
        if ui.visible and picture.colliderect(ui.clip_rect):
            ui.image(self._picture(ui, entry, ui.pixels(picture).size), picture.center)
        at = (rect.left + 12, (picture.bottom + rect.bottom) / 2 - 1)
        ui.text(entry.level.title, at, anchor="midleft", bold=True, width=rect.width - 20)
        focus_ring(ui, rect, touch, 14)
        if touch.clicked:
            self._play(entry)

    def _picture(self, ui: Ui, entry: Entry, size: tuple[int, int]) -> Surface:
        """The bench that the level starts with, its secrets kept."""
        look, level = (size, ui.theme), entry.level
        if entry.path not in self._pictures or self._pictures[entry.path][0] != look:
            known, display = Knowledge(level.start(0), secrets_at(level)), Display(captions=False)
            self._pictures[entry.path] = look, bench_picture(known, size, ui.theme, display=display)
        return self._pictures[entry.path][1]

    def _play(self, entry: Entry) -> None:
        try:
            self.app.go("level", entry.path)
        except InputError as error:
            self.app.warn(str(error))

    def _start_report(self) -> None:
        """A teacher cannot tell one Player from the next."""

        def sign(name: str) -> None:
            self.progress.rename(name)
            self._save_report()

        if self.progress.name == FIRST_PROFILE:
            self.app.open(Prompt(self.app, "Your report", "What is your name?", "", sign))
        else:
            self._save_report()

    def _save_report(self) -> None:
        report = make_report(self.progress.name, self.progress.profile, self.chapters)
        # A file's name is cut short, and must keep the date.
        name = file_name(f"progress {report.student[:34]} {report.written[:16].replace('T', ' ')}", ".toml")
        save_as(self.app, "Save your progress report", name, lambda: report_text(report))
