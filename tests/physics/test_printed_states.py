"""States as books and courses print them, and as people paste them. Each is checked against its Z column."""

import random

import numpy as np
import pytest

from spin_arcade import Experiment, Gun, InputError, InputWarning, PairGun, beam, load, save
from spin_arcade.analysis.console.dialog import ConsoleDialog
from spin_arcade.analysis.state_words import state_reading
from spin_arcade.physics.errors import collected_input_warnings
from spin_arcade.physics.spin import z_basis
from spin_arcade.physics.states import density

pytestmark = pytest.mark.filterwarnings("error")
W = np.exp(1j * np.pi / 4)


def bench(text, spin="1/2", atoms=1):
    return Experiment({"gun": (Gun if atoms == 1 else PairGun)(text)}, spin)


def fired(experiment):
    z = z_basis(experiment.spin)
    z = np.kron(z, z) if experiment.paired else z
    return z.conj().T @ density(experiment.gun.ensemble(experiment.spin)) @ z


def projector(column):
    return np.outer(column, np.conj(column)) / np.vdot(column, column)


def spelt(table):
    """Each line of each block of spellings, with the block's column."""
    return [(text.strip(), column) for column, block in table.items() for text in block.strip().split("\n")]


ONE_QUBIT = {
    (1, 0): r"""
        |0⟩
        | 0 〉
        \ket{0}
        |+⟩
        |0⟩_A
        |S_z; +⟩
        |S_z = +ħ/2⟩
        |½ ½⟩
        |½½⟩
        |s=1/2, m=1/2⟩
        χ₊
        |u⟩
        ↑""",
    (0, 1): r"""
        |1⟩
        $\left| 1 \right\rangle$
        \|1>
        |½ (−½)⟩
        |\tfrac12, -\tfrac{1}{2}\rangle
        |m_s = −1/2⟩
        \chi_-""",
    (1, 1): r"""
        (|0⟩ + |1⟩)/√2
        |+⟩ = 1/√2 (|0⟩ + |1⟩)
        \frac{|0\rangle + |1\rangle}{\sqrt{2}}
        \tfrac{1}{\sqrt2}\big(\lvert 0\rangle+\lvert 1\rangle\big).
        {1 \over \sqrt 2}(\ket0 + \ket1)
        |+⟩ₓ = 1/√2 [|+⟩ + |−⟩],
        |S_x;+⟩
        |x,+⟩
        |{+}\mathbf{x}\rangle
        |+\hat{x}\rangle
        \chi_+^{(x)}
        χ₊ + χ₋""",
    (1, 1j): r"""
        |+i⟩
        |i⟩
        |𝜓⟩ ≡ |0⟩ + 𝑖|1⟩
        |q_0\rangle = \tfrac{1}{\sqrt{2}}|0\rangle + \tfrac{i}{\sqrt{2}}|1\rangle
        |S_y;+\rangle
        |0⟩ + e^{iπ/2}|1⟩""",
    (1, -1j): """
        |−i⟩
        χ₋⁽ʸ⁾""",
    (0.6, 0.8): r"""
        0{,}6\,|0\rangle + 0{,}8\,|1\rangle
        {\displaystyle 0.6|0\rangle +0.8|1\rangle }
        |ψ⟩ = 0.6|0⟩ + 0.8|1⟩. (1.23)
        \begin{equation} \frac35\ket{\uparrow} + \frac45\ket{\downarrow} \end{equation}""",
    (3**0.5, W): r"""
        \cos\frac{\pi}{6}|0\rangle + e^{i\pi/4}\sin\frac{\pi}{6}|1\rangle
        \cos 30^\circ\ket{0} + \mathrm{e}^{\mathrm{i}\frac{\pi}{4}} \sin(30^{\circ})\ket{1}
        \sqrt{\frac{3}{4}}|0\rangle + \frac{1+i}{2\sqrt2}|1\rangle""",
}
TWO_QUBITS = {
    (0, 1, 0, 0): r"""
        |01⟩
        |0⟩|1⟩
        |0⟩⊗|1⟩
        |0⟩ ⊗ |1⟩
        \ket{0}\otimes\ket{1}
        |0,1⟩
        |0 1⟩
        |0⟩_A|1⟩_B
        |1⟩_B ⊗ |0⟩_A
        |0⟩A|1⟩B
        |0\rangle^{A}|1\rangle^{B}
        |0\rangle_\text{Alice}|1\rangle_{\mathrm{Bob}}
        |01⟩_{AB}
        |10⟩_{BA}
        |01⟩₁₂
        |0_A 1_B⟩
        |1_B, 0_A⟩
        |0_1⟩|1_2⟩
        |1₂0₁⟩
        |↓_B⟩|↑_A⟩
        |−⟩₂|+⟩₁
        |+_1⟩|−_2⟩
        |+⟩1|−⟩2
        χ₋(2)χ₊(1)
        |ud⟩
        |+z, −z⟩
        |\hat z+; \hat z-\rangle
        |S_z;+⟩|S_z;−⟩
        (|Ψ+⟩ + |Ψ−⟩)/√2""",
    (0, 0, 1, 0): """
        |10⟩
        |1_A, 0_B⟩""",
    (1, 0, 0, 0): r"""
        |00⟩
        |0\rangle^{\otimes 2}
        |β00⟩ + |β10⟩""",
    (1, 0, 0, 1): r"""
        |Φ+⟩
        |Φ⁺⟩
        |Φ^+⟩_{AB}
        |ϕ₊⟩
        |Phi+>
        |phi plus>
        Φ⁺
        \Phi^+
        $|\Phi^{+}_{AB}\rangle$
        \ket{\Phi_{AB}^+}
        |β₀₀⟩
        |\beta_{00}\rangle
        |B00>
        beta_00
        1/√2(|00⟩ + |11⟩)
        |Φ⁺⟩ = |β₀₀⟩ = (|00⟩ + |11⟩)/√2
        {\displaystyle |\Phi ^{+}\rangle ={\frac {1}{\sqrt {2}}}(\ket 0 _{A}\otimes \ket 0 _{B}+\ket{11})}""",
    (1, 0, 0, -1): """
        |Φ−⟩
        |Φ⁻⟩
        |β10⟩""",
    (0, 1, 1, 0): """
        |Ψ+⟩
        |β01⟩
        |1 0⟩ = 1/√2 (↑↓ + ↓↑)""",
    (0, 1, -1, 0): r"""
        |Ψ⁻⟩
        |\psi^{(-)}\rangle_{12}
        |β11⟩
        |singlet⟩
        1/√2(|↑_A⟩|↓_B⟩ − |↓_A⟩|↑_B⟩)
        |↑₁↓₂⟩ − |↓₁↑₂⟩
        |↑1↓2⟩ − |↓1↑2⟩
        |↑⟩_A|↓⟩_B − |↑⟩_B|↓⟩_A
        |0,1⟩ − |1,0⟩
        |+⟩_{1x}|−⟩_{2x} − |−⟩_{1x}|+⟩_{2x}
        |+⟩₁ₓ|−⟩₂ₓ − |−⟩₁ₓ|+⟩₂ₓ
        |0,0\rangle = \frac{1}{\sqrt2}|{+z},{-z}\rangle - \frac{1}{\sqrt2}|{-z},{+z}\rangle
        \frac{1}{\sqrt{2}}(\uparrow\downarrow - \downarrow\uparrow)""",
    (1, 0, 1, 0): """
        (|0⟩ + |1⟩)/√2 ⊗ |0⟩
        |0⟩_B (|0⟩_A + |1⟩_A)
        |+x⟩|0⟩""",
    (3, -3j, 4, -4j): """
        (3|0⟩ + 4|1⟩)(|0⟩ − i|1⟩)
        3|00⟩ − 3i|01⟩ + 4|1⟩ ⊗ (|0⟩ − i|1⟩)
        (3|0⟩ + 4|1⟩) ⊗ |−i⟩""",
    # A Bell ket has length 1 beside the others.
    (1, 2**0.5, 0, 1): "|Φ+⟩ + |01⟩",
}
SPIN_ONE = {
    (1, 0, 0): """
        |1⟩
        |1 1⟩
        |j=1, m=1⟩""",
    (0, 1, 0): r"""
        |0⟩
        |1\,0\rangle""",
    (0, 0, 1): "|1 −1⟩",
    (1, 1, 0): """
        |0⟩ + |1⟩
        |0⟩ + |+⟩""",
    (1, 0, -1): r"|1,0\rangle_x",
}
SPIN_ONE_PAIR = {
    (0, 0, 0, 0, 1, 0, 0, 0, 0): "|00⟩",
    (0, 1, 0, 0, 0, 0, 0, 0, 0): """
        |1,0⟩
        |0⟩_B|1⟩_A
        |z_1⟩_1|z_0⟩_2
        |1_1⟩|0_2⟩""",
    (0, 0, 1, 0, -1, 0, 1, 0, 0): "|Ψ⁻⟩",
}
PRINTED = [
    pytest.param(text, column, spin, atoms, id=f"{spin} {text}")
    for table, spin, atoms in (
        (ONE_QUBIT, "1/2", 1),
        (TWO_QUBITS, "1/2", 2),
        (SPIN_ONE, "1", 1),
        (SPIN_ONE_PAIR, "1", 2),
    )
    for text, column in spelt(table)
]


