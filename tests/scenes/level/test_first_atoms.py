"""What a newcomer is shown and told on the way through the first chapter."""

import pytest

from campaign_levels import entry
from panels import words
from scenes.level.test_level import start, wait_until
from scenes.level.test_shipping import put, ship
from spin_arcade.campaign.chapters import built_in_chapters
from spin_arcade.campaign.progress import Progress
from spin_arcade.view.bench.parts import Part


def solved(name):
    game = start(name)
    put(game, game.scene.attempt.step.solution)
    ship(game)
    assert game.scene.attempt.won
    return game


@pytest.mark.parametrize(("name", "red"), [("the-inspector", True), ("the-staircase", False)])
def test_only_a_counter_with_a_limit_is_red(name, red):
    game = start(name)
    jars = game.bench.view.display.jars
    (unwanted,) = (name for name, jar in jars.items() if all(line.is_ceiling for line in jar.lines))
    assert jars[unwanted].is_bin != red
    rect = game.bench.view.rect_of(Part(unwanted))
    rim = game.picture().get_at((rect.centerx, rect.top + rect.height * (0.04 if red else 0.11)))
    assert (rim.r > rim.b) == red


def test_a_win_still_shows_the_shipments_that_passed():
    assert " A B Level won!" in words(solved("sorting-office"))


@pytest.mark.parametrize(
    ("skipped", "ending"),
    [
        ([], "Next: Turning."),
        (["the-bouncer"], "“The bouncer”."),
        (["four-friends", "the-bouncer"], "“Four friends”, and 1 more."),
    ],
)
def test_the_end_of_a_chapter_names_a_level_that_is_still_to_win(skipped, ending):
    progress = Progress(pytest.fail)
    for level_id in {each.id for each in built_in_chapters()[0].entries} - {entry(n).id for n in skipped}:
        progress.note_win(level_id, 3)
    assert ending in words(solved("five-eighths"))


def test_the_wiring_lesson_ships_even_before_it_hands_out_a_part():
    game = start("mind-the-gap")
    game.click("go")
    wait_until(game, lambda: game.scene.attempt.index == 1)
    assert words(game).count("Ship it") == 2  # in the brief and on the button


def test_a_wire_can_be_drawn_backward_from_a_bolted_counter():
    game = start("sorting-office")
    game.drag(Part("south"), Part("north"))
    assert "let go on a free exit" in words(game)
    game.drag(Part("south"), Part("sorter", "exit", "up"))
    assert [wire.target for wire in game.bench.experiment.wires_from("sorter")] == ["south", None]


def test_a_jar_gives_its_goal_in_words():
    assert "Silver wants 25% or more" in words(start("two-inspectors")).replace("\xa0", " ")


def test_the_machine_that_sorts_two_crates_does_not_win_half_price_too():
    game = start("half-price")
    put(game, {"gun": {"to": "a"}, "a": {"kind": "analyzer", "axis": "y", "up": "sale", "down": "order"}})
    assert [result.met for result in ship(game).results] == [True, False]


@pytest.mark.parametrize("matched", [True, False])
def test_a_call_that_was_a_coin_toss_says_why(matched):
    game = start("sure-thing")
    attempt = game.scene.attempt
    answered = attempt.bench.gun.state[0]
    if (attempt.bench.devices["ask"].axis == answered) != matched:
        game.click(Part("ask", "letter"))
    asked = attempt.bench.devices["ask"].axis
    game.click(Part("up"))
    wait_until(game, lambda: attempt.verdict)
    reason = f"The atom had answered {answered.upper()}, and you asked {asked.upper()}."
    assert (reason in attempt.verdict.text) != matched


def test_small_jars_say_all_that_they_want_in_letters_of_full_size():
    game = start("four-friends")
    game.resize((1280, 720))
    game.settle()
    assert words(game).count("wants 25%") == 4
    heights = [rect.height for text, rect in game.app.ui.written if "wants 25%" in text]
    assert len(heights) == 4 and min(heights) >= 16


def fault_of_the_wrong_try(game):
    put(game, game.scene.attempt.step.wrong)
    fault = ship(game).trouble.cause
    return fault.device, fault.spot, fault.text


def test_a_loss_that_no_one_wire_would_mend_is_not_blamed():
    game = start("three-eighths")
    text = "No single change helps. The plan itself falls short: try one with more parts."
    assert fault_of_the_wrong_try(game) == ("goal", "body", text)
    assert not game.scene.play.shipping.trouble.cause.ringed


def test_a_loss_at_an_exit_that_cannot_be_wired_is_blamed_on_the_question():
    game = start("a-parcel-for-you")
    for _ in range(2):
        game.click("go")
        wait_until(game, lambda: game.has("continue"))
        game.click("continue")
        game.settle()
    assert fault_of_the_wrong_try(game) == ("first", "body", "This analyzer asks the wrong question.")


def test_a_stray_second_wire_is_named():
    game = start("two-inspectors")
    first = {"kind": "analyzer", "axis": "y", "up": "b", "down": "left"}
    second = {"kind": "analyzer", "axis": "x", "up": "right", "down": "left"}
    put(game, {"gun": {"to": "a"}, "a": first, "b": second})
    assert ship(game).trouble.cause.text.startswith("The wires that meet here bring different atoms")


def test_a_lesson_and_a_puzzle_lead_on_from_the_same_place():
    lesson = start("1·1")
    lesson.click("one")
    wait_until(lesson, lambda: lesson.has("go"))
    lesson.click("go")
    wait_until(lesson, lambda: lesson.has("next"))
    assert lesson.point("go").y < lesson.point("next").y
    assert lesson.point("next") == solved("four-friends").point("next")
