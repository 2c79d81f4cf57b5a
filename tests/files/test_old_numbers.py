"""A file opens with whatever numbers release 1.0 read. The values here are that release's."""

import pytest

from spin_arcade import InputError, InputWarning, load, save
from spin_arcade.files.toml.tables import as_degrees, as_number, as_whole
from spin_arcade.level.answers import Dial, Entries, Option
from spin_arcade.physics.parsing.expressions import parse_formula


@pytest.mark.parametrize(
    ("text", "value"), [("1,-1", 0), ("1, i", 1j), ("(2,)", 2), ("2₃", 23), ("ⁱ", 1j), ("2²*3,+½", 12.5)]
)
def test_an_amplitude_keeps_its_value_with_a_warning(tmp_path, text, value):
    path = tmp_path / "old.toml"
    path.write_text(f'[devices.gun]\nkind = "gun"\nstate = ["{text}", "1"]\n', "utf-8")
    with pytest.warns(InputWarning, match="line 3.*It is read as"):
        experiment = load(path)
    assert experiment.gun.state == pytest.approx((value, 1))
    save(experiment, path)
    assert load(path) == experiment


@pytest.mark.parametrize(
    ("read", "text", "value"),
    [
        (as_number, "12,+1", 13),
        (as_degrees, "30,°", 30),
        (as_whole, "2*10.000", 20),
        (lambda text: parse_formula(Option(label="a", curve=text).curve)(3), "2,*t", 6),
        (lambda text: parse_formula(Dial(high=9, curve=text).curve)(3), "2,*t", 6),
        (lambda text: Entries().miss((("2",),), Entries().value(text)), "3,-1", None),
    ],
)
def test_so_does_every_other_stored_number(read, text, value):
    with pytest.warns(InputWarning, match="It is read as"):
        assert read(text) == value


@pytest.mark.parametrize(("read", "text"), [(as_whole, "10.000"), (as_number, "1,,2"), (as_degrees, "pi,")])
def test_what_was_never_read_is_still_refused_in_its_own_words(read, text):
    with pytest.raises(InputError, match=text):
        read(text)
