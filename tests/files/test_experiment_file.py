import random
import re

import pytest

from benches import CASE_FILES, chain, random_bench
from folders import TESTS
from spin_arcade import Analyzer, Counter, Experiment, Gun, InputError, Magnet, load, probabilities, save

SAMPLE = TESTS / "fixtures" / "format-1" / "experiment.toml"
CLEAN = """format = 1
spin = "1/2"
watch = false

[devices.gun]
kind = "gun"
state = "x-"
to = "split"

[devices.split]
kind = "analyzer"
axis = "theta"
angle = 337.5
up = "turn"
watch = ["up"]

[devices.turn]
kind = "magnet"
axis = "y"
time = 12
to = "top"

[devices.top]
kind = "counter"
at = [1.5, -4]
"""


@pytest.fixture
def edited(tmp_path):
    """Loads CLEAN with one piece of text replaced."""

    def edited(old="", new=""):
        assert old in CLEAN
        path = tmp_path / "bench.toml"
        path.write_text(CLEAN.replace(old, new, 1), "utf-8")
        return load(path)

    return edited


def test_the_format_1_sample_opens():
    devices = {
        "gun": Gun((1, 1 - 2j, -0.5), basis="z", to="split", label="Oven", at=(1, 4)),
        "split": Analyzer("theta", angle=337.5, up="turn", zero="last", down="last", watch={"up"}, at=(4, 4)),
        "turn": Magnet("n", polar=60, azimuth=45, time=12.5, to="last", at=(7, -1.5)),
        "last": Analyzer("y", up="top", zero="middle", blocked={"down"}, at=(10, 4)),
        "top": Counter(label="Winners", at=(13, 2)),
        "middle": Counter(at=(13, 4)),
    }
    assert load(SAMPLE) == Experiment(devices, "1", title="Café à 30°")


FORGIVEN = {
    "format = 1": ["", 'Format = "1"', "format = 1.0"],
    '"1/2"': ["0.5", '"½"', "½", "1/2", '"0,5"', "0,5", '" 1 / 2 "'],
    "false": ["False", '"no"', "OFF", "0"],
    "[devices.split]": ["[Devices.split]", "[ DEVICES . split ]", '[" devices ".split]'],
    '"x-"': ['"X−"', "x–", '"x -"', '"-x"', '"X down"'],
    'to = "split"': ['TO = " Split "', "to = split  # next", "\t'to '='SPLIT'"],
    '"analyzer"': ['"analyser"', '" Analyser "', "ANALYZER"],
    '"theta"': ['"θ"', "θ", '"Θ"', "ϑ", '"Theta"'],
    "337.5": ['"337.5"', '"337,5°"', "337,5", "−22,5 °", "-22.5", "697.5", '"−22½º"', "337.5 degrees"],
    '["up"]': ['"up"', '["UP "]', "[up]", '["up", "up",]'],
    "12": ['"12"', "12.0", "012", '"72/6"', "１２"],
    "[1.5, -4]": ['["1,5", "−4"]', "[1½, −4]"],
}


@pytest.mark.parametrize(("old", "new"), [(old, new) for old, forms in FORGIVEN.items() for new in forms])
def test_forgiven_spellings_give_the_same_bench(edited, old, new):
    assert edited(old, new) == edited()


def test_a_whole_file_in_capitals_gives_the_same_result(edited):
    assert probabilities(edited(CLEAN, CLEAN.upper())) == {"TOP": probabilities(edited())["top"]}


@pytest.mark.parametrize("state", ["[3, -4]", "[0.6, −0.8]", '["0,6", "−0,8"]', "[3i/5, -4i/5]"])
def test_amplitudes_may_be_plain_numbers(edited, state):
    expected = probabilities(edited('"x-"', '["3/5", "-4/5"]'))
    assert probabilities(edited('"x-"', state)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("old", "new", "where", "cause"),
    [
        ("format = 1", "format = 3\nnovelty = 1", "line 1: format", "newer than this program reads"),
        ("spin =", "spn =", "line 2: spn", 'Did you mean "spin"?'),
        ('"1/2"', '"3/2"', "line 2: spin", 'The spin is "1/2" or "1"'),
        ("false", "perhaps", "line 3: watch", "Expected true or false"),
        ("angle", "angel", "line 13: devices.split.angel", 'Did you mean "angle"?'),
        ("angle", "θ", "line 13: devices.split.theta", "Write angle ="),
        ("angle = 337.5", "", "line 10: devices.split", '"angle" is missing'),
        ("angle = 337.5", "angle = 1\nAngle = 2", "line 14: devices.split.Angle", "the same setting"),
        ('kind = "magnet"', 'knid = "magnet"', "line 18: devices.turn.knid", 'Did you mean "kind"?'),
        ('"magnet"', '"magent"', "line 18: devices.turn.kind", 'Did you mean "magnet"?'),
        ('"turn"', '"trun"', "line 14: devices.split.up", 'Did you mean "turn"?'),
        ('"turn"', '["turn", "top"]', "line 14: devices.split.up", "An exit has one wire"),
        ('"top"', '"split"', "line 10: devices.split", "loop (split → turn → split)"),
        ('"top"', '"gun"', "line 21: devices.turn.to", "The gun has no input"),
        ('"gun"\nstate = "x-"', '"magnet"\naxis = "x"', "bench.toml", "no gun"),
        ('"counter"', '"gun"', "line 23: devices.top", "A bench has one gun"),
        ('"x-"', "[0, 0]", "line 7: devices.gun.state", "all zero"),
        ('"x-"', "[1, 0, 0]", "line 7: devices.gun.state", "needs 2 amplitudes, not 3"),
        ('"x-"', "[0,6, 0,8]", "line 7: devices.gun.state", "a decimal comma needs quotes"),
        ('"x-"', '"1, i"', "line 7: devices.gun.state", "as a list"),
        ('"x-"', '["9**9**9", 1]', "line 7: devices.gun.state", "too large"),
        ('"x-"', '"z0"', "line 7: devices.gun.state", "needs spin 1"),
        ("337.5", "nan", "line 13: devices.split.angle", "finite number"),
        ("337.5", '"NaN"', "line 13: devices.split.angle", "finite number"),
        ("337.5", '"pi/2"', "line 13: devices.split.angle", "Angles are in degrees"),
        ('up = "turn"', 'zero = "turn"', "line 14: devices.split.zero", 'no "zero" exit'),
        ('["up"]', '["zero"]', "line 15: devices.split.watch", 'no "zero" exit'),
        ("12", "100", "line 20: devices.turn.time", "from 0 to 99"),
        ("[1.5, -4]", "[1,5, -4]", "line 25: devices.top.at", "a decimal comma needs quotes"),
        ("at = [1.5, -4]", "spin = 1", "line 25: devices.top.spin", "Move it above the first device"),
    ],
)
def test_a_wrong_file_gets_one_message_with_place_and_cause(edited, old, new, where, cause):
    with pytest.raises(InputError) as refusal:
        edited(old, new)
    assert "bench.toml" in str(refusal.value)
    assert f"{where}: " in str(refusal.value)
    assert cause in str(refusal.value)


