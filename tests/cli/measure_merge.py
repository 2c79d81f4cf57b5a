"""Times the whole `merge` command on classes of 500, as docs/dev/performance.md describes."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from classes import write_class
from spin_arcade.campaign.chapters import built_in_chapters
from spin_arcade.classroom.marks.report import AssignmentOutline

STUDENTS = [f"Student {number}" for number in range(500)]
RUNS = 3


def seconds(folder, out):
    """The time on the clock, and the processor's."""
    start, used = time.perf_counter(), sum(os.times()[2:4])
    command = [sys.executable, "-m", "spin_arcade", "merge", folder, "--out", out]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start, sum(os.times()[2:4]) - used


def main():
    chapters = built_in_chapters()
    week = chapters[3].entries[:12]
    classes = {
        "an assignment of 12 levels": (
            week,
            AssignmentOutline("Two roads", tuple(entry.id for entry in week)),
        ),
        "chapter 1, with no assignment": (chapters[0].entries, None),
        "the whole campaign": ([entry for chapter in chapters for entry in chapter.entries], None),
    }
    for title, (entries, assignment) in classes.items():
        with tempfile.TemporaryDirectory() as folder:
            write_class(Path(folder), STUDENTS, entries, assignment)
            for out in ("class.csv", "class.html"):
                runs = [seconds(folder, Path(folder) / out) for _ in range(RUNS)]
                clock, processor = map(median, zip(*runs, strict=True))
                print(f"{title}, {out}: {clock:.1f} s ({processor:.1f} s of processor time)", flush=True)


if __name__ == "__main__":
    main()
