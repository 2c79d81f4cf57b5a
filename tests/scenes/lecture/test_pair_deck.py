"""Pairs on stage and in the deck maker."""

from dataclasses import replace

import pytest

from driver import Driver
from pair_benches import TURNED, crowded
from panels import words
from spin_arcade.lecture.deck_file import DECKS, Deck, load_deck, save_deck
from spin_arcade.lecture.polls import poll_for
from spin_arcade.lecture.questions import Question, subjects
from spin_arcade.physics.errors import InputError
from spin_arcade.scenes.lecture.notes import notes_page
from spin_arcade.view.bench.parts import Part

PATH = DECKS / "4-entangled-pairs.toml"
DECK = load_deck(PATH)
TITLES = [slide.title for slide in DECK.slides]


def at(title):
    game = Driver.game()
    game.app.go("deck", DECK, TITLES.index(title))
    game.settle()
    return game


def answer(game):
    poll = game.scene.stage.ask.poll
    return poll.choices[poll.right]


def test_the_wrong_choices_are_the_real_misconceptions():
    poll = poll_for(Question("", "same"), TURNED)
    assert dict(zip(poll.choices, poll.why, strict=True)) == {
        "0.0%": "If a signal kept them opposite",
        "50.0%": "If they were independent coins",
        "66.7%": "If they carried hidden instructions",
        "75.0%": "What the atoms do",
    }


@pytest.mark.parametrize(
    "bench", [crowded(), TURNED.with_spin("1"), TURNED.with_settings("left", blocked={"up"})]
)
def test_any_question_about_any_pair_bench_has_choices(bench):
    for subject in subjects(bench):
        question = Question("", subject).under(bench.counters[-1], bench)
        poll = poll_for(question, bench)
        assert len(set(poll.choices)) == len(poll.choices) > 1
        assert float(poll.choices[poll.right][:-1]) == pytest.approx(100 * question.chance(bench), abs=0.06)


def test_the_board_is_covered_until_the_reveal_and_keeps_its_place():
    game = at("Bell's test")
    game.key("shift+c", "k")
    assert "Agree ? Correlation ?" in words(game)
    shape = game.scene.stage.boards[0].shape
    game.key("page down", "page down")
    game.settle()
    assert float(words(game).partition("Agree ")[2].partition("%")[0]) == pytest.approx(75, abs=4)
    assert game.scene.stage.boards[0].shape == shape


def test_a_steps_pick_comes_with_the_reveal_and_a_key_moves_it_on():
    game = at("The quantum eraser")
    (bench,) = game.scene.stage.benches
    assert answer(game) == "100.0%" and "picked" in words(game) and "filtered" not in words(game)
    game.key("page down", "shift+c")
    assert bench.picked == "right_down" and "Left now counts only" in words(game)
    game.key("shift+f")
    assert bench.picked is None
    game.key("shift+f")
    assert bench.picked == "right_up"
    game.key("i")
    assert "with the picked result" in words(game) and float(answer(game)[:-1]) == 0
    game.key("page down")
    assert bench.picked == "right_up"


def test_a_what_if_asks_about_agreement_on_the_changed_bench():
    game = at("Bell's test")
    game.key("page down", "i")
    game.scene.stage.benches[0].edit("angle", lambda old: old.with_settings("right", angle=60))
    game.key("page down", "page down")
    assert "agree in 25% of the pairs. Before, it was 75%." in words(game)


def test_the_maker_asks_about_agreement_and_follows_a_pick(tmp_path):
    game = Driver.game(size=(1280, 720))
    maker = game.app.scene_at("deck-maker")
    maker.edit(Deck("Mine", (replace(DECK.slides[0], benches=(TURNED,), intro=""),)))
    game.settle()
    game.click("maker:ask")
    assert maker.draft.slide.question.text == "How often will the two results agree?"
    game.settle()
    game.click(maker.stage.benches[0].view.rect_of(Part("right_down")).center)
    slide = maker.draft.slide
    assert (slide.pick, slide.question.counter, slide.question.given) == (
        "right_down",
        "left_up",
        "right_down",
    )
    assert "Right: 25" in words(game)
    save_deck(maker.draft.deck, tmp_path / "mine.toml")
    assert load_deck(tmp_path / "mine.toml").slides[0].question == slide.question
    game.key("ctrl+z")
    assert (maker.draft.slide.pick, maker.draft.slide.question.counter) == ("", "same")


def test_the_speaker_notes_have_the_answers():
    assert "66.7% (If they carried hidden instructions)" in notes_page(replace(DECK, slides=DECK.slides[5:6]))


@pytest.mark.parametrize(
    ("bench", "keys", "cause"),
    [
        ("01-one-analyzer", 'counter = "same"', "fires one atom"),
        ("01-one-analyzer", 'counter = "top"\npick = "top"', "Only a pair bench"),
        ("17-turned-apart", 'counter = "left_up & left_down"', "both counters are in the left wing"),
        ("17-turned-apart", 'counter = "sane"', 'Did you mean "same"'),
        ("17-turned-apart", 'counter = "left_up"\npick = "rigt_up"', 'Did you mean "right_up"'),
        ("17-turned-apart", 'counter = "same"\npick = "right_up"', "the other station"),
    ],
)
def test_a_wrong_question_about_pairs_is_explained(tmp_path, bench, keys, cause):
    path = tmp_path / "deck.toml"
    path.write_text(f'format = 2\n[[steps]]\nbench = "{bench}"\nask = "?"\nchoices = "computed"\n{keys}\n')
    with pytest.raises(InputError, match=cause):
        load_deck(path)
