"""Levels that `check` must refuse, and that must open all the same."""

from dataclasses import replace

import pytest

from driver import Driver
from spin_arcade import load
from spin_arcade.classroom.making.checks import goal_problem
from spin_arcade.classroom.making.draft import new_draft
from spin_arcade.classroom.making.mysteries import Mystery
from spin_arcade.cli.main import main
from spin_arcade.level.answers import Dial
from spin_arcade.level.level_file import load_level
from spin_arcade.level.play.hiding import secrets_at
from spin_arcade.level.proof.level_proof import prove

DEVICES = """format = 1
[devices]
gun = { kind = "gun", state = "x+", to = "ask" }
ask = { kind = "analyzer", axis = "theta", angle = 60, up = "top", down = "bottom" }
top = { kind = "counter" }
bottom = { kind = "counter" }
spare = { kind = "counter" }
"""
HIDE_GUN, HIDE_ASK = 'allow.hidden = ["gun"]', 'allow.hidden = ["ask"]'
OWN_ANGLE = 'identify; atoms = 9999; secret = "ask.angle"; fresh = false'


def options(one, other):
    return f'[{{ label = "A", bench.{one} }}, {{ label = "B", bench.{other} }}]'


def choice(one, other):
    return f'identify; atoms = 50; rounds = 5; answer.form = "choice"; answer.options = {options(one, other)}'


STATES = ('gun.state = "x+"', 'gun.state = "x-"')
CASES = f'gamble; call = "case"; atoms = 50; rounds = 5; need = 5; cases = {options(*STATES)}'


def written(tmp_path, *steps, devices=DEVICES):
    """Each step is its goal and then its keys, parted by semicolons."""
    text = devices
    for goal, *keys in (step.split("; ") for step in steps):
        text += "\n".join(["[[level.steps]]", f'goal = "{goal}"', 'brief = "Try."', *keys, ""])
    path = tmp_path / "level.toml"
    path.write_text(text, "utf-8")
    return path


def dial(keys):
    return f'answer = {{ form = "dial", {keys} }}'


@pytest.mark.parametrize(
    ("step", "complaint"),
    [
        (f"measure; {dial('high = 10')}; value = 50", "50, is off the dial, which runs from 0 to 10"),
        (f"measure; {dial('high = 10')}; value = -1", "off the dial"),
        (f"measure; {dial('high = 10')}; value = 2.5", "between two stops"),
        (f'measure; {dial("high = 100")}; counter = "top"', "0.75, falls between two stops"),
        (f"{OWN_ANGLE}; {HIDE_ASK}; {dial('high = 45')}", "60, is off the dial"),
        ("predict; tolerance = 0.001; bench.ask.angle = 50", "steps of 1%"),
        ('do; action = "reset"; atoms = 5; allow.controls = ["reset"]', "no control fires"),
        (f"measure; {dial('high = 10')}; value = 0", "already won at the start: the answer begins on 0"),
        (f"measure; {dial('high = 10, tolerance = 2')}; value = 2", "already won"),
        (f"measure; {dial('high = 10')}; value = 5; also = [0]", "already won"),
        (f"measure; {dial('high = 360, period = 360')}; value = 360", "already won"),
        ('measure; answer.form = "arrows"; value = 22', "already won"),
        ('measure; answer = { form = "arrows", count = 2 }; value = [220, 200]', "already won"),
        ('measure; answer = { form = "entries", start = ["3/4"] }; counter = "top"', "already won"),
        (f"{OWN_ANGLE}; {HIDE_ASK}; {dial('low = 60, high = 180')}", "already won"),
        ('predict; given = ["top"]; bench.ask.angle = 0', "already won"),
        ("predict; tolerance = 1", "Every bet wins"),
        ('predict; given = ["top"]; bench.ask.angle = 22', "Every bet wins"),
        ('do; action = "go"; times = 0', "already won"),
        (choice(*STATES), 'on show. Add "gun" to hidden'),
        (f"{choice(*STATES)}; fresh = false", 'on show. Add "gun" to hidden'),
        (f"{choice(*STATES)}; {HIDE_ASK}", 'on show. Add "gun" to hidden'),
        (choice("ask.angle = 0", "ask.angle = 180"), 'on show. Add "ask" to hidden'),
        (CASES, 'on show. Add "gun" to hidden'),
        (f"{choice('ask.blocked = []', '''ask.blocked = ['up']''')}; {HIDE_GUN}", 'Add "ask" to hidden'),
        (f"""{choice("ask.up = 'top'", "ask.up = 'spare'")}; {HIDE_ASK}""", "anyone can see"),
        (choice("watch = true", "watch = false"), "on show"),
        (f'{choice(*STATES)}; cover = ["ask", "top"]', 'Add "gun" to hidden'),
        (f'{choice(*STATES)}; {HIDE_GUN}; allow.open = ["gun.state"]', "can change the secret"),
        (f'{OWN_ANGLE}; {HIDE_ASK}; {dial("high = 180")}; allow.open = ["ask"]', "can change the secret"),
    ],
)
def test_a_flawed_level_is_refused_and_still_opens(tmp_path, step, complaint):
    path = written(tmp_path, step)
    assert complaint in prove(load_level(path), trials=2).problems[0]
    assert Driver.game(path).has("more")


