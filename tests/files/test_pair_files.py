"""A pair gun's states, as they are named, typed, stored and kept secret."""

import tomllib

import pytest
from pytest import approx

from benches import CASES, case, two_stations
from folders import TESTS
from spin_arcade import Analyzer, Gun, InputError, coincidences, correlation, load, save
from spin_arcade.analysis.secrecy import Knowledge, Secrets
from spin_arcade.analysis.state_words import state_reading
from spin_arcade.files.experiment_file import experiment_text, with_state_sealed
from spin_arcade.level.level_file import load_level
from spin_arcade.level.secrets import own_secret
from spin_arcade.physics.pair_states import PAIR_NAMES
from spin_arcade.physics.states import density

SAMPLE = TESTS / "fixtures" / "format-2" / "pair.toml"
SINGLET = [0, 1, -1, 0]
TYPED = ["|+z,-x> + 2i|-z,+y>", ["1", "i/2", "0", "-1"], {"singlet": "70%", "z+,x-": "30%"}, "y+,z-"]


def fired(state, spin="1/2", basis="z"):
    return density(two_stations(state, spin=spin, basis=basis).gun.ensemble(spin))


@pytest.mark.parametrize(("spin", "full"), [("1/2", 1), ("1", 2 / 3)])
@pytest.mark.parametrize(
    ("name", "along_xyz"),
    [
        ("singlet", (-1, -1, -1)),
        ("psi+", (1, 1, -1)),
        ("phi+", (1, -1, 1)),
        ("phi-", (-1, 1, 1)),
        ("opposite-x", (-1, 0, 0)),
        ("opposite-y", (0, -1, 0)),
        ("opposite-z", (0, 0, -1)),
        ("opposite", (-1 / 3,) * 3),
        ("random", (0, 0, 0)),
    ],
)
def test_each_named_state_has_its_correlations(name, along_xyz, spin, full):
    found = [correlation(two_stations(name, Analyzer(axis), Analyzer(axis), spin)) for axis in "xyz"]
    assert found == approx([full * value for value in along_xyz])


def test_hardys_state_gives_the_impossible_pair_one_time_in_twelve():
    def chance(alice, bob, *counters):
        return coincidences(two_stations("hardy", Analyzer(alice), Analyzer(bob)))[counters]

    assert chance("z", "z", "a_up", "b_up") == 0
    assert chance("x", "z", "a_down", "b_down") == chance("z", "x", "a_down", "b_down") == 0
    assert chance("x", "x", "a_down", "b_down") == approx(1 / 12)


@pytest.mark.parametrize(
    ("written", "amplitudes"),
    [
        ("|+z,-z> - |-z,+z>", SINGLET),
        ("(|↑↓⟩ − |↓↑⟩)/√2", SINGLET),
        ("|+>_1|->_2 - |->_1|+>_2", SINGLET),
        ("|+x>⊗|-x> - |-x>⊗|+x>", SINGLET),
        ("|+->_y - |-+>_y", SINGLET),
        ("Ψ−", SINGLET),
        ("Phi plus", [1, 0, 0, 1]),
        ("Z+, Y−", [1, -1j, 0, 0]),
        ("|+z> |-y>", [1, -1j, 0, 0]),
    ],
)
def test_a_pair_may_be_written_as_books_print_it(written, amplitudes):
    assert fired(written) == approx(fired(amplitudes))


def test_two_labels_are_two_atoms_only_for_a_pair_gun():
    assert fired("|1,-1> - |0,0> + |-1,1>", "1") == approx(fired("singlet", "1"))
    assert density(Gun("|1,-1>").ensemble("1")) == approx(density(Gun("z-").ensemble("1")))
    with pytest.raises(InputError, match="exactly one ket"):
        two_stations(spin="1").with_device("gun", Gun("|1>|-1>"))


def test_a_typed_pair_is_said_back_with_each_atoms_own_axis():
    state = two_stations("3|+z>|-x> - 4i|-z>|+x>").gun.state
    assert state_reading("1/2", state, atoms=2) == "(3/5)|+z,−x⟩ − (4i/5)|−z,+x⟩"


@pytest.mark.parametrize("state", [*PAIR_NAMES, *TYPED], ids=str)
def test_a_state_survives_saving_and_a_trip_to_the_other_spin(state, tmp_path):
    bench = two_stations(state)
    save(bench, tmp_path / "pair.toml")
    assert load(tmp_path / "pair.toml") == bench
    back = bench.with_spin("1").with_spin("1/2")
    assert density(back.gun.ensemble("1/2")) == approx(fired(state))


@pytest.mark.parametrize("state", ["z0,x0", "|0,0>", "|1,0> + |1,-1>", [0, 0, 0, 0, 1, 0, 0, 0, 0]], ids=str)
def test_a_state_that_only_spin_1_has_becomes_one_that_spin_half_can_fire(state):
    assert sum(coincidences(two_stations(state, spin="1").with_spin("1/2")).values()) == approx(1)


