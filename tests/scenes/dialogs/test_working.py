from itertools import count

from driver import Driver
from spin_arcade.host import host
from spin_arcade.scenes.dialogs.working import after_work


def test_only_the_cross_or_escape_cancels_long_work(monkeypatch):
    game = Driver.game()
    monkeypatch.setattr(type(host()), "advance", lambda self, work: next(work))
    game.patient = False
    after_work(game.app, "Loading…", (None for _ in count()), print)
    game.settle()
    game.click((30, 400))
    assert game.app.overlays
    game.click("dialog:close")
    assert not game.app.overlays
