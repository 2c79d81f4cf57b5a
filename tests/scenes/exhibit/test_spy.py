"""Catch the spy, as a child who does not read sees it."""

import pytest

from spin_arcade.scenes.exhibit import gamble_turn
from spin_arcade.scenes.exhibit.challenges import SPY_IN_PERSON
from visitors import ANYWHERE, Visitor


@pytest.fixture
def tunnels():
    """A visitor at a tunnel of each kind."""
    found = {}
    for seed in range(8):
        visitor = Visitor(seed=seed)
        visitor.click(ANYWHERE)
        visitor.click("challenge:spy")
        found.setdefault(visitor.scene.attempt.secret.value, visitor)
        if len(found) == 2:
            break
    return found


def test_the_shut_tunnel_looks_the_same_with_a_spy_as_without(tunnels):
    for visitor in tunnels.values():
        visitor.settle()
    assert tunnels["Spy"].picture().get_buffer().raw == tunnels["All clear"].picture().get_buffer().raw


def test_the_spy_is_drawn_on_the_bench_only_once_found_there(tunnels, monkeypatch):
    def spies_on_the_bench(visitor):
        drawn = []
        monkeypatch.setattr(gamble_turn, "draw_character", lambda ui, *given, **_: drawn.append(given))
        visitor.picture()
        return sum(who == SPY_IN_PERSON and rect.bottom < 620 for rect, who, *_ in drawn)

    for truth, visitor in tunnels.items():
        visitor.click("desk:fire")
        visitor.wait_until(lambda v=visitor: v.has("desk:Spy"))
        assert spies_on_the_bench(visitor) == 0
        visitor.click("desk:Spy")
        assert spies_on_the_bench(visitor) == (truth == "Spy")
