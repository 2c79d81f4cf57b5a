"""Each skill's card: a title, one sentence, and its film."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from ....level.changes import Changes
from ....view.bench.parts import Part
from .bench_film import BenchFilm, BenchScript, Move
from .drawn_films import BellRoundsFilm, BetFilm, NeedleAndArrowFilm, ShadowFilm, SumFilm, TwistFilm
from .film import Film


class Card(NamedTuple):
    title: str
    sentence: str
    make_film: Callable[[], Film]


def _gun(state: str, to: str = "ask") -> dict[str, Any]:
    return {"kind": "gun", "state": state, "at": [0, 0]} | ({"to": to} if to else {})


def _analyzer(axis: str, x: float, **more: Any) -> dict[str, Any]:
    return {"kind": "analyzer", "axis": axis, "at": [x, 0], **more}


def _counter(label: str, x: float, y: float) -> dict[str, Any]:
    return {"kind": "counter", "label": label, "at": [x, y]}


def _up_and_down(x: float) -> Changes:
    return {"up": _counter("Up", x, -1.5), "down": _counter("Down", x, 1.5)}


def _one_question(state: str, axis: str, **more: Any) -> Changes:
    return {
        "gun": _gun(state),
        "ask": _analyzer(axis, 4.5, up="up", down="down", **more),
        **_up_and_down(9.5),
    }


def _in_a_row(state: str, first: dict[str, Any]) -> Changes:
    """The device `first`, and then an X analyzer."""
    last = _analyzer("x", 9, up="up", down="down")
    return {"gun": _gun(state, "first"), "first": first, "last": last, **_up_and_down(13.5)}


def _magnet(axis: str, time: float) -> dict[str, Any]:
    return {"kind": "magnet", "axis": axis, "time": time, "to": "last", "at": [4.5, 0]}


def _bench(devices: Changes, *moves: Move, **more: Any) -> Callable[[], Film]:
    return partial(BenchFilm, BenchScript(devices, moves, **more))


_TWO_ROADS = _in_a_row("x+", _analyzer("y", 4, up="last", down="last"))
_THREE_EXITS = _one_question("random", "x", zero="zero") | {
    name: _counter(label, 9.5, y)
    for name, label, y in (("up", "Up", -2.5), ("zero", "Zero", 0), ("down", "Down", 2.5))
}
_PAIRS = {
    "gun": {"kind": "pair", "state": "singlet", "left": "alice", "right": "bob", "at": [0, 0]},
    "alice": _analyzer("x", -4.5, up="a_up", down="a_down"),
    "bob": _analyzer("x", 4.5, up="b_up", down="b_down"),
    "a_up": _counter("Alice up", -9, -1.5),
    "a_down": _counter("Alice down", -9, 1.5),
    "b_up": _counter("Bob up", 9, -1.5),
    "b_down": _counter("Bob down", 9, 1.5),
}
_LETTER, _DOWN_EXIT = Part("ask", "letter"), Part("ask", "exit", "down")

CARDS = {
    "firing": Card(
        "Firing atoms",
        "Press Go, and the analyzer sends each atom up or down, to be counted.",
        _bench(_one_question("random", "x"), Move(1.5, 0), buttons=("Go",), go=1.5),
    ),
    "wiring": Card(
        "Wires",
        "Atoms are lost at an exit with no wire, so drag from the exit to where they should go.",
        _bench(
            _one_question("random", "x") | {"ask": _analyzer("x", 4.5, up="up")},
            Move(4.5, _DOWN_EXIT, {"ask": {"down": "down"}}, to=Part("down")),
        ),
    ),
    "parts": Card(
        "Adding parts",
        "Drag a part from the tray onto the bench, and wire it in.",
        _bench(
            {"gun": _gun("random", ""), **_up_and_down(9.5)},
            Move(1.8, 0, {"ask": _analyzer("x", 4.5)}, to=(4.5, 0)),
            Move(3.6, Part("gun", "exit", "to"), {"gun": {"to": "ask"}}, to=Part("ask")),
            Move(5.4, Part("ask", "exit", "up"), {"ask": {"up": "up"}}, to=Part("up")),
            Move(7.2, _DOWN_EXIT, {"ask": {"down": "down"}}, to=Part("down")),
            buttons=("Analyzer",),
            go=7.2,
        ),
    ),
    "bets": Card(
        "Bets",
        "Drag a slider to bet on how many atoms a counter will get, and then watch them land.",
        partial(BetFilm, BenchScript(_one_question("random", "x"), go=3.6), 0.5),
    ),
    "letters": Card(
        "Two questions",
        "Click an analyzer's letter to change its question: X-up atoms go up at X, but split at Y.",
        _bench(_one_question("x+", "x"), Move(4.5, _LETTER, {"ask": {"axis": "y"}})),
    ),
    "shipments": Card(
        "Shipments",
        "One machine must handle every shipment, so pick each card in turn to load its crate and try it.",
        _bench(
            _one_question("x+", "x"),
            Move(1.2, 0),
            Move(5.5, 1, {"gun": {"state": "x-"}}),
            buttons=("A: X up", "B: X down"),
        ),
    ),
    "merging": Card(
        "Two wires into one counter",
        "A counter adds up whatever its wires bring, and takes more of them unless a bolted part feeds it.",
        _bench(
            {"gun": _gun("random"), "ask": _analyzer("x", 4.5, up="all"), "all": _counter("Total", 10, 0)},
            Move(4.5, _DOWN_EXIT, {"ask": {"down": "all"}}, to=Part("all")),
        ),
    ),
    "needles": Card(
        "Needles",
        "The goggles draw each atom with a needle, which points the way of its last answer.",
        _bench(_in_a_row("x+", _analyzer("y", 4, up="last")), goggles=True),
    ),
    "angles": Card(
        "Angles",
        "Drag a θ analyzer's knob round: the further it turns from the needle, the fewer atoms go up.",
        partial(TwistFilm, BenchScript(_one_question("x+", "theta", angle=0), goggles=True), "ask", 120),
    ),
    "arrows": Card(
        "Needle and arrow",
        "On paper an atom is an arrow, which turns half as far as its needle.",
        NeedleAndArrowFilm,
    ),
    "amplitudes": Card(
        "Amplitudes",
        "The arrow's shadow on an exit is its amplitude, and that times itself is the exit's chance.",
        ShadowFilm,
    ),
    "shutters": Card(
        "Shutters",
        "A shutter just after an exit closes that road, and some levels let you click it open or shut.",
        _bench(
            _one_question("random", "x"),
            Move(4.5, Part("ask", "shutter", "down"), {"ask": {"blocked": ["down"]}}),
        ),
    ),
    "joins": Card(
        "Roads that rejoin",
        "Wire both exits to the same part, and the atom arrives as if it had never been split.",
        _bench(
            _TWO_ROADS | {"first": _analyzer("y", 4, up="last")},
            Move(5, Part("first", "exit", "down"), {"first": {"down": "last"}}, to=Part("last")),
        ),
    ),
    "lamps": Card(
        "Lamps",
        "Click the lamp beside an exit to record which road each atom takes, and the roads no longer cancel.",
        _bench(_TWO_ROADS, Move(4.5, Part("first", "lamp", "up"), {"first": {"watch": ["up"]}})),
    ),
    "sums": Card(
        "Add, then square",
        "Where roads meet, their amplitudes add before they are squared, so a plus and a minus can cancel.",
        SumFilm,
    ),
    "z-axis": Card(
        "A third direction",
        "Z points into the screen, at right angles to X and Y, so a Z-up atom tosses a coin at either.",
        _bench(
            _one_question("z+", "x"),
            Move(3.2, _LETTER, {"ask": {"axis": "y"}}),
            Move(6.4, _LETTER, {"ask": {"axis": "z"}}),
        ),
    ),
    "magnets": Card(
        "Magnets",
        "A magnet turns each needle without asking anything: a time of 9 is a quarter turn, and 18 a half.",
        _bench(
            _in_a_row("x+", _magnet("z", 0)),
            Move(2.6, Part("first", "time"), {"first": {"time": 9}}),
            Move(6.2, Part("first", "time"), {"first": {"time": 18}}),
            goggles=True,
        ),
    ),
    "axles": Card(
        "A magnet's axle",
        "A magnet's letter is the axle that it turns about, so it cannot move a needle that lies along it.",
        _bench(
            _in_a_row("x+", _magnet("x", 18)),
            Move(4.5, Part("first", "letter"), {"first": {"axis": "y"}}),
            goggles=True,
        ),
    ),
    "spin-1": Card(
        "Three answers",
        "These atoms have three answers, so each analyzer has a zero exit between up and down.",
        _bench(_THREE_EXITS, spin="1"),
    ),
    "pairs": Card(
        "Pairs",
        "This gun sends one atom to Alice and its twin to Bob, and their answers are linked.",
        _bench(_PAIRS),
    ),
    "bell-game": Card(
        "The Bell game",
        "Each is asked Sun or Moon, and they win by differing, except that on two Moons they must match.",
        BellRoundsFilm,
    ),
    "vectors": Card(
        "States as vectors",
        "A state lists an amplitude for each exit, typed like sqrt(1/2), whose square is the chance.",
        _bench(
            _THREE_EXITS | {"gun": _gun("x+")},
            Move(1.2, 0),
            Move(4.5, 1, {"gun": {"state": ["sqrt(1/2)", 0, "sqrt(1/2)"]}}),
            buttons=("1, 0, 0", "sqrt(1/2), 0, sqrt(1/2)"),
            spin="1",
        ),
    ),
}
