"""Each number in a built-in text is right, and cannot change unnoticed. See stated_numbers/claims.txt."""

import re

import pytest

from campaign_levels import ENTRIES
from spin_arcade.physics.errors import InputError
from stated_numbers.claims import EVERYWHERE, claims, verdicts
from stated_numbers.reading import COUNTS, numbers_in
from stated_numbers.texts import FILES, texts_of

SHARES = ("an eighth", "a quarter", "a third", "half", "two thirds", "three quarters", "0%", "100%")


def faults(text):
    return [
        f'"{number.written}": {verdict.fault}, in {text.path}: {text.words}'
        for number, verdict in verdicts(text).items()
        if verdict.fault
    ]


def slips(number):
    """Other numbers that an author might write in its place."""
    others = list(SHARES) if number.unit == "share" else []
    if number.rounding:
        sign = number.written[-1] if number.written[-1] in "%°" else ""
        scale, places = 100 if sign == "%" else 1, len(number.written.rstrip("%°").partition(".")[2])
        value, digit = number.value * scale, 10**-places
        others += [f"{other:.{places}f}{sign}" for other in (value + digit, abs(value - digit), 2 * value)]
    return [other for other in others if not is_a_rounding(numbers_in(other)[0], number)]


def is_a_rounding(one, other):
    """Whether two numbers are the same, or a fraction and the digits that it rounds to."""
    if one.rounding and other.rounding:
        return abs(one.value - other.value) < 1e-9
    return one.states(other.value) or other.states(one.value)


def is_noticed(text, number, other):
    try:
        return bool(
            faults(text._replace(words=text.words[: number.start] + other + text.words[number.end :]))
        )
    except InputError:  # The slip has spoiled a formula, which fails the test too.
        return True


@pytest.mark.parametrize("file", FILES)
def test_every_number_is_accounted_for_and_right(file):
    assert [fault for text in texts_of(file) for fault in faults(text)] == []


def test_changing_any_number_is_noticed():
    missed = [
        f'{file}: "{other}" for "{number.written}" in: {text.words}'
        for file in FILES
        for text in texts_of(file)
        for number in numbers_in(text.words)
        for other in slips(number)
        if not is_noticed(text, number, other)
    ]
    assert missed == []


def test_every_claim_is_about_words_that_are_still_there():
    used = {
        (place, verdict.claim)
        for file in FILES
        for text in texts_of(file)
        for verdict in verdicts(text).values()
        for place in (file, EVERYWHERE)
    }
    assert [
        (file, line) for file, lines in claims().items() for line in lines if (file, line) not in used
    ] == []


def test_a_brief_counts_its_rounds_in_a_row_rightly():
    said = [
        (COUNTS[word], getattr(step, "need", step.rounds), step.brief)
        for entry in ENTRIES
        for step in entry.level.steps
        for word in re.findall(r"(\w+) \w+ in a row", step.brief)
    ]
    assert len(said) >= 7 and [brief for stated, rounds, brief in said if stated != rounds] == []


def test_a_new_number_with_no_claim_fails():
    text = next(text for text in texts_of("the-staircase") if text.key == "debrief")
    assert not faults(text)
    assert "no claim" in faults(text._replace(words=f"{text.words} Nine steps keep 76%."))[0]


def test_every_kind_of_text_is_searched():
    keys = {text.key for file in FILES for text in texts_of(file) if numbers_in(text.words)}
    assert keys >= {"title", "brief", "hints", "after", "debrief", "text", "label", "why", "rows", "columns"}
    assert keys >= {"ask", "caption", "notes", "choices"}


@pytest.mark.parametrize(
    ("words", "values"),
    [
        ("Three atoms in eight (37.5%), or 9/16.", [3 / 8, 0.375, 9 / 16]),
        ("Half of a quarter is an eighth, not two thirds.", [1 / 2, 1 / 4, 1 / 8, 2 / 3]),
        ("Fire 10 000 at 22.5°: −0.5, +½, fifty-fifty.", [10_000, 22.5, -0.5, 0.5, 0.5]),
        ("Unknown 2 has spin-1, and F5 asks a third way.", []),
    ],
)
def test_numbers_are_read_in_digits_and_in_words(words, values):
    assert [number.value for number in numbers_in(words)] == pytest.approx(values)
