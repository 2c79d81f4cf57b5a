import cmath
import math
import random
import re

import pytest

from spin_arcade import InputError, InputWarning
from spin_arcade.physics.parsing.expressions import (
    parse_complex,
    parse_formula,
    parse_in_range,
    parse_real,
    parse_whole,
)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0,5", 0.5),
        ("50 %", 0.5),
        ("−1E-3", -0.001),
        ("1½", 1.5),
        ("-22 ½°", -22.5),
        ("½i", 0.5j),
        ("1-2i", 1 - 2j),
        ("i/sqrt(2)", 1j / math.sqrt(2)),
        ("√2/2", math.sqrt(0.5)),
        ("√2i", math.sqrt(2) * 1j),
        ("sqrt(-4)", 2j),
        ("-2^2", -4),
        ("2**3**2", 512),
        ("10⁻³", 0.001),
        ("e^(iπ/3)", cmath.rect(1, math.pi / 3)),
        ("e^(i2π/3)", cmath.rect(1, 2 * math.pi / 3)),
        ("1/2i", 0.5j),
        ("cos 60°", 0.5),
        ("sin²(60 deg/2)", 0.25),
        ("exp(90°i)", 1j),
        ("e^(i 90°)", 1j),
    ],
)
def test_numbers_as_people_type_them(text, value):
    assert parse_complex(text) == pytest.approx(value)


@pytest.mark.parametrize(
    "text", ["10000", "10 000", "10,000", "10’000", "10_000", "1e4", "10^4", "10⁴", "2*5,000"]
)
def test_counts(text):
    assert parse_whole(text) == 10_000


@pytest.mark.parametrize("text", ["(1+cos t)/2", "cos²(t/2)", "COS(t/2)^2", "1 - sin^2 0,5t", "½ + ½cos(t)"])
def test_formulas(text):
    assert parse_formula(text)(0.7) == pytest.approx(math.cos(0.35) ** 2)


@pytest.mark.parametrize(
    ("parse", "text", "cause"),
    [
        (parse_complex, " ", "A number is missing"),
        (parse_complex, "1+", "missing at the end"),
        (parse_complex, "(1", "is missing"),
        (parse_complex, "1 2", "out of place"),
        (parse_complex, "1.00,5", "out of place"),
        (parse_complex, "1,-1", "out of place"),
        (parse_complex, "1, i", "out of place"),
        (parse_complex, "2₃", "Cannot read"),
        (parse_whole, "2*10.000", "could mean two things"),
        (parse_complex, "1/0", "divides by zero"),
        (parse_complex, "9**9**9", "too large"),
        (parse_complex, "1e999", "too large"),
        (parse_complex, "sqr(2)", 'Did you mean "sqrt"'),
        (parse_complex, "open('x')", "not a known name"),
        (parse_complex, "(" * 90 + "1" + ")" * 90, "nested more than 30"),
        (parse_complex, "1+" * 200, "at most 200 characters"),
        (parse_real, "2i", "not a real number"),
        (parse_whole, "0,500", "not a whole number"),
        (parse_whole, "10.000", "could mean two things"),
    ],
)
def test_refusals(parse, text, cause):
    with pytest.raises(InputError, match=cause):
        parse(text)


def random_expression(rng, depth):
    """Text with no more brackets than chance gives it, so that precedence matters."""
    if depth == 0:
        return rng.choice([f"{rng.uniform(0.1, 9):.2f}", f"({rng.randint(1, 9)}j)", "pi"])
    left, right = (random_expression(rng, rng.randrange(depth)) for _ in range(2))
    return rng.choice(
        [f"{left}{rng.choice('+-*/')}{right}", f"({left})", f"-{left}", f"cos({left})", f"({left})**2"]
    )


@pytest.mark.filterwarnings("ignore::spin_arcade.InputWarning")
def test_random_arithmetic_agrees_with_python():
    rng = random.Random(1)
    for _ in range(1000):
        text = random_expression(rng, 5)
        try:
            expected = eval(text, {"pi": math.pi, "cos": cmath.cos})
        except ArithmeticError:
            with pytest.raises(InputError):
                parse_complex(text)
        else:
            assert parse_complex(text) == pytest.approx(expected), text


