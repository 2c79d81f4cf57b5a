"""States and numbers as users type them, in files, the gun's dialog and the levels."""

import json

import pytest

from driver import Driver
from panels import words
from spin_arcade import InputWarning, load, probabilities
from spin_arcade.cli.main import main
from spin_arcade.files.resources import LEVELS
from spin_arcade.level.answers import Entries
from spin_arcade.level.level_file import load_level
from spin_arcade.level.proof.level_proof import prove
from spin_arcade.physics.errors import InputError
from spin_arcade.view.bench.parts import Part


def bench_file(folder, state, axis="z"):
    path = folder / "typed.toml"
    path.write_text(
        f'[devices]\ngun = {{ kind = "gun", state = {state}, basis = "z", to = "ask" }}\n'
        f'ask = {{ kind = "analyzer", axis = "{axis}", up = "top" }}\ntop = {{ kind = "counter" }}\n',
        encoding="utf-8",
    )
    return path


def click(game, *targets):
    for target in targets:
        game.click(target)
        game.settle()


def fill(game, field, text):
    click(game, field)
    game.key("ctrl+a")
    game.type(text)


def reading(game):
    return game.app.overlays[-1].form.reading(game.bench.experiment.spin)


def top(game):
    return probabilities(game.bench.experiment)["top"]


@pytest.mark.parametrize(
    ("state", "axis", "chance"), [('"3|+z> + 4i|-z>"', "z", 0.36), ('["1", "e⁽i*pi/3)"]', "x", 0.75)]
)
def test_kets_and_a_dead_caret_run_without_a_word(tmp_path, capsys, state, axis, chance):
    assert main(["run", str(bench_file(tmp_path, state, axis)), "--json"]) == 0
    output = capsys.readouterr()
    assert json.loads(output.out)["counters"]["top"]["probability"] == pytest.approx(chance)
    assert not output.err


def test_amplitudes_in_per_cent_are_read_so_with_a_warning_everywhere(tmp_path, capsys):
    path, advice = bench_file(tmp_path, '["70%", "30%"]'), '{ "z+" = "70%", "z-" = "30%" }'
    assert main(["run", str(path), "--json"]) == 0
    output = capsys.readouterr()
    assert json.loads(output.out)["counters"]["top"]["probability"] == pytest.approx(49 / 58)
    (line,) = output.err.splitlines()
    assert all(part in line for part in ("warning", "typed.toml", "line 2", advice))
    with pytest.warns(InputWarning, match=advice.replace("+", r"\+")):
        load(path)
    assert advice in Driver.game(path).notices


def test_kets_are_offered_only_on_request_and_said_back(tmp_path):
    game = Driver.game(bench_file(tmp_path, '"random"'))
    click(game, Part("gun"), "gun:type")
    assert not game.has("gun:kets")
    click(game, "gun:kind:kets")
    fill(game, "gun:kets", "3|+z> + 4i")
    click(game, "gun:use")
    assert "exactly one ket" in game.app.overlays[-1].problem
    click(game, "gun:kets")
    game.key("end")
    click(game, "gun:ket:z:down")
    assert reading(game).words == "(3/5)|+z⟩ + (4i/5)|−z⟩"
    game.key("return")
    assert top(game) == pytest.approx(0.36)


def test_a_mixture_is_typed_line_by_line_and_comes_back_as_typed(tmp_path):
    game = Driver.game(bench_file(tmp_path, '"random"'))
    click(game, Part("gun"), "gun:type", "gun:kind:mixture", "gun:add", "gun:drop:1")
    fill(game, "gun:weight:1", "3/10")
    fill(game, "gun:share:1", "|+x>")
    click(game, "gun:use")
    assert top(game) == pytest.approx(0.85)
    typed = game.bench.experiment
    click(game, Part("gun", "state"))
    assert reading(game).words == "70% Z up, 30% |+x⟩"
    click(game, "gun:use")
    assert game.bench.experiment == typed


def test_amplitudes_may_be_in_the_y_basis_and_per_cent_is_queried(tmp_path):
    game = Driver.game(bench_file(tmp_path, '"random"'))
    click(game, Part("gun"), "gun:type", "gun:basis:y")
    fill(game, "gun:amplitude:up", "50%")
    fill(game, "gun:amplitude:down", "50%")
    assert "choose Mixture" in reading(game).doubt
    click(game, "gun:use")
    assert top(game) == pytest.approx(1)


