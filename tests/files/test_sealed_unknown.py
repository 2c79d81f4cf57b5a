"""A teacher's sealed unknown, and a sealed level, in files, the Python API and the commands."""

import base64
import json
import tomllib
import warnings

import pytest

from folders import TESTS
from spin_arcade import Analyzer, Counter, Experiment, Gun, InputError, load, probabilities, run, save
from spin_arcade.cli.main import main
from spin_arcade.files.experiment_file import experiment_text, with_state_sealed
from spin_arcade.level.level_file import load_level, save_level
from spin_arcade.physics.errors import InputWarning

FIXTURES = TESTS / "fixtures"
SAMPLE = FIXTURES / "format-2" / "sealed-unknown.toml"
SEALED_LEVEL = FIXTURES / "format-1" / "sealed-level.toml"
GUNS = [Gun("z+"), Gun("random"), Gun("spins-3"), Gun("|+x> + 2i|-x>"), Gun({"z+": 7, "x-": 3})]
GUNS += [Gun((1, 0.123456789j), basis=basis) for basis in "xyz"]


def measuring(gun, spin="1/2"):
    devices = {"gun": gun, "ask": Analyzer("n", polar=50, azimuth=20, up="top"), "top": Counter()}
    return Experiment(devices, spin).with_wire("gun", "to", "ask")


def test_the_stored_sample_still_fires_its_state():
    sample = load(SAMPLE)
    assert probabilities(sample)["top"] == pytest.approx(9 / 25)
    assert probabilities(sample.with_settings("first", axis="y"))["top"] == pytest.approx(49 / 50)


@pytest.mark.parametrize("plain", [*map(measuring, GUNS), measuring(Gun((1, 2, 3j), basis="z"), "1")])
def test_a_sealed_state_fires_as_it_did_and_survives_its_file(plain, tmp_path):
    sealed = with_state_sealed(plain)
    save(sealed, tmp_path / "a.toml")
    opened = load(tmp_path / "a.toml")
    assert opened == sealed
    for engine in ("exact", "events"):
        assert run(opened, 300, 1, engine) == run(plain, 300, 1, engine)


def test_sealed_files_look_alike_whatever_they_hold():
    files = [tomllib.loads(experiment_text(with_state_sealed(measuring(gun)))) for gun in GUNS * 2]
    seals = [file["devices"]["gun"].pop("sealed") for file in files]
    assert all(file == files[0] for file in files)
    assert len(set(seals)) == len(seals)
    assert len(set(map(len, seals))) == 1
    assert not any(b"state" in base64.b64decode(seal) for seal in seals)
    assert len({repr(with_state_sealed(measuring(gun))) for gun in GUNS}) == 1


def test_only_a_file_with_a_seal_is_closed_to_older_releases():
    sample = load(SAMPLE)
    for experiment in (sample, sample.with_settings("gun", state="z+")):
        assert tomllib.loads(experiment_text(experiment))["format"] == 2
    assert tomllib.loads(experiment_text(measuring(Gun("z+"))))["format"] == 1


def test_a_changed_or_missing_seal_is_refused(tmp_path):
    text, path = SAMPLE.read_text(), tmp_path / "a.toml"
    start = text.index('"""') + 4
    for at in range(start, start + 90, 7):
        path.write_text(text[:at] + "AB"[text[at] == "A"] + text[at + 1 :])
        with pytest.raises(InputError, match="sealed text is damaged"):
            load(path)
    path.write_text(text[: text.index("sealed = ")] + text[text.rindex('"""') + 3 :])
    with pytest.raises(InputError, match="sealed text is missing"):
        load(path)
    path.write_text(text.replace('spin = "1/2"', 'spin = "1"'))
    with pytest.raises(InputError, match="is a state of spin 1/2"):
        load(path)


def test_the_commands_count_atoms_but_keep_the_probabilities_back(tmp_path, capsys):
    path = tmp_path / "a.toml"
    save(load(SAMPLE).with_settings("first", axis="n"), path)
    assert main(["run", str(path), "--json", "--seed", "1"]) == 0
    out, err = capsys.readouterr()
    top = json.loads(out)["counters"]["top"]
    assert top["probability"] is None
    assert abs(top["count"] - 360) < 60
    assert "sealed unknown" in err
    for command in (["run"], ["sweep", "--vary", "first.polar=0:90:45"]):
        for form in ([], ["--csv"]):
            assert main([*command, str(path), *form]) == 0
            assert "0." not in capsys.readouterr().out


def test_a_sealed_level_says_that_its_bench_is_blanked(tmp_path, capsys):
    with pytest.warns(InputWarning, match="This level is sealed"):
        shown = load(SEALED_LEVEL)
    save(shown, tmp_path / "shown.toml")
    outputs = []
    for path in (SEALED_LEVEL, tmp_path / "shown.toml"):
        assert main(["run", str(path), "--json", "--seed", "1"]) == 0
        outputs.append(capsys.readouterr())
    assert outputs[0].out == outputs[1].out
    assert ["This level is sealed" in output.err for output in outputs] == [True, False]


def test_a_deck_that_shows_a_sealed_level_says_so(tmp_path, capsys):
    (tmp_path / "level.toml").write_bytes(SEALED_LEVEL.read_bytes())
    (tmp_path / "deck.toml").write_text('[[steps]]\nbench = "level.toml"\n')
    assert main(["check", str(tmp_path / "deck.toml")]) == 0
    assert "This level is sealed" in capsys.readouterr().err


def test_an_open_level_loads_without_a_word(tmp_path):
    save_level(load_level(SEALED_LEVEL), tmp_path / "open.toml")
    with warnings.catch_warnings(action="error"):
        assert load(tmp_path / "open.toml") == load_level(SEALED_LEVEL).bench


def test_render_shows_the_first_step_and_not_the_state_that_it_replaces(tmp_path):
    pictures = []
    for secret in ("y+", "z-"):
        first = '[[level.steps]]\ngoal = "do"\nbrief = "Fire."\naction = "go"\nbench.gun.state = "x+"\n'
        (tmp_path / "a.toml").write_text(experiment_text(measuring(Gun(secret))) + first)
        save_level(load_level(tmp_path / "a.toml"), tmp_path / "a.toml", sealed=True)
        command = ["render", str(tmp_path / "a.toml"), "--seconds", "0", "--seed", "1"]
        assert main([*command, "--out", str(tmp_path / "a.png")]) == 0
        pictures.append((tmp_path / "a.png").read_bytes())
    assert pictures[0] == pictures[1]
