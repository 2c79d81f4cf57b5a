"""Levels, played by input events."""

import pytest

from campaign_levels import entry as entry_named
from driver import Driver
from spin_arcade.campaign.chapters import built_in_chapters
from spin_arcade.campaign.progress import Progress
from spin_arcade.level.answers import Arrows, Choice, Dial
from spin_arcade.level.changes import shares
from spin_arcade.level.steps import Build, Do, Gamble, Identify, Predict
from spin_arcade.scenes.level.answers.pictures import arrow_tip
from spin_arcade.view.bench.parts import Part
from spin_arcade.view.canvas import Canvas

ENTRIES = {entry.number: entry for chapter in built_in_chapters() for entry in chapter.entries}


def start(which):
    """The level with this number or name, past any prologue."""
    game = Driver.game((ENTRIES.get(which) or entry_named(which)).path)
    if game.has("guess:smear"):
        game.click("skip")
    game.settle()
    return game


def record(number):
    return Progress(print).profile.record(ENTRIES[number].id)


def fill(game, field, text):
    game.click(field)
    game.key("ctrl+a")
    game.type(text)


def drag_bar(game, name, share):
    y = game.point(f"bar:{name}").y
    rect = game.app.ui.hotspots[f"bar:{name}"].rect
    game.click((rect.left + 10 + share * (rect.width - 20), y))


def answer(game, form, value):
    if isinstance(form, Choice):
        game.click(f"option:{value}")
    elif isinstance(form, Dial):
        fill(game, "dial:number", f"{value:g}")
        game.key("return")
    elif isinstance(form, Arrows) and form.needle is not None:
        fill(game, "needle:number", f"{2 * value[0]:g}")
        game.key("return")
    elif isinstance(form, Arrows):
        for index, degrees in enumerate(value):
            game.click(arrow_tip(game.app.ui, game.app.ui.where("arrow"), game.scene.sheet.arrows[index]))
            fill(game, "arrow:number", f"{degrees % 360:g}")
            game.key("return")
    else:
        for down, row in enumerate(value):
            for across, text in enumerate(row):
                fill(game, f"entry:{down}:{across}", text)
    if game.scene.sheet.submit_text:
        game.click("submit")


def wait_until(game, done):
    for _ in range(100):
        if done():
            return
        game.wait(0.2)
    pytest.fail(f"Stuck at: {game.scene.attempt.step.brief}")


def turn_letter(game, name, axis):
    for _ in range(5):
        if game.bench.experiment.devices[name].axis != axis:
            game.click(Part(name, "letter"))


def build(game, solution):
    names = {name: name for name in game.bench.experiment.devices}
    added = [name for name in solution if name not in names]
    # From right to left, so that no part wires itself to the one behind it.
    for index, name in reversed(list(enumerate(added))):
        place = game.bench.view.camera.to_screen((5 + 4.5 * index, 1 + index))
        game.drag(f"tray:{solution[name]['kind']}", place)
        names[name] = game.bench.selection
        game.key("escape")
        game.settle()
    for name, settings in solution.items():
        for key, value in settings.items():
            if key == "axis":
                turn_letter(game, names[name], value)
            elif key != "kind":
                game.drag(Part(names[name], "exit", key), Part(names[value]))
            if game.bench.selection:
                game.key("escape")
            game.settle()
    game.click("submit")
    if game.scene.play.shipping and game.scene.play.shipping.under_way:
        game.click("submit")


def play_step(game):
    attempt, play = game.scene.attempt, game.scene.play
    step, turn = attempt.step, play.turn
    if isinstance(step, Do):
        for _ in range(step.times):
            game.click(step.action)
    elif isinstance(step, Predict):
        for name, share in zip(step.bars(attempt.bench), step.truth(attempt.bench), strict=True):
            if name not in step.given:
                drag_bar(game, name, share)
        game.click("submit")
    elif isinstance(step, Build):
        build(game, step.solution)
    elif isinstance(step, Gamble):
        turn_letter(game, "ask", attempt.bench.gun.state[0])
        game.click(f"call:{max(attempt.bench.counters, key=shares(attempt.bench).get)}")
    else:
        if attempt.lacks_evidence:
            game.key("o")
        answer(
            game,
            step.answer,
            attempt.secret.value if isinstance(step, Identify) else step.truth(attempt.bench),
        )
    wait_until(game, lambda: attempt.won or play.turn != turn or play.verdict)
    assert not play.verdict or play.verdict.right, play.verdict
    game.send()
    if game.has("continue"):
        game.click("continue")
    game.settle()


