"""What holds for the campaign as a whole, taken in playing order."""

import re

import pytest

from campaign_levels import ENTRIES, entry
from level_texts import texts

EXPLAINED_IN = {
    r"\bY\b": "ask-sideways",
    r"[Ss]hipment|[Cc]rate": "half-price",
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
