import io
import re

import pytest

from spin_arcade.cli.main import main


@pytest.fixture
def talk(monkeypatch, capsys):
    def run(script):
        monkeypatch.setattr("sys.stdin", io.StringIO(script.replace("; ", "\n")))
        assert main(["console", "--seed", "3"]) == 0
        output = capsys.readouterr()
        return output.out.splitlines(), output.err

    return run


def counts(line):
    return [int(count) for count in re.findall(r"(\d+) (?:up|zero|down)", line.partition(":")[2])]


def test_the_papers_dialog(talk):
    script = "prepare 1000; measure x; select up; measure y"
    lines, hints = talk(script)
    up, down = counts(lines[1])
    assert lines[:3] == [
        "1000 atoms are being fired from the gun.",
        f"Results of X measurement: {up} up, {down} down.",
        f"You have selected {up} atoms with X up.",
    ]
    assert up + down == 1000
    assert sum(counts(lines[3])) == up
    assert not hints
    assert talk(script)[0] == lines


def test_asking_again_without_selecting_gives_the_same_answer(talk):
    lines, _ = talk("prepare 1000; measure z; measure z")
    assert lines[1] == lines[2]


@pytest.mark.parametrize(
    ("script", "shares"),
    [
        ("state x+; theta 60; prepare 10^6; measure theta", [3 / 4, 1 / 4]),
        ("state x up; prepare 10^6; magnet z 9; measure y", [1, 0]),
        ("state 1 i; prepare 10^6; measure n 0 0", [1, 0]),
        ("state unknown 3; prepare 1,000,000 atoms; measure x", [3 / 4, 1 / 4]),
        ("spin 1; state x0; prepare 10^6; measure y", [1 / 2, 0, 1 / 2]),
        ("spin 1; state x+; prepare 10^6; magnet 18; measure x", [1 / 4, 1 / 2, 1 / 4]),
    ],
)
def test_results_follow_the_rules(talk, script, shares):
    lines, hints = talk(script)
    assert not hints
    assert [count / 1e6 for count in counts(lines[-1])] == pytest.approx(shares, abs=0.002)


def test_case_and_typos_are_forgiven_with_a_hint(talk):
    lines, hints = talk("PREPARE 10; mesure X; Selct dwon")
    assert lines[-1].endswith("with X down.")
    assert 'Taking "mesure" as "measure".' in hints


@pytest.mark.parametrize(
    ("mistake", "hint"),
    [
        ("select up", "Measure first"),
        ("select zero", "no spin-1/2 result"),
        ("measure w", "Choose from: x, y, z"),
        ("magnet z 120", "0 to 99"),
        ("magnet z", "needs a dial"),
        ("prepare -4", "from 0 to"),
        ("state x0", "needs spin 1"),
        ("state unknown-7", 'no state "unknown-7"'),
        ("spin 2", "1/2 or 1"),
        ("quiet", 'Did you mean "quit"'),
    ],
)
def test_a_mistake_gets_a_hint_and_loses_no_atoms(talk, mistake, hint):
    lines, hints = talk(f"prepare 50; {mistake}; measure x")
    assert hint in hints
    assert sum(counts(lines[-1])) == 50


def test_help_and_quit(talk):
    lines, _ = talk("help; quit; prepare 1")
    assert [line.split()[0].rstrip(":") for line in lines] == [
        *("prepare", "measure", "select", "magnet", "theta", "spin", "state", "pair", "help", "quit")
    ]


@pytest.mark.parametrize(
    ("typed", "reading", "up"),
    [
        ("3|+z> + 4i|-z>", "state (3/5)|+z> + (4i/5)|−z>", 0.36),
        ("|+x> + |-X>", "state (1/√2)|+x> + (1/√2)|−x>", 1),
        ("70% z+, 30% |-z>", "mixture 70% z+, 30% |−z>", 0.7),
        ("1 1 in y", "state (1/√2, 1/√2) in the Y basis", 1),
        ("2⁻¹ 1 in the Z basis", "state (1/√5, 2/√5) in the Z basis", 0.2),
    ],
)
def test_a_typed_state_is_said_back_and_fired(talk, typed, reading, up):
    lines, hints = talk(f"state {typed}; prepare 10⁶; measure z")
    assert lines[0] == f"The gun fires the {reading}. Prepare atoms to use it."
    assert counts(lines[2]) == pytest.approx([up * 1e6, (1 - up) * 1e6], abs=2500)
    assert not hints


def test_amplitudes_in_per_cent_get_a_hint(talk):
    assert "For a mixture" in talk("state 70% 30%")[1]


@pytest.mark.parametrize("typed", ["1,-1", "1, -1", "1 , -1", "0,5,-0,5"])
def test_a_comma_parts_amplitudes_unless_it_is_a_decimal_sign(talk, typed):
    assert "(1/√2, −1/√2)" in talk(f"state {typed}")[0][0]
