"""Until an atom is fired, nothing that a player can see, hear or save depends on a secret."""

import random
import zlib
from dataclasses import replace

import pytest
import tomli_w

from benches import CASES, random_bench
from campaign_levels import entry
from driver import Driver
from panels import words
from spin_arcade import Analyzer, Counter, Magnet
from spin_arcade.analysis import secrecy
from spin_arcade.analysis.needles import Needles
from spin_arcade.analysis.notebook import NotebookEntry, Point
from spin_arcade.analysis.quantities import End
from spin_arcade.analysis.report import notebook_csv, plot_csv
from spin_arcade.cli.main import main
from spin_arcade.files.experiment_file import experiment_data, save, with_state_sealed
from spin_arcade.level.changes import apply_changes
from spin_arcade.level.level_file import level_text, load_level
from spin_arcade.level.play.attempt import Attempt
from spin_arcade.level.play.hiding import secrets_at
from spin_arcade.physics import states
from spin_arcade.physics.spin import EXITS
from spin_arcade.scenes.bench import tuning
from spin_arcade.scenes.bench.apparatus import Apparatus
from spin_arcade.scenes.bench.editing import pointer
from spin_arcade.view.bench.parts import Part, parts_of

INSTRUMENTS = {
    "arrows": "f2",
    "probe": "f3",
    "paths": "f4",
    "statistics": "f5",
    "sweep": "f6",
    "notebook": "f7",
}
PRESSED = ("theory", "next", "numbers", "settling", "repeats", "average", "compare", "plot", "expectation")
COVER = {"cover": ["split", "join"]}


def experiment_for(seed):
    """A random experiment behind an interferometer that has a magnet on one arm."""
    rest = random_bench(seed, size=2).with_watch(False)
    arms = dict.fromkeys(EXITS[rest.spin], "join") | {"up": "turn"}
    front = {
        "split": Analyzer("y", **arms),
        "turn": Magnet("y", time=9, to="join"),
        "join": Analyzer("theta", angle=30, up=rest.gun.to, down="spare"),
        "spare": Counter(),
    }
    return replace(rest, devices=rest.devices | front).with_settings("gun", to="split", state="x+", basis="x")


def choice(hidden, first, second, **more):
    options = [{"label": "A", "bench": first}, {"label": "B", "bench": second}]
    step = {"goal": "identify", "atoms": 99, "fresh": False, "answer": {"form": "choice", "options": options}}
    return hidden, [(changes, step | more) for changes in (first, second)]


def dial(name, key, values):
    answer = {"form": "dial", "high": 99, "tolerance": 2}
    step = {"goal": "identify", "atoms": 99, "fresh": False, "secret": f"{name}.{key}", "answer": answer}
    return [name], [({name: {key: value}}, step) for value in values]


def kinds_of_secret(seed, spin):
    """For each kind, the devices to hide, and two values: each a change to the experiment, with a step."""
    rng = random.Random(seed)
    numbers, lit = rng.sample(range(99), 2), rng.choice(EXITS[spin])
    typed = [rng.uniform(0.1, 1) for _ in EXITS[spin]]
    tilted = {"axis": "n", "polar": rng.uniform(0, 180), "azimuth": rng.uniform(0, 360)}
    measure = {"goal": "measure", "answer": {"form": "entries"}}
    chore = {"goal": "do", "action": "one"}
    return {
        "state": choice(
            ["gun"], {"gun": {"state": rng.choice(["y+", "z-", "random"])}}, {"gun": {"state": typed}}
        ),
        "magnet axis": choice(["turn"], {"turn": {"axis": "y"}}, {"turn": {"axis": rng.choice("xz")}}),
        "analyzer axis": choice(["split"], {"split": {"axis": "y"}}, {"split": tilted}),
        "angle": dial("join", "angle", numbers),
        "dial": dial("turn", "time", [0, 1 + numbers[0]]),
        "hidden lamp": choice(["split"], {"split": {"watch": []}}, {"split": {"watch": [lit]}}),
        "covered lamp": choice([], {"split": {"watch": []}}, {"split": {"watch": [lit]}}, **COVER),
        "covered shutter": choice([], {"split": {"blocked": []}}, {"split": {"blocked": [lit]}}, **COVER),
        "covered magnet": choice([], {"turn": {"axis": "y"}}, {"turn": tilted}, **COVER),
        "covered Watch": choice([], {"watch": False}, {"watch": True}, **COVER),
        "measured value": ([], [({}, measure | {"value": number}) for number in numbers]),
        "measured share": ([], [({}, measure | {"counter": name}) for name in ("spare", "c0")]),
        "sealed state": ([], [({"gun": {"state": state}}, chore) for state in ("y+", typed)]),
        "unknown state": ([], [({"gun": {"state": "unknown-1"}}, chore)] * 2),
    }


