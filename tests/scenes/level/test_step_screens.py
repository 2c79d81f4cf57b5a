"""Each kind of step has a screen of its own, and a level finds it in one table."""

import pytest

from campaign_levels import ENTRIES
from driver import Driver
from spin_arcade.campaign.progress import Progress
from spin_arcade.level.play.bookmark import Bookmark
from spin_arcade.scenes.level.steps.table import SCREENS


def test_the_table_has_every_kind_that_the_campaign_uses():
    assert set(SCREENS) == {step.kind for entry in ENTRIES for step in entry.level.steps}


@pytest.mark.parametrize("kind", SCREENS)
def test_a_step_opens_on_the_screen_in_the_file_named_for_its_kind(kind):
    entry, index = next(
        (entry, index)
        for entry in ENTRIES
        for index, step in enumerate(entry.level.steps)
        if step.kind == kind and not entry.level.look_inside
    )
    Progress(print).note_play(entry.id, Bookmark(index))
    game = Driver.game(entry.path)
    assert type(game.scene.play.screen).__module__.endswith(f".steps.{kind}")
    assert game.scene.attempt.step.brief in game.app.ui.said
