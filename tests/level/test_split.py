import pytest

from spin_arcade.level.bet_in_progress import BetInProgress


def test_the_other_bar_takes_what_a_given_one_leaves():
    split = BetInProgress(("up", "down", "lost"), {"lost": 0.5})
    assert not split.complete
    split.set("up", 0.9)
    assert split.shares == {"up": 0.5, "down": 0, "lost": 0.5}
    split.set("up", 0.2)
    assert split.shares["down"] == pytest.approx(0.3)


def test_any_three_way_split_takes_two_drags():
    split = BetInProgress(("up", "zero", "down"), {})
    for up, zero in ((0.25, 0.5), (0.5, 0), (0.1, 0.1)):
        split.set("up", up)
        split.set("zero", zero)
        assert list(split.shares.values()) == pytest.approx([up, zero, 1 - up - zero])


def test_a_bet_need_not_be_placed_to_the_last_percent():
    split = BetInProgress(("up", "zero", "down", "lost"), {"lost": 2 / 3})
    split.set("zero", 0.28)
    assert not split.complete
    split.set("zero", 0.32)
    assert split.complete
