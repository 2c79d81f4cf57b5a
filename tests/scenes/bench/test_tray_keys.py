"""Each kind of part has a key of its own, which no other shortcut of the laboratory uses."""

from collections import Counter
from string import ascii_lowercase
from unittest import mock

import pytest

from driver import Driver
from spin_arcade.level.access import PARTS
from spin_arcade.view.bench.devices.looks import look_of
from spin_arcade.view.ui import Ui


def keys_listened_for(game):
    """How many controls ask for each key in one frame."""
    game.settle()
    with mock.patch.object(Ui, "key", autospec=True, return_value="") as key:
        game.picture()
    return Counter(chord for call in key.call_args_list for chord in call.args[1:])


def unusable_tray_keys(game):
    """The tray keys, by kind, that are no letter or have a second use. A selection adds shortcuts."""
    game.bench.selection = next(iter(game.bench.experiment.analyzers))
    listeners = keys_listened_for(game)
    for instrument in game.scene.dock.panels:
        game.scene.dock.show(instrument)
        listeners |= keys_listened_for(game)
    keys = {kind: look_of(kind).tray_key for kind in PARTS}
    return {kind: key for kind, key in keys.items() if key not in ascii_lowercase or listeners[key] != 1}


def test_no_tray_key_is_taken():
    assert unusable_tray_keys(Driver.game()) == {}


@pytest.mark.parametrize("key", ["j", "x", "m", "b", "v", "a", "7"])
def test_a_tray_key_that_is_taken_is_found(monkeypatch, key):
    monkeypatch.setattr(look_of("magnet"), "tray_key", key)
    assert unusable_tray_keys(Driver.game())["magnet"] == key