@pytest.mark.parametrize(
    "step",
    [
        f"measure; {dial('high = 10')}; value = 10",
        f"measure; {dial('high = 10, tolerance = 1')}; value = 10.5",
        f"measure; {dial('high = 0.3, step = 0.1')}; value = 0.3",
        'measure; answer.form = "entries"; counter = "top"',
        "predict",
        f"{choice(*STATES)}; {HIDE_GUN}",
        f"{CASES}; {HIDE_GUN}",
        f"{choice('ask.blocked = []', '''ask.blocked = ['up']''')}; {HIDE_ASK}",
        f'{choice("ask.angle = 0", "ask.angle = 180")}; cover = ["gun", "top"]',
    ],
)
def test_the_mended_level_passes(tmp_path, step):
    assert main(["check", str(written(tmp_path, step))]) == 0


def test_check_refuses_a_secret_that_an_earlier_step_shows(tmp_path, capsys):
    question = f"{OWN_ANGLE}; {HIDE_ASK}; {dial('high = 180, tolerance = 4')}"
    assert main(["check", str(written(tmp_path, 'do; action = "go"', question))]) == 2
    assert "Step 2: The secret is on show in step 1." in capsys.readouterr().err
    assert main(["check", str(written(tmp_path, f'do; action = "go"; {HIDE_ASK}', question))]) == 0


def test_a_letter_is_not_kept_for_one_step_if_another_asks_for_it(tmp_path):
    axes = choice('ask.axis = "x"', 'ask.axis = "y"')
    angle = f'identify; bench = {{}}; atoms = 99; secret = "ask.angle"; {dial("high = 180")}'
    level = load_level(written(tmp_path, f"{axes}; {HIDE_ASK}", f"{angle}; {HIDE_ASK}"))
    assert "axis" in secrets_at(level, 0).keys("ask") & secrets_at(level, 1).keys("ask")


def test_the_maker_refuses_a_secret_that_the_dial_starts_on(tmp_path):
    experiment = load(written(tmp_path))
    draft = replace(new_draft(experiment), goal="identify", mystery=Mystery("ask", "angle", 180, 6, False))
    assert goal_problem(draft) == ""
    assert "already won" in goal_problem(draft.edited(bench=experiment.with_settings("ask", angle=3)))


@pytest.mark.parametrize(
    ("low", "high", "step", "stops"),
    [
        (0, 0.3, 0.1, [0, 0.1, 0.2, 0.3]),
        (0.2, 0.3, 0.1, [0.2, 0.3]),
        (-0.7, 0, 0.35, [-0.7, -0.35, 0]),
        (0, 1, 0.3, [0, 0.3, 0.6, 0.9]),
    ],
)
def test_a_dial_keeps_its_last_stop(low, high, step, stops):
    assert Dial(low=low, high=high, step=step).stops == stops


def test_the_slider_stops_where_the_dial_does(tmp_path):
    game = Driver.game(written(tmp_path, f"measure; {dial('low = 0.5, high = 4.5')}; value = 2.5"))
    game.settle()
    game.click("dial")
    game.click("submit")
    game.send()
    assert game.scene.sheet.answer == 2.5
    assert game.scene.attempt.used["misses"] == 0
