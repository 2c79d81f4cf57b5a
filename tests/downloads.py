"""Downloads as learning platforms lay them out, and the `merge` command run on them."""

import csv
import io
import zipfile
from dataclasses import replace

from folders import TESTS
from spin_arcade.classroom.marks.pasted_text import report_as_pasted_text
from spin_arcade.classroom.marks.report import load_report, report_text
from spin_arcade.cli.main import main
from spin_arcade.files.folders import files_in

HAND_INS = TESTS / "classroom" / "hand-ins"
SAMPLE = load_report(TESTS / "fixtures" / "format-2" / "progress-report.toml")


def report(name, stars=3, day=9):
    """A report on three levels. It has `stars` in the first, none in the second and three in the third."""
    first, *others = SAMPLE.levels
    written = f"2026-03-{day:02}T10:00:00+01:00"
    return replace(SAMPLE, student=name, written=written, levels=(replace(first, stars=stars), *others))


def file_of(name, stars=3, day=9):
    return report_text(report(name, stars, day))


def pasted(name, stars=3):
    return report_as_pasted_text(report(name, stars))


def zip_of(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(output := io.BytesIO(), "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return output.getvalue()


def zipped(folder):
    return zip_of({f"{folder.name}/{path.name}": path.read_bytes() for path in files_in(folder)})


def download(folder, files):
    (path := folder / "download.zip").write_bytes(zip_of(files))
    return path


def merge(capsys, source, *flags, status=0):
    """The rows that the command prints, and its messages."""
    assert main(["merge", str(source), *map(str, flags)]) == status
    printed = capsys.readouterr()
    return list(csv.DictReader(io.StringIO(printed.out))), printed.err
