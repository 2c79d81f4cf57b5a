"""A level that is played as part of the story, and the way from one level to the next."""

from dataclasses import replace
from functools import partial
from weakref import WeakKeyDictionary

from pygame import FRect

from ...campaign.chapters import ChapterEntry
from ...campaign.progress import Progress
from ...campaign.story import Stop, Story
from ...campaign.story_file import built_in_story
from ...view.cast import cat
from ...view.ui import Ui
from ..app import App
from ..level.scene import LevelScene
from ..scene import Scene
from .interlude import InterludeScene
from .rival import Rival
from .rival_panel import draw_panel, panel_size

_EXTRA_SUSPENSE_SECONDS = 2.0
_DRUM_BEATS_PER_SECOND = 5
# After so long without input the cat keeps still, so that the game can stop drawing.
_FIDGETS_FOR_SECONDS = 20
# The cat's stock lines that have been said since the game was started.
_LINES_HEARD: WeakKeyDictionary[App, set[str]] = WeakKeyDictionary()


def continue_story(app: App) -> Scene:
    """Returns what comes next for the present player: a scene, a level or, after the end, the story's map."""
    story, progress = built_in_story(), Progress(app.warn)
    return way_to(app, story, story.up_next(progress.profile), progress)


def way_to(app: App, story: Story, stop: Stop | None, progress: Progress) -> Scene:
    """Returns the first scene that is due before `stop`, or else its level. None stands for the end."""
    if due := story.interludes_before(stop, progress.profile):
        is_ending = due[0].kind == "ending"

        def onward() -> None:
            progress.note_scene_seen(due[0].id)
            app.show(app.scene_at("campaign") if is_ending else way_to(app, story, stop, progress))

        return InterludeScene(app, due[0], onward, partial(app.go, "story-map"))
    if stop is None:
        story_map: Scene = app.scene_at("story-map")
        return story_map
    return StoryLevelScene(app, story, stop, progress).first_screen()


def _without_instruments(entry: ChapterEntry) -> ChapterEntry:
    """The instruments speak of amplitudes, which only the chapters teach."""
    level = entry.level
    return replace(entry, level=replace(level, allow=replace(level.allow, instruments=())))


class StoryLevelScene(LevelScene):
    leave_text = "Continue"
    tells_chapter_ending = False

    def __init__(self, app: App, story: Story, stop: Stop, progress: Progress) -> None:
        self._story, self.stop = story, stop
        progress.note_story_level(stop.entry.id)
        super().__init__(app, _without_instruments(stop.entry), [], progress)
        act = story.act_of(stop)
        # An act keeps one backdrop, whichever chapters its levels come from.
        self._chapter = self._chapter and replace(self._chapter, color=act.color, backdrop=act.backdrop)
        self.rival = Rival(story, stop, self.play, _LINES_HEARD.setdefault(app, set()))

    def first_screen(self) -> Scene:
        """A player who comes back to the middle of the first level has seen its prologue."""
        return self if self.entry.level.look_inside and self.attempt.index else super().first_screen()

    @property
    def heading(self) -> str:
        act = self.rival.act
        text = (
            "{title}\tAct {act} · The showdown"
            if self.stop.is_climax
            else "{title}\tAct {act} · {place} of {count}"
        )
        place = act.stops.index(self.stop) + 1
        return text.format(title=self.entry.level.title, act=act.number, place=place, count=len(act.stops))

    @property
    def busy(self) -> bool:
        is_lively = not self.app.settings.reduced_motion and self.app.idle_seconds < _FIDGETS_FOR_SECONDS
        return super().busy or (self.shows_cast and is_lively and cat.is_moving(self.rival.age))

    def update(self, seconds: float) -> None:
        super().update(seconds)
        rival, screen = self.rival, self.play.screen
        was_drumroll, beats = rival.is_drumroll, int(rival.age * _DRUM_BEATS_PER_SECOND)
        rival.update(seconds)
        if rival.is_drumroll and not was_drumroll and screen.suspense:
            screen.suspense += _EXTRA_SUSPENSE_SECONDS
        elif rival.is_drumroll and int(rival.age * _DRUM_BEATS_PER_SECOND) > beats:
            self.app.sound.play("place", min(beats // 3, 7))

    def rival_size(self, ui: Ui) -> tuple[float, float]:
        return panel_size(ui, self.shows_cast, is_low=self.play.screen.replaces_bench)

    def draw_rival(self, ui: Ui, rect: FRect) -> None:
        draw_panel(ui, rect, self.rival, self.shows_cast, is_low=self.play.screen.replaces_bench)

    def go_back(self) -> None:
        self.app.go("story-map")

    def start(self, entry: ChapterEntry, later: list[ChapterEntry]) -> None:
        """Only Retry starts a level from here."""
        self.app.show(StoryLevelScene(self.app, self._story, self.stop, self.saver.progress))

    def _next(self) -> None:
        progress = self.saver.progress
        self.app.show(way_to(self.app, self._story, self._story.after(self.stop, progress.profile), progress))
