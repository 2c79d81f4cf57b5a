"""Files that give states and angles as textbooks do, run from the command line."""

import json
from pathlib import Path

import pytest
from pytest import approx

from driver import Driver
from spin_arcade import InputError, coincidences, load, save
from spin_arcade.cli.main import main
from spin_arcade.view.bench.parts import Part

SAMPLES = Path(__file__).parent / "states"


@pytest.fixture
def ran(capsys):
    """The probabilities and the warnings that `spin-arcade run` prints for a file."""

    def run(path):
        assert main(["run", str(path), "--json"]) == 0
        printed = capsys.readouterr()
        result = json.loads(printed.out)
        chances = {name: counter["probability"] for name, counter in result["counters"].items()}
        pairs = [pair["probability"] for pair in result.get("coincidences", ())]
        return pairs or chances, printed.err

    return run


@pytest.fixture
def edited(tmp_path):
    def write(name, old, new):
        text = (SAMPLES / f"{name}.toml").read_text("utf-8")
        assert old in text
        (path := tmp_path / "edited.toml").write_text(text.replace(old, new), "utf-8")
        return path

    return write


@pytest.mark.parametrize(
    ("name", "chances"),
    [
        ("pair-labels", [0, 0.5, 0.5, 0]),
        ("pair-qubits", [0.5, 0, 0, 0.5]),
        ("theta-and-phi", {"top": 0.75}),
    ],
)
def test_a_file_gives_the_textbooks_result_with_no_warning(ran, name, chances):
    assert ran(SAMPLES / f"{name}.toml") == (approx(chances), "")


def test_a_pairs_column_keeps_its_reading_and_names_the_basis_that_was_meant(ran, edited):
    chances, warning = ran(SAMPLES / "pair-column.toml")
    assert chances == approx([0, 0.5, 0.5, 0])
    assert "line 4: devices.gun.state" in warning and 'basis = "z"' in warning
    for basis, expected in (("x", chances), ("z", [0.5, 0, 0, 0.5])):
        assert ran(edited("pair-column", "left =", f'basis = "{basis}"\nleft =')) == (approx(expected), "")


def test_a_magnet_on_a_shut_road_keeps_its_numbers(ran):
    assert ran(SAMPLES / "magnet-on-a-shut-road.toml")[0] == approx({"up": 0.25, "down": 0.25})


@pytest.mark.parametrize(
    "angles", ["theta = 60\nphi = 90", "Θ = 60°\nΦ = 90°", '"ϑ" = 60\n"ϕ" = 90', "polar = 60\nphi = 90"]
)
def test_theta_is_the_polar_angle_and_phi_the_azimuth(edited, angles):
    analyzer = load(edited("theta-and-phi", "theta = 60\nphi = 0", angles)).devices["a"]
    assert analyzer.direction == approx((0, 3**0.5 / 2, 0.5))


def test_a_magnet_takes_theta_and_phi_and_saving_keeps_their_comments(edited):
    path = edited(
        "theta-and-phi",
        'analyzer"\naxis = "n"\ntheta = 60\nphi = 0\nup',
        'magnet"\naxis = "n"\ntheta = 60  # from Z\nphi = 0\nto',
    )
    save(experiment := load(path), path)
    assert load(path) == experiment and experiment.devices["a"].polar == 60
    assert "# from Z" in path.read_text("utf-8")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("phi = 0", "phi = 0\npolar = 60", '"polar" and "theta" are the same setting'),
        ("phi = 0", "phi = 0\nφ = 0", '"phi" and "φ" are the same setting'),
        ("phi = 0", "", '"azimuth" is missing'),
        ("60", '"pi/3"', "line 9: devices.a.theta: Angles are in degrees"),
        ('"n"', '"z"', 'Axis "z" has no angles'),
        ('"n"', '"theta"', 'use axis "n" with theta and phi'),
        ('"counter"', '"counter"\nphi = 0', 'no setting "phi"'),
    ],
)
def test_wrong_angles_are_refused(edited, old, new, cause):
    with pytest.raises(InputError, match=cause):
        load(edited("theta-and-phi", old, new))


@pytest.mark.parametrize(
    ("text", "same"),
    [("|Φ⁺⟩", 0.5), ("|1_B⟩ ⊗ |0_A⟩", 0), (r"\frac{3}{5}\ket{00} + \frac{4}{5}\ket{11}", 0.36)],
)
def test_the_guns_dialog_takes_the_same_text(text, same):
    game = Driver.game(SAMPLES / "pair-labels.toml")
    for target in (Part("gun"), "gun:kets"):
        game.click(target)
        game.settle()
    game.key("ctrl+a")
    game.type(text)
    game.key("return")
    assert coincidences(game.bench.experiment)["a_up", "b_up"] == approx(same)
    assert coincidences(game.bench.experiment)["a_down", "b_up"] == 0
