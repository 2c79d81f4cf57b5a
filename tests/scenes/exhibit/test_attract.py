"""The loop that plays while nobody does."""

import pytest

from spin_arcade.arcade.rush.scores import Score, open_scores
from spin_arcade.cli.main import main
from spin_arcade.desktop.window import Window
from spin_arcade.lecture.deck_file import built_in_decks, load_deck
from spin_arcade.scenes.exhibit.acts import STEP_SECONDS
from visitors import Visitor, words_on_screen


def last_moments(visitor, count):
    """Each of the next acts, with the words on screen just before it ends."""
    for _ in range(count):
        act = visitor.scene.act
        visitor.wait(act.seconds - act.age - 0.3)
        yield act, words_on_screen(visitor)
        visitor.wait(0.4)


def test_the_loop_opens_with_rush_and_then_a_bomb_goes_off_within_two_seconds():
    visitor = Visitor(seed=1)
    visitor.wait(2)
    stage = (200, 220, 620, 400)
    before = visitor.picture().subsurface(stage).copy()
    visitor.wait(1)
    assert visitor.picture().subsurface(stage).copy().get_buffer().raw != before.get_buffer().raw
    assert "Play Rush!" in words_on_screen(visitor)
    visitor.wait(visitor.scene.act.seconds - visitor.scene.act.age + 2)
    assert "BOOM" in words_on_screen(visitor)


def test_the_loop_is_quick_and_true_and_shows_the_scores_the_bomb_and_the_spy():
    open_scores(pytest.fail).update(lambda _: (Score("ZOE", 12500, 1), Score("AL", 900, 1)))
    visitor = Visitor(seed=1)
    acts, words = zip(*last_moments(visitor, 11), strict=True)
    assert "Live" in words[3] and "Alarm" in words[5]
    assert {"ZOE", "AL", "You?", "Can you beat ZOE?"} <= set(words[1])
    assert acts[3].run.seconds < 5 and max(act.seconds for act in acts[1:10]) < 6
    assert acts[10].title == acts[0].title
    counts = [acts[index].bench.simulation.tally.counts for index in (4, 5, 8, 9)]
    assert [count["bottom"] > 0 for count in counts] == [False, True, False, True]
    assert min(count.total() for count in counts) >= 10


def test_an_organisers_story_takes_the_place_of_the_loop(monkeypatch):
    deck, titles = built_in_decks()[0], []

    def watch(window, app):
        for _ in range(3):
            app.frame([], 0.1)
            titles.append(app.scene.act.title)
            for _ in range(STEP_SECONDS * 10):
                app.frame([], 0.1, picture=False)
            app.frame([], 0.1)

    monkeypatch.setattr(Window, "run", watch)
    assert main(["kiosk", "--windowed", "--story", str(deck)]) == 0
    assert titles == [step.title for step in load_deck(deck).slides[:3]]