@pytest.mark.parametrize(("text", "column", "spin", "atoms"), PRINTED)
def test_a_printed_state_is_read_and_saved(text, column, spin, atoms, tmp_path):
    experiment = bench(text, spin, atoms)
    assert fired(experiment) == pytest.approx(projector(column))
    save(experiment, tmp_path / "a.toml")
    assert load(tmp_path / "a.toml") == experiment


@pytest.mark.parametrize(("text", "column", "spin", "atoms"), PRINTED)
def test_the_console_reads_the_same(text, column, spin, atoms):
    hints = []
    console = ConsoleDialog(np.random.default_rng(0), hints.append)
    console.answer(f"spin {spin}")
    words = state_reading(spin, bench(text, spin, atoms).gun.state, atoms=atoms).replace("⟩", ">")
    assert f"state {words}." in console.answer(f"{'pair' if atoms > 1 else 'state'} {text}")
    assert not hints


def test_latex_survives_double_quotes_which_take_its_backslashes_for_escapes():
    assert fired(bench("\frac{3}{5}|0\rangle + \tfrac{4}{5}|1\rangle")) == pytest.approx(projector([3, 4]))


def test_amplitudes_may_be_latex_too():
    gun = Gun([r"\frac{\sqrt{3}}{2}", r"$\frac12 e^{i\pi/4}$"], basis="z")
    assert fired(Experiment({"gun": gun})) == pytest.approx(projector([3**0.5, W]))


