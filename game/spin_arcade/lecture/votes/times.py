"""When each row of an export was sent."""

import re
from contextlib import suppress
from datetime import date

_CLOCK = re.compile(r"(?<![\d:])(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(?:([ap])\.?m\b)?")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
DAY = 86400


def moments(cells: list[str]) -> dict[str, float]:
    """The time, in seconds, of each cell that holds one."""
    readings: list[dict[str, float]] = [{}, {}]
    for day_first, times in enumerate(readings):
        for cell in set(cells):
            with suppress(ValueError, OverflowError):
                times[cell] = _moment(cell, bool(day_first))

    def doubt(times: dict[str, float]) -> tuple[int, float]:
        # If 3/9 and 4/9 can be read both ways, the reading that keeps them closer is the likelier.
        return -len(times), max(times.values(), default=0) - min(times.values(), default=0)

    return min(readings, key=doubt)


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