def test_only_a_pair_gun_raises_the_format():
    formats = [tomllib.loads(experiment_text(each))["format"] for each in (two_stations(), case("theta-60"))]
    assert formats == [2, 1]
    assert correlation(load(SAMPLE)) == approx(-0.7 / 2**0.5)


@pytest.mark.parametrize(
    ("old", "new", "place", "cause"),
    [
        ('"singlet"', '"singlett"', "line 7: devices.gun.state", 'Did you mean "singlet"'),
        ('"singlet"', '"z+"', "line 7: devices.gun.state", "a state of one atom"),
        ('"singlet"', '"z0,z+"', "line 7: devices.gun.state", "needs spin 1"),
        ('"singlet"', "[1, 0]", "line 7: devices.gun.state", "needs 4 amplitudes, not 2"),
        ('"singlet"', str([1] * 10), "line 7: devices.gun.state", "9 for spin 1, not 10"),
        ('"singlet"', "[0, 0, 0, 0]", "line 7: devices.gun.state", "all zero"),
        ('"singlet"', '"|+z> + |-z>"', "line 7: devices.gun.state", "as in |+z,-z>"),
        ('"singlet"', '"|+z,-z> - |+z,-z>"', "line 7: devices.gun.state", "add up to zero"),
        ('"singlet"', '{ singlet = 1, "x+" = 1 }', "line 7: devices.gun.state", "a state of one atom"),
        ('left = "alice"', 'left = "alise"', "line 8: devices.gun.left", 'Did you mean "alice"'),
        ('left = "alice"', 'to = "alice"', "line 8: devices.gun.to", "left and right"),
        ('kind = "pair"', 'kind = "gun"', "line 8: devices.gun.left", 'kind = "pair"'),
        ('right = "bob"', 'right = "alice"', "line 9: devices.gun.right", 'wings would meet at "alice"'),
        ('up = "b_up"', 'up = "a_up"', "line 20: devices.bob.up", '"a_up", from "alice" and "bob"'),
    ],
)
def test_a_wrong_file_gets_one_message_with_the_place_and_the_cause(old, new, place, cause, tmp_path):
    path = tmp_path / "wrong.toml"
    path.write_text((CASES / "pairs" / "same-axis.toml").read_text().replace(old, new))
    with pytest.raises(InputError) as error:
        load(path)
    assert f"wrong.toml, {place}: " in str(error.value) and cause in str(error.value)


def test_a_plain_gun_says_that_a_pairs_state_needs_a_pair_gun():
    with pytest.raises(InputError, match='kind = "pair"'):
        case("theta-60").with_settings("gun", state="singlet")


def test_a_sealed_pair_fires_but_is_not_told(tmp_path):
    bench = two_stations(TYPED[1])
    save(with_state_sealed(bench), tmp_path / "sealed.toml")
    sealed = load(tmp_path / "sealed.toml")
    assert coincidences(sealed) == approx(coincidences(bench))
    assert Knowledge(sealed).coincidences is None and Knowledge(sealed).beam_state("gun", "left") is None
    with pytest.raises(InputError, match="state of a pair"):
        case("theta-60").with_settings("gun", state=sealed.gun.state)


def test_a_secret_in_one_wing_hides_the_coincidences_but_not_the_other_wing():
    bench = two_stations("hardy")
    assert Knowledge(bench).coincidences == coincidences(bench)
    known = Knowledge(bench, Secrets(frozenset({"bob"})))
    assert known.coincidences is None and known.intensity("bob", "up") is None
    assert known.intensity("alice", "up") == approx(1 / 3)
    for secrets in (Secrets(frozenset({"gun"})), Secrets(theory=True)):
        assert Knowledge(bench, secrets).coincidences is None
        assert Knowledge(bench, secrets).intensity("alice", "up") is None


HIDDEN_PAIR = """
[[level.steps]]
goal = "identify"
brief = "What does the gun fire?"
allow = { hidden = ["gun"], open = ["bob.angle"] }
secret = "gun.state"
atoms = 2000
fresh = false
"""


def test_a_level_may_ask_for_a_pairs_mixture_but_not_for_its_arrow(tmp_path):
    path, text = tmp_path / "level.toml", SAMPLE.read_text() + HIDDEN_PAIR
    path.write_text(
        text + 'answer = { form = "dial", high = 100, tolerance = 5, mixture = ["singlet", "z+,z-"] }'
    )
    level = load_level(path)
    assert own_secret(level.steps[0].answer, "gun.state", level.bench).value == approx(70)
    path.write_text(text + 'answer = { form = "arrows" }')
    with pytest.raises(InputError, match="a single spin-1/2 atom"):
        load_level(path)