@pytest.mark.parametrize(
    "written",
    [
        {"|Φ+⟩": 3, "|01⟩": 1},
        "75% |Φ⁺⟩, 25% |0,1⟩",
        "75% β00, 25% ↑↓",
        r"75\%\;|\Phi^+\rangle, 25\%\,|0,1\rangle",
    ],
)
def test_a_mixture_takes_the_same_spellings(written):
    expected = 0.75 * projector([1, 0, 0, 1]) + 0.25 * projector([0, 1, 0, 0])
    assert fired(bench(written, atoms=2)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("written", "spin", "atoms", "cause"),
    [
        *((text, "1/2", 1, "would mean along X") for text in ("|0⟩ + |+⟩", "|−⟩ − |1⟩", "|+i⟩ + |+⟩")),
        *(
            (text, "1/2", 2, "would mean along X")
            for text in ("|0+⟩", "|+⟩⊗|1⟩", "|00⟩ + |++⟩", "|Φ+⟩ + |+−⟩")
        ),
        ("50% |0⟩, 50% |+⟩", "1/2", 1, "would mean along X"),
        *((text, "1/2", 2, "total spin") for text in ("|0,0⟩", "|0 0⟩", "|1,0⟩ + |0,0⟩", "|11⟩ + |1,−1⟩")),
        ("|s=1,m=0⟩", "1/2", 2, "total spin"),
        ("|s=1,m=0⟩", "1", 2, "gives one spin"),
        *((text, "1/2", 1, "needs spin 1") for text in ("|0⟩_x", "|0z⟩", "|+1⟩", "|zero⟩", "|1,0⟩")),
        ("|+i⟩", "1", 1, "needs spin 1/2"),
        ("|Φ+⟩ + |Ψ+⟩", "1", 2, "needs spin 1/2"),
        ("|00⟩ + |11⟩", "1", 2, "two qubits"),
        ("|1 0⟩", "1", 2, "two qubits"),
        ("|10⟩", "1", 1, "two qubits"),
        *((text, "1/2", 1, "pair") for text in ("|01⟩", "|0⟩⊗|1⟩", "|Φ+⟩", "i|Φ+⟩")),
        ("|0⟩ + |1⟩⊗|0⟩", "1/2", 2, "has one label"),
        ("|0⟩|0⟩|0⟩", "1/2", 2, "more than two labels"),
        *((text, "1/2", 2, "no ket") for text in ("|000⟩", "|Φ±⟩", "|02⟩", "|HV⟩", "|Φ+⟩_x")),
        *((text, "1/2", 2, "one label for each atom") for text in ("|0⟩_A|1⟩_A", "|0⟩_A|1⟩", "|0_B1_B⟩")),
        ("|01⟩_A", "1/2", 2, "one atom for each label"),
        ("|0⟩_A + |1⟩_B", "1/2", 1, "different atoms"),
        ("|0⟩_1|1⟩_0", "1/2", 2, "Cannot read"),
        ("|+⟩^⊗2", "1/2", 2, "Cannot read"),
        ("|+i⟩_x", "1/2", 1, "two axes"),
        ("(|0⟩ + |1⟩)²", "1/2", 2, "exactly one ket"),
        ("½|0⟩⟨0| + ½|1⟩⟨1|", "1/2", 1, "has a bra"),
        (r"\alpha|0\rangle + \beta|1\rangle", "1/2", 1, "not a known name"),
        (r"|0\rangle \pm |1\rangle", "1/2", 1, r"command \\pm"),
        (r"\sqrt[3]{2}|0\rangle + |1\rangle", "1/2", 1, "in braces"),
        (r"2\frac{1}{2}|0\rangle + |1\rangle", "1/2", 1, "added or multiplied"),
        (r"\frac{1}{2|0\rangle", "1/2", 1, "is missing"),
        (r"\begin{pmatrix} 1 \\ 0 \end{pmatrix}", "1/2", 1, "as a list"),
        ({"|0>" + "+|0>" * 60: 1}, "1/2", 1, "at most 200"),
    ],
)
def test_what_could_be_misread_is_refused_with_the_reason(written, spin, atoms, cause):
    with pytest.raises(InputError, match=cause):
        bench(written, spin, atoms)


