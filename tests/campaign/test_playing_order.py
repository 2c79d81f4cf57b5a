"""What holds for the campaign as a whole, taken in playing order."""

import re
from dataclasses import fields, is_dataclass

import pytest

from campaign_levels import ENTRIES, entry

READ_BY_PLAYERS = {"title", "brief", "hints", "after", "debrief", "label", "why", "text", "again"}
EXPLAINED_IN = {
    r"\bY\b": "ask-sideways",
    r"[Ss]hipment|[Cc]rate": "sorting-office",
    r"[Nn]eedle|[Gg]oggles": "a-parcel-for-you",
    r"θ|[Tt]heta": "between-x-and-y",
    r"[Ss]hadow": "half-speed",
    r"[Aa]mplitude": "shadows",
    r"\b[Ss]tates?\b": "shadows",
    r"[Cc]ollapse": "collapse",
    r"[Ss]hutter": "one-road-at-a-time",
    r"[Ii]nterfer": "both-roads",
    r"\b[Ll]amp": "caught-in-the-act",
    r"\bZ\b": "the-impostor",
    r"[Pp]hase": "the-dimmer",
    r"[Hh]alf-silvered|[Mm]ixer": "the-spill",
    r"[Ss]pin-1\b(?!/)": "a-third-way",
    r"[Ee]igen|[Mm]atri[xc]|[Bb]asis": "the-x-matrix",
    r"Hamiltonian": "the-hamiltonian",
}


def texts(value, key=""):
    """Every text within a level that a player can read."""
    if isinstance(value, str):
        return [value] if key in READ_BY_PLAYERS else []
    if is_dataclass(value):
        value = {field.name: getattr(value, field.name) for field in fields(value)}
    if hasattr(value, "items"):
        return [text for name, inner in value.items() for text in texts(inner, name)]
    return [text for inner in value for text in texts(inner, key)] if isinstance(value, tuple | list) else []


def uses(word):
    """The id of each level that uses `word`, with the text, in playing order."""
    return [(each.id, text) for each in ENTRIES for text in texts(each.level) if re.search(word, text)]


@pytest.mark.parametrize(("word", "name"), EXPLAINED_IN.items())
def test_a_word_is_first_met_in_the_level_that_explains_it(word, name):
    first, text = uses(word)[0]
    assert first == entry(name).id, text


def test_square_roots_wait_for_the_chapter_that_needs_algebra():
    ids = [each.id for each in ENTRIES]
    first, text = uses("√")[0]
    assert ids.index(first) >= ids.index(entry("the-x-matrix").id), text


def test_no_level_names_a_program_that_players_have_not_met():
    assert uses("SPINS") == []


def test_labels_hints_and_verdicts_are_among_the_texts_searched():
    found = texts(entry("two-masters").level) + texts(entry("short-memory").level)
    assert {"Clock", "Night shift", entry("two-masters").level.steps[0].hints[0]} <= set(found)
    assert entry("short-memory").level.steps[0].mistakes[0].why in found


def test_parts_are_handed_out_early_and_often():
    with_parts = [bool(each.level.parts_offered) for each in ENTRIES]
    assert any(with_parts[:3])
    assert sum(with_parts) >= 45
