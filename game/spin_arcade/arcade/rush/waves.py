"""The four benches of a game, and what the player can set on each."""

from collections.abc import Mapping
from dataclasses import dataclass

from ...layout.arrange import placed
from ...physics.devices import Analyzer, Counter, Device, Gun, Magnet
from ...physics.experiment import Experiment

Setting = tuple[int, ...]  # which choice each of a wave's controls is on
# Degrees clockwise from straight up, for the states that lie in the screen.
BEARINGS = {"x+": 0, "y+": 90, "x-": 180, "y-": 270}


@dataclass(frozen=True)
class WaveControl:
    """`choices` maps a button's text to the value that it gives one field of one device."""

    title: str
    device: str
    field: str
    choices: Mapping[str, object]


@dataclass(frozen=True)
class Wave:
    """An experiment, the `states` that its gun may fire, and the `controls` that the player gets."""

    title: str
    hint: str
    experiment: Experiment
    states: tuple[str, ...]
    controls: tuple[WaveControl, ...]

    @property
    def start(self) -> Setting:
        return (0,) * len(self.controls)

    def bench(self, state: str, setting: Setting) -> Experiment:
        bench = self.experiment.with_settings("gun", state=state)
        for control, choice in zip(self.controls, setting, strict=True):
            value = list(control.choices.values())[choice]
            bench = bench.with_settings(control.device, **{control.field: value})
        return bench


def _bench(last_axis: str, middle: Device | None = None) -> Experiment:
    devices: dict[str, Device] = {
        "gun": Gun(to="middle" if middle else "last"),
        **({"middle": middle} if middle else {}),
        "last": Analyzer(last_axis, up="top", down="bottom"),
        "top": Counter(),
        "bottom": Counter(),
    }
    return placed(Experiment(devices))


_NEITHER: frozenset[str] = frozenset()
_FLAT_STATES = ("x+", "x-", "y+", "y-")
_LAMPS = {"Off": _NEITHER, "On": frozenset({"up", "down"})}
_SHUTTERS = {"None": _NEITHER, "Upper": frozenset({"up"}), "Lower": frozenset({"down"})}

WAVES = (
    Wave(
        "Letters",
        "Match the atoms' letter and they all go one way. Any other letter splits them evenly.",
        _bench("x"),
        (*_FLAT_STATES, "z+", "z-"),
        (WaveControl("Sorter", "last", "axis", {"X": "x", "Y": "y", "Z": "z"}),),
    ),
    Wave(
        "Angles",
        "Match the atoms' arrow and they all go to the top. The further off, the fewer do.",
        _bench("theta"),
        _FLAT_STATES,
        (
            WaveControl(
                "Turn the sorter", "last", "angle", {f"{angle}°": angle for angle in range(0, 181, 30)}
            ),
        ),
    ),
    Wave(
        "Two roads",
        "Lamps off and both roads open: they stay X atoms. Shut a road: they become Y atoms.",
        _bench("x", Analyzer("y", up="last", down="last")),
        ("x+", "x-"),
        (
            WaveControl("Lamps", "middle", "watch", _LAMPS),
            WaveControl("Shut a road", "middle", "blocked", _SHUTTERS),
            WaveControl("Last sorter", "last", "axis", {"X": "x", "Y": "y"}),
        ),
    ),
    Wave(
        "Magnets",
        "The magnet turns the atoms clockwise. Pointing up they go to the top; down, to the bottom.",
        _bench("x", Magnet("z", to="last")),
        _FLAT_STATES,
        (WaveControl("Magnet dial", "middle", "time", {str(time): time for time in range(0, 19, 3)}),),
    ),
)
