"""The story's map: the acts, their levels and theories, and where the player is."""

from functools import partial
from itertools import pairwise

from pygame import FRect, Vector2

from ...campaign.progress import Progress
from ...campaign.story import Act, Stop
from ...campaign.story_file import built_in_story
from ...level.model import MAX_STARS
from ...view.boxes import TARGET, Column, Row, centred, split
from ...view.canvas import BODY, HEADING, SMALL
from ...view.cast import cat
from ...view.input.hotspots import Hotspot
from ...view.scenery import backlight, ink, with_scenery
from ...view.theme import Color, faded, mix
from ...view.ui import Ui
from ...view.widgets import button, button_width, focus_ring, scroll_area
from ..app import App
from ..bench_scene import TOP_BAR
from ..campaign.players import draw_top_bar
from ..campaign.rule_book import RuleBook
from ..campaign.trail import FOOT, MARGIN, draw_badge
from ..level.panels.cards import draw_stars
from ..scene import Scene
from .interlude import InterludeScene
from .level import way_to

_WIDEST, _PADDING, _GAP = 1180, 14, 8
_TRAIL_HEIGHT = 84
_SIDE_BY_SIDE = 760  # a narrower act has its levels under its words
_TIPS = {"Lesson": "A lesson: {title}", "Puzzle": "A puzzle: {title}", "Showdown": "The showdown: {title}"}
_LEGEND_BADGE = 30


