"""When each row of an export was sent."""

import re
from contextlib import suppress
from datetime import date

_CLOCK = re.compile(r"(?<![\d:])(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(?:([ap])\.?m\b)?")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
DAY = 86400


def moments(cells: list[str]) -> list[float] | None:
    """Each cell's time in seconds, or None unless they all hold one."""
    readings = []
    for day_first in (False, True):
        with suppress(ValueError, OverflowError):
            readings.append([_moment(cell, day_first) for cell in cells])
    # If 3/9 and 4/9 can be read both ways, the reading that keeps them closer is the likelier.
    return min(readings, key=lambda times: max(times, default=0) - min(times, default=0), default=None)


def _moment(cell: str, day_first: bool) -> float:
    if not (clock := _CLOCK.search(cell)):
        raise ValueError(cell)
    hour = int(clock[1]) % 12 + 12 * (clock[4] == "p") if clock[4] else int(clock[1])
    return (
        _day(cell[: clock.start()], day_first) * DAY + hour * 3600 + int(clock[2]) * 60 + float(clock[3] or 0)
    )


def _day(text: str, day_first: bool) -> int:
    if not text:
        return 0
    numbers = [int(number) for number in re.findall(r"\d+", text)]
    if named := [month for month, name in enumerate(_MONTHS, 1) if name in text]:
        (day, year), month = numbers, named[-1]
    elif numbers and numbers[0] > 31:
        year, month, day = numbers
    elif day_first:
        day, month, year = numbers
    else:
        month, day, year = numbers
    return date(year if year > 99 else year + 2000, month, day).toordinal()