@pytest.mark.filterwarnings("ignore::spin_arcade.InputWarning")
def test_any_text_is_a_finite_number_or_a_refusal():
    rng = random.Random(2)
    pieces = [*"0019.,+-*/^()%°√½²⁻⁽î₂⁰ieπθt ∞ß٣\0", "sin", "ln", "exp", "abs", "1e308", "deg"]
    numbers = 0
    for _ in range(5000):
        text = "".join(rng.choices(pieces, k=rng.randint(1, 7))) * rng.choice([1, 1, 1, 30])
        try:
            value = rng.choice([parse_complex, parse_whole, lambda text: parse_formula(text)(2)])(text)
        except InputError:
            continue
        numbers += 1
        assert cmath.isfinite(value)
    assert numbers > 200


THIRD = cmath.rect(1, math.pi / 3)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("text", "value"),
    [
        # What a dead ^ key makes of the next character.
        ("e⁽i*pi/3)", THIRD),
        ("e⁽-i*pi/3)", 1 / THIRD),
        ("eˆ(i*pi/3)", THIRD),
        ("eî*pi/3", THIRD),
        ("eîπ/3", THIRD),
        ("e⁻iπ/3", 1 / THIRD),
        ("e⁺iπ/3", THIRD),
        ("e²iπ/6", THIRD),
        ("10⁻3", 0.001),
        ("10⁺3", 1000),
        ("2¹0", 1024),
        ("4⁰.5", 2),
        ("4⁰,5", 2),
        ("2ê", 2**math.e),
        ("2⁽1+2)", 8),
        # Powers and fractions as they are printed.
        ("e⁽ⁱᵖⁱᐟ³⁾", THIRD),
        ("eⁱ", cmath.exp(1j)),
        ("2¹⁺²", 8),
        ("cos²30°", 0.75),
        ("3¹⁄₂", 3.5),
        ("1⅜", 1.375),
        ("cos 60⁰", 0.5),
        ("٣٫٥", 3.5),
        # Arguments without brackets.
        ("e^iπ/3", THIRD),
        ("e^i*pi/3", THIRD),
        ("e^-i2π/6", 1 / THIRD),
        ("e^iπ/3/2", THIRD / 2),
        ("e^iπ/√4", -0.5),
        ("e^i60°", THIRD),
        ("exp iπ/3", THIRD),
        ("cos π/3", 0.5),
        ("cos 2*pi/3", -0.5),
        ("e^2*3", 3 * math.e**2),
        # Marks that can only part thousands, and commas that can only be decimal.
        ("750 000", 750_000),
        ("750\u202f000", 750_000),
        ("750’000", 750_000),
        ("1,000,000", 1e6),
        ("1.000.000", 1e6),
        ("7,50,000", 750_000),
        ("1,000.5", 1000.5),
        ("1.000,5", 1000.5),
        ("2√(10 000/4)", 100),
        ("0,707", 0.707),
        ("1,7320", 1.732),
        ("1.732", 1.732),
    ],
)
def test_no_spelling_is_misread(text, value):
    assert parse_complex(text, strict=True) == pytest.approx(value)


@pytest.mark.parametrize(
    "text", ["e^-it", "e⁻it", "e⁻ⁱᵗ", "e^-i*t", "e^-ti", "exp -it", "2e^-iθ/√4", "1/eît"]
)
def test_a_whole_phase_stays_in_the_exponent(text):
    assert parse_formula(text, ("t", "theta"), strict=True)(0.7) == pytest.approx(cmath.exp(-0.7j))


@pytest.mark.parametrize(
    ("text", "usual"),
    [
        ("750,000", 750),
        ("cos t/2", math.cos(1) / 2),
        ("e^-it/2", cmath.exp(-1j) / 2),
        ("1/2√2", math.sqrt(2) / 2),
        ("cos(60)", math.cos(60)),
        ("cos2(t)", math.cos(2)),
        ("cos⁻¹(t)", 1 / math.cos(1)),
        ("e(it)", math.e * 1j),
        ("e-it", math.e - 1j),
    ],
)
def test_text_with_two_meanings_is_refused_when_typed_and_flagged_when_stored(text, usual):
    with pytest.raises(InputError, match=re.escape(text)):
        parse_formula(text, strict=True)
    with pytest.warns(InputWarning, match=re.escape(text)):
        assert parse_formula(text)(1) == pytest.approx(usual)


@pytest.mark.parametrize(
    ("text", "high", "value"),
    [("750,000", 1e6, 750_000), ("750 000", 1e6, 750_000), ("22,500", 360, 22.5), ("1,5", 1e6, 1.5)],
)
def test_a_field_reads_a_comma_by_its_range(text, high, value):
    assert parse_in_range(text, 0, high) == value