def test_the_dialog_does_not_work_out_an_unknown_in_a_mixture(tmp_path):
    game = Driver.game(bench_file(tmp_path, '"random"'))
    click(game, Part("gun"), "gun:type", "gun:kind:mixture")
    assert reading(game).chances
    fill(game, "gun:share:0", "Unknown 1")
    assert (reading(game).words, reading(game).chances) == ("70% Unknown 1, 30% Z down", ())


@pytest.mark.parametrize("typed", ["750,000", "750 000", "750.000", "7,5e5", "3*250,000"])
def test_a_large_answer_is_right_however_its_thousands_are_marked(typed):
    step = load_level(LEVELS / "9-the-full-theory" / "error-bars.toml").steps[-1]
    form = step.answer
    assert form.miss(((typed,),), form.value(step.value)) is None
    assert form.miss(((typed,),), form.value(87_000))


def test_a_small_answer_keeps_its_decimal_comma_and_a_doubtful_one_costs_no_miss():
    assert Entries().miss((("86,603",),), (("2√1875",),)) is None
    with pytest.raises(InputError, match="could mean two things"):
        Entries(variable="t").miss((("cos t/2",),), (("cos(t/2)",),))


@pytest.mark.parametrize("typed", ["750,000", "750 000"])
def test_a_number_field_reads_thousands(typed):
    game = Driver.game(LEVELS / "presets" / "03-magnet.toml")
    click(game, "sweep")
    fill(game, "sweep:atoms", typed)
    game.key("return")
    assert game.scene.dock.panels["sweep"].atoms == 750_000


LEVEL = """
[devices]
gun = {{ kind = "gun", state = {state}, to = "ask" }}
ask = {{ kind = "analyzer", axis = "z", up = "top", down = "bottom" }}
top = {{ kind = "counter" }}
bottom = {{ kind = "counter" }}
[[level.steps]]
goal = "identify"
brief = "What share is Z-up?"
allow = {{ hidden = ["gun"], controls = ["do1000"] }}
secret = "gun.state"
fresh = {fresh}
atoms = 2000
answer = {{ form = "dial", high = 100, unit = "%", tolerance = 3, mixture = {mixture} }}
"""


def level_file(folder, state='{ "z+" = 7, "z-" = 3 }', fresh="false", mixture='["z+", "|-z>"]'):
    path = folder / "oven.toml"
    path.write_text(LEVEL.format(state=state, fresh=fresh, mixture=mixture))
    return path


@pytest.mark.parametrize("fresh", ["true", "false"])
def test_the_share_is_found_from_the_counts(tmp_path, fresh):
    path = level_file(tmp_path, fresh=fresh)
    assert not prove(load_level(path), trials=60).problems
    game = Driver.game(path)
    game.settle()
    click(game, "do1000", "do1000")
    fill(game, "dial:number", f"{game.bench.simulation.tally.counts['top'] / 20:.0f}%")
    game.key("return")
    click(game, "submit")
    assert game.scene.play.attempt.won


@pytest.mark.parametrize(
    ("state", "answer"), [('"random"', "50%"), ('"30% z-, 70% z+"', "70%"), ('"z-"', "0%")]
)
def test_the_share_is_that_of_the_beam_however_it_is_written(tmp_path, state, answer):
    assert load_level(level_file(tmp_path, state)).answers() == [answer]


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"state": '"x+"'}, "no mixture of"),
        ({"mixture": '["z+"]'}, "names two states"),
        ({"mixture": '["z+", "|+z>"]'}, "are the same"),
        ({"mixture": '["z+", "q-"]'}, 'no state "q-"'),
    ],
)
def test_a_mixture_that_cannot_be_asked_for_is_refused(tmp_path, settings, cause):
    with pytest.raises(InputError, match=cause):
        load_level(level_file(tmp_path, **settings))


def test_the_instruments_show_a_mixture_as_one(tmp_path):
    game = Driver.game(bench_file(tmp_path, '{ "z+" = 0.7, "|+x>" = "30%" }', "x"))
    said = {}
    for key in ("arrows", "paths", "probe"):
        click(game, key)
        said[key] = words(game)
    assert "A mixture has no one arrow" in said["arrows"]
    assert all(text in said["paths"] for text in ("fired as Z up", "chance 65%", "atoms are a mixture"))
    assert "A mixture" in said["probe"]