def look(game):
    """The picture, and every control with its place and its tooltip."""
    picture = zlib.crc32(game.picture().get_buffer())
    return picture, [(spot.id, tuple(spot.rect), spot.tip) for spot in game.app.ui.hotspots.values()]


def explore_devices(game):
    game.settle()
    yield "screen", look(game)
    experiment = game.bench.experiment
    for name in ("gun", "split", "turn", "join"):
        for part in (Part(name, "mixer"), *parts_of(name, experiment.devices[name], experiment.spin)):
            game.move(part)
            yield f"tooltip {part}", game.app.ui.tip
        game.click(Part(name))
        yield f"selected {name}", look(game)
        if game.bench.selection:
            game.key("escape")


def explore_goggles(game):
    """The globes, those that pointing brings up too, and the needles that atoms would have."""
    game.key("v")
    game.settle()
    view = game.bench.view
    assert view.display.goggles
    for wire in view.tracks.wired:
        if wire.source in ("gun", "split", "turn", "join"):
            game.move(view.camera.to_screen(view.tracks[wire].point(0.5)))
            game.send()
            yield f"goggles on {wire}", look(game)
    yield "goggles in the magnet", Needles(view.sight.known).inside("turn", 0.5)
    game.key("v")


def explore_panels(game):
    for name, key in INSTRUMENTS.items():
        if name not in game.bench.permissions.instruments:
            continue
        game.key(key)
        game.settle()
        pressed, panel = set(), game.scene.dock.open
        while True:
            plot = getattr(panel, "plot", None)
            yield f"{name} after {sorted(pressed)}", (look(game), plot and plot_csv(plot))
            ids = [one for one in game.app.ui.hotspots if one.startswith(f"{name}:") and one not in pressed]
            ids = sorted((one for one in ids if one.endswith(PRESSED)), key=lambda one: "theory" not in one)
            if not ids:
                break
            pressed.add(ids[0])
            game.click(ids[0])


def exports(path, known):
    row = NotebookEntry(known, 1, (Point(0, {End("spare"): 5}),), time="noon")
    yield "notebook", notebook_csv([row])
    if not known.experiment.gun.sealed:  # or the file must carry that seal, which differs
        yield "sealed level", level_text(load_level(path), sealed=True).partition("[level]")[0]
    sheet, picture = path.parent.parent / "sheet.html", path.parent.parent / "picture.png"
    assert main(["worksheet", str(path.parent), "--out", str(sheet)]) == 0
    assert main(["render", str(path), "--out", str(picture), "--seconds", "0", "--seed", "1"]) == 0
    yield "worksheet", zlib.crc32(sheet.read_bytes())
    yield "render", zlib.crc32(picture.read_bytes())


def observe(path):
    """All that the level at `path` shows, on its own screen and with every instrument of the laboratory."""
    game, level = Driver.game(path), load_level(path)
    sounds = []
    game.app.sound.play = lambda *sound: sounds.append(sound)
    yield from explore_devices(game)
    yield from explore_panels(game)
    yield from exports(path, game.bench.known)
    assert game.bench.simulation.tally.fired == 0
    yield "sounds", sounds
    game.scene.go_back()
    game.settle()
    yield "map", look(game)
    save(level.bench, path.parent.parent / "lab.toml")
    lab = Driver.game(path.parent.parent / "lab.toml")
    lab.bench.secrets = secrets_at(level)
    yield from explore_goggles(lab)
    yield from ((f"laboratory {what}", seen) for what, seen in explore_panels(lab))


