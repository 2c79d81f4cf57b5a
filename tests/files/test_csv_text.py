import csv
import io

import pytest

from spin_arcade.files.csv_text import csv_text


def test_text_stays_text_and_numbers_stay_numbers():
    text = csv_text([["=1+1", " @x", "-y", "\tz", 'a,"b"\rc', -0.5]])
    assert list(csv.reader(io.StringIO(text))) == [["'=1+1", "' @x", "'-y", "'\tz", 'a,"b"\nc', "-0.5"]]


@pytest.mark.parametrize("written_with", ",;\t")
@pytest.mark.parametrize("split_on", ";\t")
@pytest.mark.parametrize("name", ["Ann;=2+3", 'Ann; "+2', "Ann\t@x", "Ann\n-2", "a,b;;=1"])
def test_no_cell_is_a_formula_whichever_sign_the_spreadsheet_splits_on(name, written_with, split_on):
    text = csv_text([[name, "x"], ["x", name]], written_with)
    cells = [cell for row in csv.reader(io.StringIO(text), delimiter=split_on) for cell in row]
    assert not any(cell.strip('" ').startswith(tuple("=+-@")) for cell in cells)
    assert next(csv.reader(io.StringIO(text), delimiter=written_with))[0].replace("'", "") == name
