import pytest

from driver import Driver
from folders import TESTS
from spin_arcade.cli.main import main
from spin_arcade.host import host
from spin_arcade.lecture.deck_file import deck_text, load_deck, save_deck
from spin_arcade.view.bench.parts import Part

FIXTURES = TESTS / "fixtures"
SAMPLE, RELEASED = FIXTURES / "format-2" / "deck.toml", FIXTURES / "format-1" / "deck.toml"
ON, BACK, HAND = "page down", "page up", "."


@pytest.fixture
def game():
    return Driver.game(SAMPLE)


def shown(game):
    game.send()
    return " ".join(text for text, _ in game.app.ui.written)


def answer(game):
    poll = game.scene.stage.ask.poll
    return poll.choices[poll.right]


def show_of_hands(game, *counts):
    for count in counts:
        game.key(*[HAND] * count, ON)


def accept_votes(game):
    assert game.app.overlays
    game.key("return")


def touch(game, part):
    game.move((500, 90))
    game.settle()
    game.click(game.scene.stage.benches[-1].view.rect_of(part).center)


def test_a_clicker_alone_runs_a_round_of_two_votes(game):
    bench = game.scene.stage.benches[0]
    game.key("f5")
    assert "0:10 Vote on your own" in shown(game)
    game.wait(10.1)
    assert "Time is up" in shown(game) and not game.scene.busy
    game.key(ON)
    assert "Hands up for 1" in shown(game)
    show_of_hands(game, 1, 2, 7, 0)
    assert "0:20 Convince your neighbour" in shown(game) and "1 0% 1 2 25% 2 3 50% 7" in shown(game)
    game.key(ON, ON)
    show_of_hands(game, 4, 0, 1, 0)
    game.settle()
    assert "0% 1st 1 2nd 4" in shown(game) and "50% 1st 7 2nd 1" in shown(game)
    assert bench.view.display.covered and not bench.simulation.tally.fired and "watched" not in shown(game)
    game.key(ON, ON)
    game.picture()
    assert bench.simulation.tally.counts["top"] == 1000
    assert all(words in shown(game) for words in ("None at all.", "1 → 4", "as when watched"))
    game.key(BACK, BACK)
    assert game.scene.stage.asking and "1st 1 2nd 4" in shown(game)
    game.key(ON, ON, ON)
    assert game.scene.index == 1


def test_a_clicker_mends_a_miscount_and_cuts_a_round_short(game):
    game.key("f5", ON)
    show_of_hands(game, 3, 1, 0, 0)
    game.key(*[BACK] * 6)
    assert game.scene.stage.ask.round.votes[0] == [2, 0, 0, 0] and "Hands up for 1" in shown(game)
    show_of_hands(game, 0, 1)
    game.key("escape", ON, ON)
    assert game.scene.stage.concluded and game.scene.stage.ask.round.votes[0] == [2, 1, 0, 0]


def test_a_look_at_another_step_neither_changes_nor_loses_the_votes(game):
    game.key(ON, ON, ON, "f5", ON)
    show_of_hands(game, 1, 2, 3)
    game.key(ON, ON)
    show_of_hands(game, 0, 1, 4)
    votes = ([1, 2, 3], [0, 1, 4])
    game.key(ON, ON, "home")
    assert game.scene.index == 0
    game.key(ON, ON, ON)
    assert game.scene.stage.ask.round.votes == votes
    game.key(ON, ON, ON, BACK)
    assert game.scene.index == 1 and "3 → 4" in shown(game)
    game.key(BACK, BACK, "f5")
    assert "Who changed their mind?" in shown(game)
    game.key("r")
    assert "2nd" not in shown(game) and not game.scene.stage.in_round
    game.key(BACK)
    assert game.scene.stage.ask.round.votes == votes


def test_only_the_way_of_voting_that_is_in_use_is_shown(game, monkeypatch):
    cues = ("blank button", "Type the number", "Tap a choice", "Press E", "Drop the")

    def hints():
        return [cue for cue in cues if cue in shown(game)]

    game.key("f5", ON)
    assert hints() == ["blank button"]
    game.key("4")
    assert hints() == ["Type the number"]
    game.click("choice:2")
    assert hints() == ["Tap a choice"]
    game.key(HAND)
    assert hints() == ["blank button"] and not game.scene.blank
    monkeypatch.setattr(host(), "paste", lambda: "1 2 3 4")
    game.key("ctrl+v", ON, ON)
    assert hints() == ["Press E"] and "Hands up" not in shown(game)
    game.key("b")
    assert game.scene.blank
    game.key("b", ON, ON, ON, ON, "f5", ON)
    assert game.scene.index == 1 and hints() == ["Press E"]


