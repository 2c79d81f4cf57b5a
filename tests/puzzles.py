"""Small puzzles for tests, which stay the same when the campaign changes."""

import tomli_w

from spin_arcade.files.toml.documents import parse_document
from spin_arcade.level.level_file import read_level


def analyzer(axis, **more):
    return {"kind": "analyzer", "axis": axis, **more}


def magnet(axis, time, **more):
    return {"kind": "magnet", "axis": axis, "time": time, **more}


def puzzle_text(devices, axes, parts, spin="1/2", allow=None, **step):
    """A puzzle whose three stars take this many `parts`, with a tray of the kinds in `axes`."""
    level = {
        "puzzle": {"three_stars": parts, "two_stars": parts + 1},
        "allow": {"parts": dict.fromkeys(axes, parts + 2), "axes": axes, **(allow or {})},
        "steps": [{"goal": "build", "brief": "Build it.", "solution": {}, **step}],
    }
    return tomli_w.dumps({"format": 1, "title": "Test", "spin": spin, "devices": devices, "level": level})


def read(text):
    return read_level(parse_document(text, "puzzle.toml"))


def counters(*names):
    return {name: {"kind": "counter"} for name in names}


GUN = {"gun": {"kind": "gun", "state": "x+"}}
DOOR = {"door": analyzer("x", up="scrap", down="vault"), **counters("vault", "scrap")}
FLIP_SOLUTION = {"gun": {"to": "a"}, "a": magnet("x", 18, to="b"), "b": magnet("y", 18, to="door")}
# X-up and Y-up must both be turned over, which takes two magnets.
FLIP = puzzle_text(
    GUN | DOOR,
    {"magnet": ["x", "y"], "analyzer": ["z"]},
    2,
    through=["door"],
    hints=["Try two."],
    at_least={"vault": 1},
    shipments=[{"label": "Plain"}, {"change": {"gun": {"state": "y+"}, "door": {"axis": "y"}}}],
    solution=FLIP_SOLUTION,
)