def differences(kind, seed, tmp_path, monkeypatch):
    """The names of the things that differ between two values of a secret."""
    experiment = experiment_for(seed)
    hidden, cases = kinds_of_secret(seed, experiment.spin)[kind]
    seen = []
    for number, (changes, step) in enumerate(cases):
        # One name stands for two states, as a player can read the name.
        monkeypatch.setitem(states._UNKNOWNS, "unknown-1", states._UNKNOWNS[f"spins-{2 + number}"])
        monkeypatch.setenv("SPIN_ARCADE_HOME", str(tmp_path / f"home{number}"))
        true = apply_changes(experiment, changes)
        true = with_state_sealed(true) if kind == "sealed state" else true
        allow = {"hidden": hidden, "instruments": ["statistics", "sweep", "notebook"], "open": ["d0"]}
        level = {"allow": allow, "steps": [step | {"brief": "Which?"}]}
        path = tmp_path / "chapter" / "level.toml"
        path.parent.mkdir(exist_ok=True)
        path.write_text(tomli_w.dumps(experiment_data(true) | {"level": level}), "utf-8")
        seen.append(list(observe(path)))
    return [first[0] for first, second in zip(*seen, strict=False) if first != second]


@pytest.mark.parametrize(("seed", "kind"), list(enumerate(kinds_of_secret(0, "1/2"))))
def test_two_values_of_a_secret_look_the_same(kind, seed, tmp_path, monkeypatch):
    assert differences(kind, seed, tmp_path, monkeypatch) == []


def true_mixers(monkeypatch):
    known = Apparatus.known.fget

    def leaking(apparatus):
        vars(known(apparatus))["mixers"] = apparatus.simulation.network.mixers
        return known(apparatus)

    monkeypatch.setattr(Apparatus, "known", property(leaking))


def true_lamps(monkeypatch):
    monkeypatch.setattr(secrecy, "SWITCHES", frozenset())


def true_dials(monkeypatch):
    monkeypatch.setattr(secrecy, "SETTINGS", set(secrecy.SETTINGS) - {"time"})


def true_tooltips(monkeypatch):
    monkeypatch.setattr(pointer, "tip_for", lambda bench, _: str(bench.history.current.devices["turn"]))


def true_theory(monkeypatch):
    monkeypatch.setattr(secrecy, "has_unknown", lambda state: False)


@pytest.mark.parametrize(
    ("leak", "kind", "places"),
    [
        (true_mixers, "magnet axis", ["screen"]),
        (true_lamps, "hidden lamp", ["screen", "notebook", "sealed level", "render"]),
        (true_dials, "dial", ["worksheet", "laboratory probe", "goggles"]),
        (true_tooltips, "dial", ["tooltip"]),
        (true_theory, "unknown state", ["statistics", "laboratory probe", "laboratory paths", "goggles on"]),
    ],
)
def test_a_leak_that_is_put_back_is_caught(leak, kind, places, tmp_path, monkeypatch):
    leak(monkeypatch)
    found = differences(kind, 1, tmp_path, monkeypatch)
    assert [place for place in places if not any(what.startswith(place) for what in found)] == []


def test_a_mixer_does_not_tell_which_magnet_was_drawn(tmp_path, monkeypatch):
    looks = {}
    for seed in range(6):
        monkeypatch.setenv("SPIN_ARCADE_HOME", str(tmp_path / str(seed)))  # A saved secret would be resumed.
        game = Driver.game(CASES / "levels" / "hidden-magnet.toml", seed=seed)
        game.settle()
        looks[game.bench.history.current.devices["m"].axis] = look(game)
    assert looks["y"] == looks["z"]
    assert "Mixer" in words(game)


