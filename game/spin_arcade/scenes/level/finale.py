"""The end of a chapter: what its last level says, and the celebration when it is finished."""

from collections.abc import Callable

from pygame import Vector2

from ...campaign.chapters import Chapter, ChapterEntry, built_in_chapters
from ...campaign.progress import Profile
from ...level.model import MAX_STARS
from ...view.boxes import centred
from ...view.canvas import BODY, HEADING
from ...view.confetti import confetti
from ...view.scenery import backlight, ink, with_scenery
from ...view.theme import faded, mix
from ...view.ui import Ui
from ...view.widgets import button
from ..app import App
from ..scene import Scene

_CELEBRATION_SECONDS = 3.0


def chapter_ending(entry: ChapterEntry, profile: Profile) -> str:
    """If `entry` is the last level of one of the campaign's chapters, how that went and what comes next."""
    chapters = built_in_chapters()
    for number, chapter in enumerate(chapters, 1):
        if any(last.path == entry.path for last in chapter.entries[-1:]):
            how = f"Chapter {number} complete" if chapter.is_finished(profile) else f"End of chapter {number}"
            onward = f"Next: {chapters[number].title}." if number < len(chapters) else "That was the last!"
            if unfinished := chapter.unfinished(profile):
                level, more = f"{unfinished[0].number} “{unfinished[0].level.title}”", len(unfinished) - 1
                onward = f"Still to win: {level}, and {more} more." if more else f"Still to win: {level}."
            return f"{how}: {_score_text(_stars_by_level(chapter, profile))}. {onward}"
    return ""


def _stars_by_level(chapter: Chapter, profile: Profile) -> list[int]:
    return [profile.record(entry.id).stars for entry in chapter.entries]


def _score_text(stars: list[int]) -> str:
    return f"★ {sum(stars)} of {MAX_STARS * len(stars)}"


class FinaleScene(Scene):
    """A medal for `chapter`, with what the player of `profile` won in it. `onward` leaves it."""

    first_focus = "next"

    def __init__(self, app: App, chapter: Chapter, profile: Profile, onward: Callable[[], None]) -> None:
        super().__init__(app)
        self.chapter, self._onward, self._age = chapter, onward, 0.0
        self._stars = _stars_by_level(chapter, profile)

    @property
    def busy(self) -> bool:
        return self._age < _CELEBRATION_SECONDS

    def update(self, seconds: float) -> None:
        self._age += seconds

    def draw(self, ui: Ui) -> None:
        chapter, theme, x, y = self.chapter, ui.theme, ui.rect.centerx, ui.rect.centery
        scenery = with_scenery(theme, chapter.color, chapter.backdrop)
        ui.image(backlight(ui.surface.size, scenery), (0, 0), "topleft")
        chapters, color = built_in_chapters(), ink(theme, chapter.color)
        number, medal = chapters.index(chapter) + 1, Vector2(x, y - 165)
        ui.halo(medal, 190, faded(color, 0.5))
        for side in (-1, 1):
            ribbon = [(0, 20), (52 * side, 0), (92 * side, 128), (60 * side, 118), (42 * side, 146)]
            ui.polygon([tuple(medal + corner) for corner in ribbon], mix(color, theme.background, 0.35))
        ui.circle(medal, 84, color, theme.gold, 7)
        ui.circle(medal, 68, None, theme.panel, 2)
        ui.text(str(number), medal, 88, theme.panel, bold=True)
        # One star a level lights up round the medal, as large as that level's score.
        for index, stars in enumerate(self._stars):
            if ui.calm or self._age > index * 0.07:
                at = medal + Vector2(0, -128).rotate(250 * ((index + 0.5) / len(self._stars) - 0.5))
                ui.icon("star" if stars else "star-outline", at, theme.gold, 12 + 5 * stars)
        ui.text(f"Chapter {number} complete!", (x, y + 30), 48, bold=True)
        ui.text(chapter.title, (x, y + 84), HEADING + 6, color, bold=True)
        ui.text(_score_text(self._stars), (x, y + 130), HEADING, theme.gold, bold=True)
        if number < len(chapters):
            following = chapters[number]
            text = "Next: {title} (needs {needs})" if following.needs else "Next: {title}"
            ui.text(text.format(title=following.title, needs=following.needs), (x, y + 184), BODY, bold=True)
            ui.text(following.about, (x, y + 214), BODY, theme.muted, width=ui.rect.width - 60)
        rect = centred((x + 80, y + 282), 260, 60)
        if button(ui, "next", rect, "Continue", "play", "primary", size=HEADING, key="return"):
            self._onward()
        if button(ui, "back", centred((x - 140, y + 282), 140, 60), "Map", key="escape"):
            self.app.go("campaign", None)
        for delay, across in ((0.0, 0), (0.5, -300), (1.0, 300)):
            confetti(ui, medal + (across, 0), self._age - delay)