@pytest.mark.parametrize(
    ("text", "column", "doubt"),
    [
        ("|0,0⟩ + |1,1⟩", (1, 0, 0, 1), "not a total spin"),
        ("|0 0⟩ − |1 1⟩", (1, 0, 0, -1), "not a total spin"),
        ("|00⟩ + |11⟩/√2", (2**0.5, 0, 0, 1), "one ket only"),
        ("|00⟩ + |11⟩ √2", (1, 0, 0, 2**0.5), "one ket only"),
        ("1/√2|00⟩ + |11⟩", (1, 0, 0, 2**0.5), "one ket only"),
        ("1√3|00⟩ + |11⟩", (3**0.5, 0, 0, 1), "fraction bar"),
        ("|00⟩ + |11⟩ (1.23)", (1, 0, 0, 1.23), "equation's number"),
        ("{3|00⟩ + 4|11⟩}", (1, 0, 0, 4), "leave out the braces"),
    ],
)
def test_a_likely_slip_is_read_as_written_with_a_warning(text, column, doubt):
    with pytest.warns(InputWarning, match=doubt):
        assert fired(bench(text, atoms=2)) == pytest.approx(projector(column))


@pytest.mark.parametrize(
    ("text", "spin", "up"),
    [
        ("|1⟩", "1", 1),
        ("|1⟩", "1/2", 0),
        ("3|0⟩ + 4|1⟩", "1/2", 0.36),
        ("|0⟩ + |1⟩", "1", 1),
        ({"|0⟩": 1, "|1⟩": 3}, "1/2", 0.25),
    ],
)
def test_a_change_of_spin_keeps_up_as_up_though_the_digits_change_their_meaning(text, spin, up):
    experiment = bench(text, spin)
    assert experiment.with_spin(spin) == experiment
    assert beam(experiment.with_spin("1" if spin == "1/2" else "1/2"), "gun", "to")[0, 0] == pytest.approx(up)


def test_a_pairs_list_with_no_basis_warns_once_unless_the_basis_makes_no_difference():
    with pytest.warns(InputWarning, match='basis = "z"'):
        unstated = bench([1, 0, 0, 1], atoms=2)
    assert unstated.with_settings("gun", label="Oven").gun == PairGun([1, 0, 0, 1], basis="x", label="Oven")
    with pytest.warns(InputWarning, match='basis = "z"'):
        bench("singlet", atoms=2).with_settings("gun", state=[1, 0, 0, 1])
    assert fired(bench([0, 1, -1, 0], atoms=2)) == pytest.approx(projector([0, 1, -1, 0]))


def test_any_pasted_text_is_a_state_or_a_refusal():
    rng = random.Random(5)
    marks = [*"|⟩+-()⊗{}_^01AB₁₂↑χ=$,.", r"\frac", r"\sqrt", r"\ket", r"\over", "\\", "1e308", "0*"]
    pieces = [*marks, *["|0⟩", "|1⟩", "|01⟩", "|Φ+⟩", "|+x⟩", "+"] * 5]
    states = 0
    for _ in range(4000):
        try:
            with collected_input_warnings():
                experiment = bench("".join(rng.choices(pieces, k=rng.randint(1, 6))), atoms=2)
        except InputError:
            continue
        states += 1
        assert fired(experiment).trace() == pytest.approx(1)
        assert fired(experiment.with_spin("1")).trace() == pytest.approx(1)
    assert states > 100
