"""The goggles in a level: when they are on offer, what their globes show, and the moment of earning them."""

from pygame import FRect

from ...campaign.awards import has_goggles
from ...campaign.progress import Profile
from ...campaign.story_file import built_in_story
from ...level.shipments import LETTERS
from ...view.canvas import HEADING, SMALL
from ...view.confetti import confetti
from ...view.input.hotspots import backing
from ...view.theme import faded
from ...view.ui import Ui
from .play import LevelPlay

_AWARD_SECONDS = 9.0
_WHAT_THEY_SHOW = (
    "Each wire gets a globe, whose needle shows how the atoms there were prepared. Only a game has these."
)
_WIDEST_AWARD = 1000  # wide and low, so that the bench keeps the size at which its globes show


def _award_lies_ahead_in_story(profile: Profile, level_id: str) -> bool:
    """The story plays later chapters' levels first, and the goggles must not come before their award."""
    entries = [stop.entry for stop in built_in_story().stops]
    award = next((index for index, entry in enumerate(entries) if entry.level.earns), 0)
    is_before = level_id == profile.story_level and any(entry.id == level_id for entry in entries[:award])
    return is_before and not profile.record(entries[award].id).stars


class LevelGoggles:
    """They go on by themselves when they come on offer, and after that the player decides."""

    def __init__(self, play: LevelPlay) -> None:
        self._play = play
        profile, level_id = play.saver.progress.profile, play.saver.level_id
        self._owned = has_goggles(profile, level_id) and not _award_lies_ahead_in_story(profile, level_id)
        self.offered = False
        self._award_age = _AWARD_SECONDS
        self.update(0)

    @property
    def celebrating(self) -> bool:
        return self._award_age < _AWARD_SECONDS

    def update(self, seconds: float) -> None:
        """Follow the level's step. A lesson has them only if it says so, as they could spoil its surprise."""
        attempt, shipping, bench = self._play.attempt, self._play.shipping, self._play.bench
        display, earns = bench.view.display, attempt.level.earns == "goggles"
        in_a_puzzle = self._owned and self._play.screen.is_puzzle
        offered = "goggles" in (attempt.access.controls or ()) or in_a_puzzle or (earns and attempt.won)
        self._award_age += seconds
        if offered != self.offered:
            # An entangled atom has no needle, so there they would mostly take up room.
            self.offered, display.goggles = offered, offered and not bench.experiment.paired
            if offered and earns:
                self._award_age = 0.0
                bench.app.sound.play("win")
        display.shipments = dict(zip(LETTERS, shipping.known, strict=False)) if shipping else {}

    def draw_award(self, ui: Ui, free: FRect) -> None:
        """For a few seconds after the goggles first go on, the award takes the foot of `free`."""
        if not self.celebrating:
            return
        theme, age = ui.theme, self._award_age
        away = 0.0 if ui.calm else max(0.0, 1 - age / 0.5, 1 - (_AWARD_SECONDS - age) / 0.5) ** 3
        width = min(_WIDEST_AWARD, free.width - 40)
        room = width - 120
        height = 52 + ui.text_height(_WHAT_THEY_SHOW, room, SMALL)
        rect = FRect(0, 0, width, height)
        rect.midbottom = free.centerx, free.bottom - 8 + (height + 34) * away
        ui.say(_WHAT_THEY_SHOW)
        with ui.clipped(free):
            ui.interact(backing("award", rect.clip(free)))
            ui.keep_clear.append(rect.clip(free))
            confetti(ui, rect.center, age)
            ui.glow(rect, faded(theme.gold, 0.6), 16, 18)
            ui.box(rect, theme.panel, theme.gold, 18, 3)
            ui.icon("goggles", (rect.left + 56, rect.centery), theme.gold, 76)
            x, y = rect.left + 108, rect.top
            ui.text("You earned the goggles!", (x, y + 25), HEADING, theme.gold, "midleft", True, room)
            ui.paragraph(_WHAT_THEY_SHOW, FRect(x, y + 42, room, 0), SMALL)
        free.height -= height + 12
