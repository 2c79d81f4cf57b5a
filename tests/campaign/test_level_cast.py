"""Whoever a puzzle's brief names stands beside a jar."""

import re

from campaign_levels import ENTRIES

PUZZLES = [each for each in ENTRIES if each.level.puzzle]
NAMED_BY = {
    "friend": "friend|heir|sister",
    "inspector": "inspector|examiner",
    "bouncer": "bouncer",
    "spy": "spy|snoop",
    "smuggler": "smuggler",
    "customer": "customer|collector|Ada",
    "banker": "banker|cashier|master",
    "guard": "guard",
    "scientist": "scientist|Alice",
    "sapper": "sapper",
}


def brief(each):
    return " ".join(step.brief for step in each.level.steps)


def test_every_puzzle_names_somebody_who_is_in_its_cast():
    nameless = [
        each.id
        for each in PUZZLES
        if not any(re.search(NAMED_BY[role], brief(each)) for role in each.level.cast.values())
    ]
    assert len(PUZZLES) > 60 and nameless == []


def test_a_role_that_a_brief_names_is_on_stage():
    # A spy is left out, since most are analyzers on the bench.
    missing = [
        (each.id, role)
        for each in PUZZLES
        for role in NAMED_BY.keys() - {"spy"}
        if re.search(rf"\b{role}", brief(each)) and role not in each.level.cast.values()
    ]
    assert missing == []


def test_each_character_stands_beside_a_labelled_counter():
    assert all(each.level.bench.devices[name].label for each in ENTRIES for name in each.level.cast)