def test_a_picked_file_reaches_the_stage_only_once_it_is_accepted(game, tmp_path):
    (export := tmp_path / "export.csv").write_text("Student,Answer\n1,A\n2,A\n3,C\n")
    game.key("f5")
    for answer_it, totals in ((lambda game: game.key("escape"), [0] * 4), (accept_votes, [2, 0, 1, 0])):
        game.move((300, 30))
        game.click("poll:ways")
        game.settle()
        game.click("popup:file")
        game.type(str(export))
        game.key("return")
        assert game.app.overlays and not any(game.scene.stage.ask.round.votes[0])
        answer_it(game)
        assert game.scene.stage.ask.round.votes[0] == totals
    game.key(BACK)
    assert not any(game.scene.stage.ask.round.votes[0])


@pytest.mark.parametrize(
    ("bench", "written", "expected"),
    [
        ('"05-x-y-x"', 12, "12.5%"),
        ('"05-x-y-x"', 13, "12.5%"),
        ('"03-magnet"', 9, "9%"),  # ½ sin²25° is 8.93%
    ],
)
def test_a_written_answer_is_not_rounded_from_a_half(tmp_path, bench, written, expected):
    path = tmp_path / "deck.toml"
    slide = f'bench = {bench}\nask = "How many?"\ncounter = "bottom"\nchoices = [{written}, 25, 50, 100]'
    path.write_text(f"format = 1\n[[steps]]\n{slide}")
    game = Driver.game(path)
    assert answer(game) == expected and expected in shown(game)


def test_the_timer_waits_while_paused_or_blank(game):
    game.key("t", "space")
    game.wait(2)
    game.key("space", "b")
    game.wait(2)
    game.key(".")
    assert "0:10" in shown(game)


def test_labels_are_the_keys_and_b_still_blanks(game):
    for number in "1234":
        game.key(number)
        card = game.app.ui.where(f"choice:{number}")
        assert game.scene.stage.ask.round.marked == int(number) - 1
        assert number in [text for text, rect in game.app.ui.written if card.contains(rect)]
    game.key("b")
    assert game.scene.blank


def test_totals_are_typed_tapped_pasted_and_dropped(game, tmp_path, monkeypatch):
    votes = game.scene.stage.ask.round.votes
    game.key("t", ON, "1", "2", "return", "3", "9", "backspace", "return")
    for widget in ("choice:4", "choice:4", "choice:4"):
        game.click(widget)
    game.key("+", "-", "-")
    assert votes[0] == [12, 3, 0, 2]
    game.move((300, 30))
    game.click("poll:ways")
    game.settle()
    game.click("popup:totals")
    game.type("5 6 7")
    game.key("return")
    assert "4 choices" in game.app.overlays[-1].problem
    monkeypatch.setattr(host(), "paste", lambda: "A\t5\nB\t6\nC\t7\n")
    game.key("ctrl+v")
    assert votes[0] == [5, 6, 7, 0] and not game.app.overlays
    export = tmp_path / "export.CSV"
    export.write_text("Nothing here")
    game.drop(export)
    assert "No votes" in game.notices and not any(votes[1])
    export.write_text("Student;Answer\r\n1;A\r\n2;A\r\n3;C\r\n", "utf-16")
    game.drop(export)
    assert not any(votes[1])
    accept_votes(game)
    assert votes == ([5, 6, 7, 0], [2, 0, 1, 0])
    game.key("ctrl+v", ON)
    game.drop(export)
    assert votes[1] == [5, 6, 7, 0] and "No question is open" in game.notices


def test_an_exports_totals_stay_hidden_until_asked_for_and_a_clicker_picks_the_poll(game, tmp_path):
    (export := tmp_path / "votes.csv").write_text("Choice,Early vote,Late vote\nA,71,5\nB,13,79\n")
    game.drop(export)
    game.settle()
    assert "Late vote Poll 2 of 2. Votes read: 84." in shown(game) and "79" not in shown(game)
    game.click("review:totals")
    game.settle()
    assert "79" in shown(game)
    game.key(BACK)
    assert not game.app.overlays and not any(game.scene.stage.ask.round.votes[0])
    game.drop(export)
    game.key(HAND, ON)
    assert game.scene.stage.ask.round.votes[0] == [71, 13, 0, 0]


def test_what_if_covers_up_and_asks_afresh(game):
    bench = game.scene.stage.benches[0]
    game.key(ON, "i", "w")
    game.wait(1)
    assert bench.view.display.covered and not bench.simulation.tally.fired
    assert "What if…?" in shown(game) and "None at all" not in shown(game) and "Before" not in shown(game)
    game.key("f5", "f5", ON, ON)
    assert "50% of the atoms fired reach the ringed counter. Before, it was 0%." in shown(game)
    assert "no difference" in shown(game)
    assert bench.simulation.tally.counts["bottom"] == pytest.approx(500, abs=60)
    game.key("ctrl+z")
    assert "None at all." in shown(game)


