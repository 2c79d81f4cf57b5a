import csv
import io

from spin_arcade.files.csv_text import csv_text


def test_text_stays_text_and_numbers_stay_numbers():
    text = csv_text([["=1+1", " @x", "-y", "\tz", 'a,"b"\rc', -0.5]])
    assert list(csv.reader(io.StringIO(text))) == [["'=1+1", "' @x", "'-y", "'\tz", 'a,"b"\nc', "-0.5"]]