def test_the_device_limit(edited, tmp_path):
    largest = chain(498, "1").with_positions({f"a{number}": (number, 0.5) for number in range(498)})
    save(largest, tmp_path / "largest.toml")
    assert load(tmp_path / "largest.toml") == largest
    counters = "".join(f'[devices.c{number}]\nkind = "counter"\n' for number in range(497))
    with pytest.raises(InputError, match="at most 500 devices, not 501"):
        edited("[devices.top]", counters + "[devices.top]")


def test_save_then_load_changes_nothing(tmp_path):
    path = tmp_path / "bench.toml"
    for seed in range(100):
        rng = random.Random(seed)
        bench = random_bench(seed, size=1 + seed % 9)
        bench = bench.with_positions({name: (rng.uniform(-9, 9), rng.randrange(9)) for name in bench.devices})
        bench = bench.with_settings("d0", label="".join(rng.choices("a “\"'\\#=θ\n\t\x1b👩", k=seed % 7)))
        save(bench, path)
        assert load(path) == bench
        assert list(load(path).devices) == list(bench.devices)


def test_names_that_look_alike_and_extreme_amplitudes_survive_saving(tmp_path):
    devices = {
        "my gun.1": Gun((1e-300 - 1e22j, 5e-324j, 1.7e308), to="analyser"),
        "analyser": Analyzer("z", up="A", zero="a", down=""),
        **dict.fromkeys(["a", "A", "", "analyzer"], Counter()),
    }
    save(Experiment(devices, "1"), tmp_path / "bench.toml")
    assert load(tmp_path / "bench.toml") == Experiment(devices, "1")


PIECES = [
    *"[]{}=,.\"'#\n\\ -−θ“\0",
    *("[[devices]]", "[devices]", "devices = 1", "[]", "{}", "[[1]]", "{a=1}", "true", "nan", "1e999", '""'),
    *("kind", "state", "at", "watch", "zero", "gun", "1e308", "1979-05-27", "9" * 150, '"""', '"\\ud800"'),
]


def mutated(rng, text):
    tokens = re.findall(r'"[^"\n]*"|\[[^\]\n]*\]|[\w.]+|[\s\S]', text)
    for _ in range(rng.randint(1, 3)):
        words = [index for index, token in enumerate(tokens) if token not in " =\n"]
        index = rng.choice(words) if rng.random() < 0.8 else rng.randrange(len(tokens))
        tokens[index] = rng.choice([rng.choice(PIECES), tokens[rng.choice(words)], ""])
    data = bytearray("".join(tokens).encode(rng.choice(["utf-8", "utf-8", "utf-16", "cp1252"]), "replace"))
    if rng.random() < 0.15:
        data[rng.randrange(len(data))] = rng.randrange(256)
    return data[: rng.randrange(len(data))] if rng.random() < 0.1 else data


def test_a_mangled_file_is_a_working_bench_or_one_clear_refusal(tmp_path):
    rng = random.Random(0)
    texts = [path.read_text("utf-8") for path in CASE_FILES if path.stat().st_size < 1000]
    path = tmp_path / "mangled.toml"
    opened = 0
    for _ in range(2000):
        path.write_bytes(mutated(rng, rng.choice([CLEAN, SAMPLE.read_text("utf-8"), rng.choice(texts)])))
        try:
            bench = load(path)
        except InputError as refusal:
            assert str(refusal).startswith(str(path))
            assert str(refusal).isprintable()
        else:
            opened += 1
            assert 0 <= sum(probabilities(bench).values()) <= 1 + 1e-9
    assert 50 < opened < 1000