def test_what_if_works_by_touch_on_a_step_with_no_question(game):
    game.key("end")
    game.move((500, 90))
    game.click("poll:what-if")
    touch(game, Part("last", "letter"))
    touch(game, Part("top"))
    ask = game.scene.stage.ask
    assert (ask.question.counter, "They all agree" in shown(game)) == ("top", False)
    assert float(answer(game)[:-1]) == 100 * round(
        game.scene.stage.benches[0].simulation.solution.counters["top"], 3
    )
    game.key("i")
    assert ask.question.counter == "bottom"


def test_an_edit_after_the_reveal_shows_neither_the_old_caption_nor_a_new_answer(game):
    game.key(ON, ON, "w")
    assert "The bench has changed." in shown(game)
    assert "None at all" not in shown(game) and not game.has("choice:1")
    game.key("i", ON, ON)
    assert "Before, it was 0%." in shown(game)


def test_an_edit_during_a_question_keeps_a_right_answer_and_undoing_it_keeps_the_votes(game):
    game.key("t", ON, "7", "w")
    assert answer(game) == "50%" and not any(game.scene.stage.ask.round.votes[0])
    game.key("ctrl+z")
    assert answer(game) == "0%" and game.scene.stage.ask.round.votes[0][0] == 7
    for counter in ("bottom", "top"):
        touch(game, Part(counter))
        game.key("delete")
    game.key("i", "f5", ON)
    assert "no counter" in shown(game)


def test_words_and_written_percentages_are_explained_at_the_reveal(game):
    game.key(ON, ON, ON, ON)
    assert "Nobody can say" in shown(game) and "odds" not in shown(game)
    game.key(ON)
    assert answer(game) == "Nobody can say" and "odds" in shown(game)
    game.key(ON, ON, ON)
    assert "A coin toss" in shown(game) and "not yet squared" in shown(game)


def test_a_deck_is_saved_in_the_oldest_format_that_holds_it(tmp_path):
    save_deck(load_deck(SAMPLE), tmp_path / "copy.toml")
    assert load_deck(tmp_path / "copy.toml") == load_deck(SAMPLE)
    assert [deck_text(load_deck(path))[:10] for path in (RELEASED, SAMPLE)] == ["format = 1", "format = 2"]


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ('choices = ["Up", "Down"]', "such as answer = 2"),
        ('choices = ["Up", "Down"]\nanswer = 3', "from 1 to 2"),
        ('choices = ["Up", "up"]\nanswer = 1', "the same"),
        ('choices = ["Up", ""]\nanswer = 1', "empty"),
        ('counter = "top"\nwhy = ["One"]', "give 4 texts"),
        ('counter = "top"\nchoices = "computed"\nwhy = ["One"]', "Computed choices take no"),
        ('counter = "top"\ntimer = 0', "5 to 600 seconds"),
    ],
)
def test_check_names_what_is_wrong_with_a_question(tmp_path, capsys, keys, cause):
    (path := tmp_path / "deck.toml").write_text(f'[[steps]]\nbench = "01-one-analyzer"\nask = "?"\n{keys}')
    assert main(["check", str(path)]) == 2
    assert cause in capsys.readouterr().err


def fill_in(game, **fields):
    for name, text in fields.items():
        game.click(f"choices:{name.replace('_', ':')}")
        game.key("ctrl+a")
        game.type(text)


def editing_choices(game):
    game.app.scene_at("deck-maker").edit(load_deck(SAMPLE))
    game.send()
    game.click("maker:choices")
    game.settle()
    return game.scene.draft


def test_the_maker_edits_computed_choices_and_never_loses_the_answer(game):
    draft = editing_choices(game)
    fill_in(game, text_1="10")
    game.click("choices:done")
    assert "Exactly one choice must be right" in shown(game) and draft.slide.question.computed
    fill_in(game, text_1="0", text_2="12.5", why_2="Mine", timer="45")
    game.click("choices:remove:4")
    game.click("choices:done")
    question = draft.slide.question
    assert (question.shares, question.why[1], question.seconds) == ((0, 0.125, 0.5), "Mine", 45)
    game.key("w")
    assert answer(game) == "50%" and "replaced yours" in game.notices and "caption" in game.notices
    game.key("ctrl+z")
    assert draft.slide.question == question


def test_the_maker_puts_a_question_in_words(game):
    editing_choices(game)
    game.click("choices:kind:words")
    fill_in(game, text_1="Brighter", text_2="Unchanged", text_3="Dark")
    for widget in ("choices:right:3", "choices:remove:2", "choices:done", "maker:present"):
        game.click(widget)
    assert game.scene.stage.ask.poll[:2] == (("Brighter", "Dark"), 1)
