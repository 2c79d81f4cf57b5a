"""Visitors to the exhibit, who use nothing but touch and read only what is on the screen."""

import pytest

from driver import Driver, screen
from spin_arcade.arcade.bomb_squad import LAPS
from spin_arcade.scenes.exhibit.app import ExhibitApp
from spin_arcade.scenes.exhibit.attract import AttractScene
from spin_arcade.scenes.exhibit.challenges import CHALLENGES
from spin_arcade.scenes.exhibit.free_play import STARTERS
from spin_arcade.view.canvas import Canvas

ANYWHERE = (20, 400)
# For each challenge's build steps: where to touch the slider, from 0 to 1, or which buttons to press.
MOVES = {
    "steer": (0.0, 0.26, 0.35),
    "peek": (("desk:up", "desk:down"), ("desk:up",), 0.5),
    "spy": (None, 0.26),
}


def words_on_screen(visitor):
    words, write = [], Canvas.text

    def record(canvas, text, *args, **options):
        words.append(text)
        return write(canvas, text, *args, **options)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Canvas, "text", record)
        visitor.picture()
    return words


class Visitor(Driver):
    """With `picture_every`, a frame is really painted once in so many seconds."""

    def __init__(self, picture_every=None, size=(1024, 768), **options):
        self.seconds, self._picture_every, self._next_picture = 0.0, picture_every, 0.0
        super().__init__(ExhibitApp(screen(size), **options))

    def send(self, *events, seconds=1 / 60):
        self.seconds += seconds
        due = self._picture_every is not None and self.seconds >= self._next_picture
        if due:
            self._next_picture = self.seconds + self._picture_every
        self.app.frame(events, seconds, picture=due)

    def wait_until(self, condition, seconds=20):
        end = self.seconds + seconds
        while not condition():
            assert self.seconds < end, "waited in vain"
            self.wait(0.25)

    def walk_away(self):
        self.wait_until(lambda: isinstance(self.scene, AttractScene) and not self.app.overlays, 70)

    def slide(self, fraction):
        track = self.app.ui.where("desk:dial").inflate(-76, 0)
        self.drag("desk:dial", (track.left + fraction * track.width, track.centery))

    def win(self):
        """Play the open challenge to its last screen."""
        if self.scene.challenge.name == "bomb":
            while not self.try_a_crate(self.spread_the_battery):
                pass
            self.settle()
            return
        turn, moves = self.scene.turn, MOVES[self.scene.challenge.name]
        while not turn.attempt.won:
            self.wait(0.5)
            if self.has("desk:fire"):
                self._investigate(turn)
            elif isinstance(move := moves[turn.attempt.index], float):
                self.slide(move)
            else:
                for target in move:
                    self.click(target)
            self.wait_until(lambda: self.has("next"))
            self.settle()
            self.click("next")
        self.settle()

    def _investigate(self, turn):
        simulation = turn.bench.simulation
        while self.has("desk:fire") and not simulation.tally.counts["bottom"]:
            for _ in range(4):
                self.click("desk:fire")
            self.wait_until(lambda: not simulation.in_flight)
        self.click("desk:Spy" if simulation.tally.counts["bottom"] else "desk:All clear")

    def spread_the_battery(self):
        """Look as gently as leaves enough battery for the whole crate of six."""
        squad = self.scene.squad
        affordable = [laps * (6 - len(squad.tests)) <= squad.battery for laps in LAPS]
        self.slide(max(0, sum(affordable) - 1) / (len(LAPS) - 1))

    def try_a_crate(self, prepare):
        """Test bombs until the try is over, calling `prepare` before each. Returns whether it was won."""
        while not self.has("next"):
            prepare()
            self.click("desk:fire")
            self.wait_until(lambda: self.has("desk:fire") or self.has("next"))
        won = self.scene.squad.won
        self.settle()
        self.click("next")
        return won

    def poke(self, rng, times):
        """Press and drag whatever there is, like a small child."""
        for _ in range(times):
            spots = [spot.reach for spot in self.app.ui.hotspots.values() if spot.reach] or [self.app.ui.rect]
            start, end = (
                (rng.uniform(rect.left, rect.right), rng.uniform(rect.top, rect.bottom))
                for rect in rng.choices(spots, k=2)
            )
            self.drag(start, end if rng.random() < 0.25 else start)
            self.wait(0.4)

    def visit(self, rng, kind):
        """One visit of a kind from 0 to 3, from the loop back to the loop."""
        self.click(ANYWHERE)
        if kind == 0:
            self.click(f"challenge:{rng.choice(CHALLENGES).name}")
            self.win()
        elif kind == 1:
            self._rush(rng)
        elif kind == 2:
            self.click("choose:free")
            self.click(f"starter:{rng.choice(list(STARTERS))}")
        if kind >= 2:
            self.poke(rng, 40)
        self.walk_away()

    def _rush(self, rng):
        self.click("choose:rush")
        self.click("rush:start")
        game, leaves_at = self.scene.play.game, rng.choice((10, 200))
        while not game.over and game.clock < leaves_at:
            self.move((rng.uniform(100, 900), rng.uniform(100, 700)))
            self.wait(rng.uniform(1, 5))
        self.wait(4)
        if self.has("rush:sign"):
            self.click("rush:sign")
            self.click(f"initials:{rng.choice('ABCDEF')}")
            self.click("rush:save")