def first(test):
    return next(number for number, entry in ENTRIES.items() if test(entry.level.steps))


def asks(form):
    return first(
        lambda steps: (
            any(getattr(getattr(step, "answer", None), "kind", "") == form for step in steps)
            and not any(isinstance(step, Build | Do) for step in steps)
        )
    )


GAMBLE = first(lambda steps: isinstance(steps[0], Gamble))
IDENTIFY = first(lambda steps: isinstance(steps[0], Identify))
PLAYED = {
    *(number for number in ENTRIES if number.startswith("1·")),
    *map(asks, ("arrows", "choice", "dial", "entries")),
    GAMBLE,
    IDENTIFY,
}


@pytest.mark.parametrize("number", sorted(PLAYED))
def test_the_right_moves_win_three_stars_and_are_saved(number):
    game = start(number)
    while not game.scene.attempt.won:
        play_step(game)
    game.picture()
    assert record(number).stars == 3
    game.click("next")
    assert game.scene.entry.number != number


def test_a_miss_says_how_far_off_it_was_and_the_level_resumes():
    game = start("1·2")
    play_step(game)
    game.click("submit")
    game.click("submit")  # skips to the verdict
    assert "The goal is 50%" in game.scene.play.shipping.trouble.numbers
    assert game.bench.simulation.tally.lost > 400
    game.settle()
    game.click("hint")
    game = start("1·2")
    assert (game.scene.attempt.index, game.scene.attempt.stars) == (1, 2)
    game.click("more")
    game.click("popup:retry")
    assert (game.scene.attempt.index, game.scene.attempt.stars) == (0, 3)
    game.send()
    game.click("more")
    game.click("popup:skip")
    assert record("1·2").skipped


def test_atoms_run_out_and_their_counts_are_noted():
    game = start(first(lambda steps: getattr(steps[0], "secret", "").startswith("gun")))
    attempt = game.scene.attempt
    game.bench.simulation.do(attempt.step.atoms - 20)
    for _ in range(21):
        game.key("o")
    game.wait(4)
    assert attempt.allowance == 0
    assert game.bench.simulation.tally.fired == attempt.step.atoms
    game.click(Part("ask", "letter"))
    assert len(game.scene.play.notes) == 1


def test_the_bomb_test_can_be_won_by_calling_only_at_dark():
    game = start(first(lambda steps: any(getattr(step, "fatal", "") for step in steps)))
    attempt, play = game.scene.attempt, game.scene.play
    while not isinstance(attempt.step, Gamble):
        play_step(game)
    while not attempt.won:
        game.click("one")
        wait_until(game, lambda: not game.bench.simulation.in_flight)
        game.send()
        if play.asking:
            game.click("call:Live" if game.bench.simulation.tally.counts["dark"] else "pass")
        assert False not in attempt.results
        game.send()
        if not attempt.won:
            game.click("continue")
    assert attempt.results.count(True) == attempt.step.need


def test_a_bet_can_be_dragged_on_a_counter_and_losing_it_is_a_surprise():
    game = start("ask-twice")
    rect = game.bench.view.rect_of(Part("up"))
    game.drag(rect.center, (rect.left + rect.width * 0.285, rect.centery))
    game.send()
    marks = game.bench.view.display.marks
    # During this bet, a counter's bar is of those that pass.
    assert (marks["up"].share, marks["down"].share) == pytest.approx((0.25, 0.75))
    game.key("return")
    wait_until(game, lambda: game.scene.play.verdict)
    assert game.scene.play.surprised
    said = "Of 100 that pass, you gave Down 75, and it gets none at all. The marked"
    assert game.scene.play.verdict_text.startswith(said)
    assert game.bench.simulation.tally.fired == 1000


