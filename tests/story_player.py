"""Plays the story's levels: bets with the sliders, and machines by putting a file's solution on the bench."""

from driver import Driver
from spin_arcade.campaign.progress import Progress
from spin_arcade.campaign.story_file import built_in_story
from spin_arcade.level.bell.step import Bell
from spin_arcade.level.changes import apply_changes
from spin_arcade.level.steps import Build, Do, Gamble, Identify, Predict
from spin_arcade.scenes.story.interlude import InterludeScene
from spin_arcade.scenes.story.level import StoryLevelScene

STORY = built_in_story()


def stop_named(title):
    return next(stop for stop in STORY.stops if stop.entry.level.title == title)


def win_up_to(title):
    progress = Progress(print)
    for stop in STORY.stops[: STORY.stops.index(stop_named(title))]:
        progress.note_win(stop.entry.id, 3)


class StoryPlayer(Driver):
    @classmethod
    def at(cls, title, **options):
        """In the level with this title, having won all before it."""
        win_up_to(title)
        game = cls.player(**options)
        game.click("menu:play")
        game.skip_to_level()
        assert game.title == title
        return game

    @property
    def title(self):
        return self.scene.entry.level.title

    def skip_to_level(self):
        """Returns the ids of the story's scenes on the way."""
        seen = []
        while not isinstance(self.scene, StoryLevelScene) and self.has("skip"):
            seen += [self.scene.interlude.id] if isinstance(self.scene, InterludeScene) else []
            self.click("skip")
        self.send()
        return seen

    def until(self, done):
        for _ in range(300):
            if done():
                return
            self.send(seconds=0.1)
        raise AssertionError(f"Stuck at: {self.scene.attempt.step.brief}")

    def place_bet(self, shares):
        for name, share in shares.items():
            rect = self.app.ui.hotspots[f"bar:{name}"].rect
            self.click((rect.left + 10 + share * (rect.width - 20), rect.centery))
        self.click("submit")

    def ship(self, changes):
        machine = apply_changes(self.scene.attempt.start, changes)
        self.bench.edit("add", lambda _: machine)
        self.send()
        self.click("submit")

    def play_bell(self, plan):
        attempt, game = self.scene.attempt, self.scene.play.screen.game
        attempt.follow(plan)
        game.follow(plan)
        while len(game.watched) < attempt.step.by_hand:
            self.click("one")
            self.until(lambda: not game.awaits_answers)
        self.click("submit")

    def win_level(self):
        attempt, play = self.scene.attempt, self.scene.play
        while not attempt.won:
            turn = play.turn
            self._answer(attempt, play)
            self.until(lambda turn=turn: attempt.won or play.turn != turn or play.verdict)
            self.send()
            if not attempt.won and self.has("continue"):
                self.click("continue")
        self.send()

    def _answer(self, attempt, play):
        step = attempt.step
        if isinstance(step, Do):
            for _ in range(step.times):
                self.click(step.action)
                if step.action == "one":
                    self.until(lambda: not self.bench.simulation.in_flight)
        elif isinstance(step, Predict):
            self.place_bet(dict(zip(step.bars(attempt.bench), step.truth(attempt.bench), strict=True)))
        elif isinstance(step, Build):
            self.ship(step.solution)
        elif isinstance(step, Bell) and step.give_up_after:
            for cards in step.rules.every_card:
                attempt.follow((cards,))
            play.submit()
        elif isinstance(step, Bell):
            self.play_bell(step.solved)
        elif isinstance(step, Gamble):
            self._test_bomb(attempt, play)
        else:
            self.key("o")
            play.submit(attempt.secret.value if isinstance(step, Identify) else step.truth(attempt.bench))

    def _test_bomb(self, attempt, play):
        simulation = self.bench.simulation
        while play.asking and attempt.allowance and not simulation.tally.counts["dark"]:
            self.click("one")
            self.until(lambda: not simulation.in_flight)
        if play.asking:
            play.submit("Live" if simulation.tally.counts["dark"] else None)
