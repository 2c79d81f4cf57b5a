"""What each press of a lecture does, that the back key undoes it, and what the back row can read."""

import random
import re
from pathlib import Path

import pytest

from driver import Driver
from folders import TESTS
from spin_arcade.lecture.deck_file import built_in_decks, load_deck
from spin_arcade.scenes.lecture.voting.rounds import Phase
from spin_arcade.view.canvas import Canvas
from spin_arcade.view.text.fonts import render

ON, BACK = "right", "left"
SAMPLE = TESTS / "fixtures" / "format-2" / "deck.toml"
RELEASED = [
    *sorted((TESTS / "fixtures").glob("*/deck.toml")),
    *sorted(Path(__file__).with_name("released_decks").glob("*.toml")),
]


def presenting(path, index=0, size=(1024, 768)):
    game = Driver.game(size=size)
    game.app.go("deck", load_deck(path), index)
    game.send()
    return game


@pytest.fixture
def lines(monkeypatch):
    """A function that draws a game's picture, and returns the height and text of each line on its screen."""
    seen, write = [], Canvas.text

    def spy(canvas, text, *how, **more):
        rect = write(canvas, text, *how, **more)
        seen.append((canvas.surface, round(rect.height * canvas.scale), text))
        return rect

    def drawn(game):
        seen.clear()
        screen = game.picture()
        return [(height, text) for surface, height, text in seen if surface is screen and text]

    monkeypatch.setattr(Canvas, "text", spy)
    return drawn


def test_one_press_runs_the_experiment_and_the_next_gives_the_answer(lines):
    game = presenting(SAMPLE)
    simulation = game.scene.stage.benches[0].simulation
    game.wait(1)
    assert not simulation.tally.fired
    game.key(ON)
    assert simulation.running and not simulation.tally.landed
    game.wait(6)
    texts = [text for _, text in lines(game)]
    assert simulation.tally.counts["top"] > 1000 and max(lines(game))[1] == "?"
    assert "How many?" in texts and not {"None at all.", "What the atoms do"} & set(texts)
    game.key(ON)
    assert {"None at all.", "What the atoms do"} <= {text for _, text in lines(game)}
    assert max(lines(game))[1] == "0%" and simulation.tally.landed < 1100


def place(game):
    """Where the lecture is, from what a lecturer could see of it."""
    scene, stage = game.scene, game.scene.stage
    voting = stage.ask.round
    covers = [bench.view.display.covered for bench in stage.benches]
    votes = [list(vote) for vote in voting.votes], voting.phase, voting.cursor, voting.marked
    words = stage.title, stage.words, stage.ask.poll, stage.ask.question
    return scene.index, scene.finished, stage.beat, words, stage.experiments, covers, votes, stage.entry.way


@pytest.mark.parametrize("seed", range(12))
def test_back_undoes_exactly_one_press(seed):
    rng = random.Random(seed)
    game = presenting([SAMPLE, built_in_decks()[0], built_in_decks()[3]][seed % 3])
    before, undone_in = [], []
    game.key("f5", ON)
    for _ in range(250):
        here = place(game)
        if before and rng.random() < 0.3:
            undone_in.append(game.scene.stage.ask.round.phase)
            game.key(rng.choice([BACK, "page up"]))
            assert place(game) == before.pop()
            continue
        stage = game.scene.stage
        keys = ["b", "b", "+", "7"] if stage.counting_hands else ["f5", "f5", "2"] if stage.asking else []
        if rng.random() < 0.15:
            keys += ["home", "end", "i", "w"]
        game.key(rng.choice([ON] * 5 + keys))
        game.send()
        if place(game) != here:
            before.append(here)
        else:
            before.clear()  # the press may have changed what only shows later, such as where a vote resumes
    while before:
        game.key(BACK)
        assert place(game) == before.pop()
    assert len(undone_in) > 15 and {Phase.COUNT, Phase.RECOUNT} & set(undone_in)


def test_back_leads_through_the_steps_before_the_one_that_a_lecture_began_at():
    whole, forward = presenting(SAMPLE), []
    for _ in range(6):
        forward.append(place(whole))
        whole.key(ON)
    late = presenting(SAMPLE, 2)
    while forward:
        late.key(BACK)
        assert place(late) == forward.pop()


@pytest.mark.parametrize(
    "path", RELEASED + built_in_decks(), ids=lambda path: f"{path.parent.name}/{path.stem}"
)
def test_a_deck_runs_to_its_end_with_a_key_number_as_the_largest_thing_on_each_slide(lines, path):
    game = presenting(path)
    for slide in game.scene.deck.slides:
        assert game.scene.stage.slide is slide
        game.key(ON, ON)
        (height, number), (next_height, _), *rest = sorted(lines(game), reverse=True)
        assert re.fullmatch(r"[\d.]+%|\d( of \d)?", number) and height > 1.2 * next_height, slide.title
        assert min(rest)[0] >= render("0", 16, False, (0, 0, 0)).height, (slide.title, min(rest))
        if not slide.picture and slide.question and not slide.question.words:
            poll = game.scene.stage.ask.poll
            assert float(number[:-1]) == pytest.approx(float(poll.choices[poll.right][:-1]), abs=0.5)
        game.key(ON)
    assert game.scene.finished


def test_bells_test_shows_one_percentage_beside_its_choices_and_large_angles(lines):
    game = presenting(built_in_decks()[3], 5)
    game.key(ON, ON)
    drawn, choices = lines(game), game.scene.stage.ask.poll.choices
    assert sorted(text for _, text in drawn if "%" in text) == sorted(["75%", *choices])
    assert min(height for height, text in drawn if text.endswith("°")) >= 22


def test_a_lecture_keeps_the_screen_awake():
    assert presenting(SAMPLE).scene.keeps_screen_awake