def test_no_instrument_shows_a_share_until_it_has_been_measured():
    game = Driver.game(CASES / "levels" / "measured-share.toml")
    game.key("f5")
    game.settle()
    game.click("statistics:theory")
    assert "Theory" not in words(game)
    assert not game.bench.view.display.marks
    assert game.bench.known.beam_state("s", "up") is None
    game.click("entry:0:0")
    game.type("0.671")
    game.click("submit")
    assert game.scene.attempt.won
    assert game.bench.known.intensity("s", "up") == pytest.approx(0.671, abs=1e-3)


def level_with(tmp_path, name, changes, level):
    path = tmp_path / name / "chapter" / "level.toml"
    path.parent.mkdir(parents=True)
    experiment = apply_changes(load_level(CASES / "levels" / "hidden-magnet.toml").bench, changes)
    path.write_text(tomli_w.dumps(experiment_data(experiment) | {"level": level}), "utf-8")
    return path


def test_a_bet_does_not_tell_whether_a_hidden_magnet_loses_atoms(tmp_path):
    level, seen = {"allow": {"hidden": ["m"]}, "steps": [{"goal": "predict", "brief": "Where?"}]}, []
    for axis in "zy":
        path = level_with(tmp_path, axis, {"m": {"axis": axis}}, level)
        game = Driver.game(path)
        game.settle()
        seen.append((look(game), dict(exports(path, game.bench.known))))
    assert seen[0] == seen[1]
    top, bottom = game.scene.attempt.step.truth(game.scene.attempt.bench)
    assert game.scene.attempt.step.miss(game.scene.attempt.bench, (top - 0.04, bottom - 0.04, 0.08))
    for name, share in (("a", top), ("b", bottom)):
        game.scene.sheet.split.set(name, share)
    game.send()
    game.click("submit")
    assert game.scene.attempt.verdict.right


def test_a_lamp_cannot_be_used_to_feel_for_a_covered_watch(tmp_path):
    _, cases = choice([], {"watch": False}, {"watch": True}, cover=["s", "j"])
    seen = []
    for number, (changes, step) in enumerate(cases):
        level = {"allow": {"controls": ["one", "lamps", "watch"]}, "steps": [step | {"brief": "Which?"}]}
        game = Driver.game(level_with(tmp_path, str(number), changes, level))
        game.settle()
        tuning.toggle_lamp(game.bench, "j", "up")
        game.key("w")
        seen.append(game.bench.experiment)
        assert game.bench.history.current.watch == changes["watch"]
    assert seen[0] == seen[1]


def test_a_verdict_lifts_the_cover():
    bomb = entry("the-bomb-test")
    seed = next(seed for seed in range(20) if Attempt(bomb.level, seed).secret.value == "Live")
    game = Driver.game(bomb.path, seed=seed)
    true, view = game.bench.history.current, game.bench.view
    assert true.is_blocked("split", "down") and not view.sight.known.experiment.is_blocked("split", "down")
    game.scene.play.submit()
    assert view.sight.known.experiment == true


def test_a_setting_that_the_player_may_change_stays_on_show():
    level = load_level(CASES / "levels" / "hidden-magnet.toml")
    level = replace(level, allow=replace(level.allow, open=("m.time",)))
    shown = secrecy.Knowledge(level.bench, secrets_at(level)).experiment.devices["m"]
    assert (shown.axis, shown.time) == ("x", 9)


def test_dragging_a_hidden_device_keeps_its_setting_and_the_counts():
    game = Driver.game(CASES / "levels" / "hidden-magnet.toml")
    game.bench.permissions = replace(game.bench.permissions, controls=frozenset({"move", "do1000"}))
    game.settle()
    game.click("do1000")
    before = game.bench.simulation.experiment
    game.move(game.press(Part("m")) + (0, -60))
    during = game.bench.simulation.experiment
    assert during != before and during.same_physics(before)
    assert game.bench.simulation.tally.fired == 400