def test_rounds_follow_by_themselves_and_never_repeat_a_case():
    game = start("play-the-odds")
    attempt, angles = game.scene.attempt, []
    for _ in range(3):
        angles.append(attempt.bench.devices["ask"].angle)
        game.click(Part("down" if 90 < angles[-1] < 270 else "up"))
        wait_until(game, lambda: attempt.verdict)
        assert "call had a chance of 9" in attempt.verdict.text
        wait_until(game, lambda: not attempt.verdict)
        game.settle()
    assert angles[0] != angles[1] != angles[2]


def test_a_double_click_on_continue_takes_no_hint():
    game = start("one-road-at-a-time")
    drag_bar(game, "up", 0.5)
    game.click("submit")
    wait_until(game, lambda: game.has("continue"))
    place = game.point("continue")
    game.click(place)
    game.send()
    game.click(place)
    assert (game.scene.attempt.index, game.scene.attempt.hints_shown) == (1, 0)
    game.settle()
    game.click(place)
    assert game.scene.attempt.hints_shown == 0
    game.click("hint")
    assert game.scene.attempt.hints_shown == 1


def test_a_miss_goes_when_the_bench_is_changed():
    game = start("between-x-and-y")
    game.click("submit")
    assert game.has("miss")
    game.click(Part("ask", "angle"))
    game.send()
    assert not game.scene.play.shipping.trouble


def test_a_secret_shows_once_found_and_later_atoms_are_free():
    game = start("sabotage")
    hidden = game.bench.view.sight.known.secrets.hidden
    play_step(game)
    assert hidden and not game.bench.view.sight.known.secrets.hidden
    fired = game.bench.simulation.tally.fired
    game.click("one")
    assert (game.bench.simulation.tally.fired, game.scene.attempt.used["atoms"]) == (fired + 1, 1)


def test_a_level_offers_the_sweep_without_its_theory_curve():
    game = start("name-that-curve")
    game.click("sweep")
    game.settle()
    game.click("sweep:tab:compare")
    game.send()
    assert game.has("sweep:guess") and not game.has("sweep:theory")


@pytest.mark.parametrize("went_on", [True, False])
def test_a_level_left_between_steps_resumes_on_the_new_steps_bench(went_on):
    game = start("between-x-and-y")
    while game.bench.experiment.devices["ask"].angle:
        game.wheel(Part("ask", "angle"), -1)
    game.click("submit")
    game.settle()
    if went_on:
        game.click("continue")
    game = start("between-x-and-y")
    assert (game.scene.attempt.index, game.bench.experiment.gun.state) == (1, "y+")


def test_enter_walks_through_a_matrix_and_answers_only_from_the_last_box():
    game = start("the-x-matrix")
    game.click("entry:0:0")
    for text in ("1", "0", "0", "0", "0", "0", "0", "0", "-1"):
        assert not game.scene.attempt.verdict
        game.key("ctrl+a")
        game.type(text)
        game.key("return")
        game.send()
    assert record(game.scene.entry.number).stars == 3
    assert game.scene.entry.path.stem.endswith("the-x-matrix")


@pytest.mark.parametrize(
    ("number", "given", "words"),
    [
        ("full-circle", 12, "12° is too high. Find the time that sends every atom down"),
        ("the-missing-signs", [["1/√2"], ["1/√3"], ["1/√6"]], "the sign or phase is wrong in 1 of them"),
    ],
)
def test_a_miss_does_not_give_the_answer_away(number, given, words):
    game = start(number)
    game.key("o")
    answer(game, game.scene.attempt.step.answer, given)
    verdict = game.scene.play.verdict
    assert words in verdict.text and not verdict.cells


@pytest.mark.parametrize(("name", "label"), [("the-eraser", "Alice bright"), ("no-signal", "Bob down")])
def test_a_bet_on_a_small_counter_leaves_its_name_clear(name, label, monkeypatch):
    game, drawn, write = start(name), [], Canvas.text
    while not game.scene.attempt.index:
        play_step(game)
    game.settle()

    def noting(ui, text, *place, **style):
        drawn.append((text, write(ui, text, *place, **style)))
        return drawn[-1][1]

    monkeypatch.setattr(Canvas, "text", noting)
    game.picture()
    tags = [rect for text, rect in drawn if text.startswith("Bet:")]
    assert len(tags) == 2
    assert next(rect for text, rect in drawn if text == label).collidelist(tags) < 0