class StoryMapScene(Scene):
    """Every level is open. An act's theory is kept back until the player comes to it."""

    first_focus = "continue"

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self.story, self.progress = built_in_story(), Progress(app.warn)

    @property
    def up_next(self) -> Stop | None:
        return self.story.up_next(self.progress.profile)

    def draw(self, ui: Ui) -> None:
        story, screen, up_next = self.story, ui.rect, self.up_next
        present = story.act_of(up_next) if up_next else story.acts[-1]
        scenery = with_scenery(ui.theme, present.color, present.backdrop)
        ui.image(backlight(ui.surface.size, scenery), (0, 0), "topleft")
        foot = FRect(0, screen.height - FOOT, screen.width, FOOT)
        body = FRect(0, TOP_BAR + 10, min(_WIDEST, screen.width - 2 * MARGIN), foot.top - TOP_BAR - 20)
        body.centerx = screen.centerx
        with scroll_area(ui, "story/acts", body, _GAP) as column:
            even_height = (body.height - 2 + _GAP) / len(story.acts) - _GAP
            for act in story.acts:
                self._draw_act(ui, column, act, even_height, up_next)
        self._draw_foot(ui, foot, up_next)
        self._draw_top_bar(ui)

    def _draw_act(self, ui: Ui, column: Column, act: Act, least_height: float, up_next: Stop | None) -> None:
        theme, color, profile = ui.theme, ink(ui.theme, act.color), self.progress.profile
        is_present, is_wide = up_next in act.stops, column.width > _SIDE_BY_SIDE
        is_met = (
            is_present
            or act.is_decided(profile)
            or self.story.interlude(act, "opening").id in profile.scenes_seen
        )
        claim = act.claim if is_met else "This theory is still to come."
        width = (column.width * 0.37 if is_wide else column.width) - 2 * _PADDING
        words_height = ui.line_height(HEADING) + ui.text_height(claim, width, SMALL)
        needed = (
            max(words_height + _PADDING, _TRAIL_HEIGHT)
            if is_wide
            else words_height + _TRAIL_HEIGHT + _PADDING
        )
        rect = column.row(max(least_height, needed))
        ui.box(rect, theme.panel, color if is_present else theme.border, 16, 2.5 if is_present else 1)
        top = rect.centery - words_height / 2 if is_wide else rect.top + _PADDING
        title = f"Act {act.number}: {act.title}"
        heading = FRect(rect.left + _PADDING + 4, top, width, ui.line_height(HEADING))
        ui.text(title, heading, HEADING, color, "midleft", True)
        ui.paragraph(claim, heading.move(0, heading.height), SMALL, theme.text if is_present else theme.muted)
        ui.say(*((title, claim) if is_present else ()))
        trail = Row(rect.inflate(-2 * _PADDING, 0))
        if is_wide:
            trail.left(width)
        else:
            trail.rest.top, trail.rest.height = rect.bottom - _TRAIL_HEIGHT, _TRAIL_HEIGHT
        verdict = trail.right(button_width(ui, "Ruled out", "play"))
        if act.is_decided(profile):
            cell, tip = centred(verdict.center, verdict.width, TARGET), "Watch this act's scene again"
            if button(
                ui, f"scene:{act.number}", cell, "Ruled out", "play", "quiet", color=theme.bad, tip=tip
            ):
                back = partial(self.app.show, self)
                self.app.show(InterludeScene(self.app, self.story.interlude(act, "aftermath"), back, back))
        elif is_present and self.app.settings.cast:
            cat.draw_cat(ui, centred(verdict.center, 76 * cat.ASPECT, 76), "smug")
        self._draw_trail(ui, trail.rest, act, color, up_next)

    def _draw_trail(self, ui: Ui, rect: FRect, act: Act, color: Color, up_next: Stop | None) -> None:
        cells = split(centred(rect.center, rect.width, _TRAIL_HEIGHT - 8), len(act.stops), 0)
        for stop, (cell, following) in zip(act.stops, pairwise(cells), strict=False):
            is_won = self.progress.profile.record(stop.entry.id).stars
            ui.line(cell.center, following.center, color if is_won else mix(ui.theme.panel, color, 0.3), 5)
        for place, (stop, cell) in enumerate(zip(act.stops, cells, strict=True), 1):
            if self._draw_stop(ui, cell, stop, f"{act.number}:{place}", color, stop is up_next):
                self._play(stop)

    def _draw_stop(self, ui: Ui, cell: FRect, stop: Stop, key: str, color: Color, is_next: bool) -> bool:
        theme, entry, at = ui.theme, stop.entry, Vector2(cell.center)
        record = self.progress.profile.record(entry.id)
        tip = _TIPS["Showdown" if stop.is_climax else "Puzzle" if entry.level.puzzle else "Lesson"].format(
            title=entry.level.title
        )
        touch = ui.interact(Hotspot(f"stop:{key}", cell, tip))
        if is_next or touch.hovered:
            ui.halo(at, 48, faded(color, 0.7))
        edge = theme.text if is_next else theme.gold if stop.is_climax else color
        draw_badge(
            ui, at, 23 if stop.is_climax else 19, entry.kind, color if record.stars else theme.panel, edge
        )
        pen = theme.panel if record.stars else theme.text
        if stop.is_climax:
            ui.icon("bolt", at, theme.panel if record.stars else theme.gold, 24)
        else:
            ui.text(key.partition(":")[2], at, BODY / ui.text_scale, pen, bold=True)
        under = at + (0, 34)
        if record.stars:
            draw_stars(ui, under, record.stars, 14)
        elif is_next or record.skipped:
            text, pen = ("Up next", theme.accent) if is_next else ("Skipped", theme.muted)
            ui.text(text, under, SMALL / ui.text_scale, pen, bold=is_next)
        focus_ring(ui, cell, touch)
        return touch.clicked

    def _draw_foot(self, ui: Ui, bar: FRect, up_next: Stop | None) -> None:
        ui.fill(bar, ui.theme.bar)
        row = Row(bar.inflate(-2 * MARGIN, -20))
        onward = row.right(min(420, bar.width * 0.5))
        primary = partial(
            button, ui, "continue", onward, icon="play", style="primary", size=HEADING, key="return"
        )
        if up_next or self.story.interludes_before(None, self.progress.profile):
            if primary(f"Continue: {up_next.entry.level.title}" if up_next else "Continue"):
                self._play(up_next)
            cell, tip = row.left(button_width(ui, "Chapters", "book")), "Every level, by topic"
            if button(ui, "chapters", cell, "Chapters", "book", tip=tip):
                self.app.go("campaign")
            self._draw_ending_button(ui, row)
            _draw_legend(ui, row)
        else:
            self._draw_ending_button(ui, row)
            ui.text("You have reached the end of the story.", row.rest, anchor="midleft")
            if primary("To the chapters"):
                self.app.go("campaign")

    def _draw_ending_button(self, ui: Ui, row: Row) -> None:
        story, profile = self.story, self.progress.profile
        if not story.is_decided(profile):
            return
        cell = row.left(button_width(ui, "The ending", "play"))
        if not button(ui, "ending", cell, "The ending", "play", color=ui.theme.gold):
            return
        if story.has_ended(profile):
            ending, back = story.interlude(story.acts[-1], "ending"), partial(self.app.show, self)
            self.app.show(InterludeScene(self.app, ending, partial(self.app.go, "campaign"), back))
        else:
            self._play(None)

    def _draw_top_bar(self, ui: Ui) -> None:
        row = draw_top_bar(ui, self.app, self.progress, "Menu", self.app.go_home)
        entries, profile = [stop.entry for stop in self.story.stops], self.progress.profile
        stars = sum(profile.record(entry.id).stars for entry in entries)
        if stars and button(ui, "rules", row, "Rule book", "book", "quiet"):
            self.app.open(RuleBook(self.app, entries, profile))
        title = ui.text("The story", row.rest.move(8, 0).midleft, HEADING, anchor="midleft", bold=True)
        if stars:
            total, left = f"★ {stars} of {MAX_STARS * len(entries)}", title.right + 20
            ui.text(total, (left, title.centery), BODY, ui.theme.gold, "midleft", True, row.rest.right - left)

    def _play(self, stop: Stop | None) -> None:
        self.app.show(way_to(self.app, self.story, stop, self.progress))


def _draw_legend(ui: Ui, row: Row) -> None:
    """A window with no room for the legend leaves it to the stops' tips."""
    theme, kinds = ui.theme, {"Lesson": "Lesson", "Puzzle": "Puzzle", "Showdown": "Showdown"}
    widths = {kind: _LEGEND_BADGE + ui.text_width(label, SMALL) + _PADDING for kind, label in kinds.items()}
    if (spare := row.rest.width - sum(widths.values())) < 0:
        return
    left, y = row.rest.left + spare / 2, row.rest.centery
    for kind, label in kinds.items():
        at = Vector2(left + _LEGEND_BADGE / 2, y)
        if kind == "Showdown":
            ui.icon("bolt", at, theme.gold, 22)
        else:
            draw_badge(ui, at, 10, kind, theme.panel, theme.muted)
        ui.text(label, (left + _LEGEND_BADGE, y), SMALL, theme.muted, "midleft")
        left += widths[kind]
