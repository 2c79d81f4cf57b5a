"""Numbers and devices in words: 1/√2 rather than 0.707, "Y analyzer" rather than its file name."""

import math
from collections import Counter
from collections.abc import Collection, Iterable
from fractions import Fraction
from functools import lru_cache

from ..physics.devices import AXES, Device, Source
from ..physics.experiment import Experiment
from ..physics.states import SEALED, Mixture, Sealed

MINUS = "−"
EXIT_SIGNS = {"up": "↑", "zero": "0", "down": "↓"}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_TOLERANCE = 1e-9
_LARGEST_DENOMINATOR = 64


def decimal(value: float, places: int = 3) -> str:
    """`value` to so many decimal `places`, with a true minus sign, and never as "−0.000"."""
    return f"{round(value, places) + 0.0:.{places}f}".replace("-", MINUS)


def power_of_ten(power: int) -> str:
    """Ten to this `power`, with a raised exponent: 10⁻⁶."""
    return "10" + str(power).translate(_RAISED)


def scientific(value: float) -> str:
    """`value` to two figures, such as 1.2×10⁻⁶."""
    digits, _, power = f"{value:.1e}".partition("e")
    return f"{digits}×{power_of_ten(int(power))}"


def percent(share: float) -> str:
    """A `share` from 0 to 1 as a percentage, to three figures."""
    return f"{100 * share:.3g}%" if share >= 1e-5 or not share else f"{scientific(100 * share)}%"


def exact(value: complex) -> str:
    """`value` as 1/2, −1/√2 or 1/2 + i/2 where it is that simple, and in decimals where it is not."""
    floor = _TOLERANCE * min(1.0, max(abs(value), 1e-4))
    real, imaginary = (part if abs(part) > floor else 0.0 for part in (value.real, value.imag))
    if not imaginary:
        return (MINUS if real < 0 else "") + _size(abs(real), "")
    tail = _size(abs(imaginary), "i")
    if not real:
        return (MINUS if imaginary < 0 else "") + tail
    return f"{exact(real)} {MINUS if imaginary < 0 else '+'} {tail}"


def factor(value: complex) -> str:
    """`value` as `exact` writes it, in brackets if it could be misread inside a product or a sum."""
    text = exact(value)
    return f"({text})" if " " in text or text.startswith(MINUS) else text


def written_sum(values: Iterable[complex | None]) -> str:
    """The sum of `values`, as in "1/2 − 1/2" rather than "1/2 + (−1/2)". None is written "?"."""
    terms = ["?" if value is None else exact(value) for value in values]
    return " + ".join(f"({term})" if " " in term else term for term in terms).replace(
        f"+ {MINUS}", f"{MINUS} "
    )


def _size(size: float, unit: str) -> str:
    if not size:
        return "0"
    if ratio := _fraction(size):
        top, bottom = str(ratio.numerator), str(ratio.denominator)
    elif square := _fraction(size**2):
        top, bottom = _root(square.numerator), _root(square.denominator)
    else:
        return (f"{size:.3f}" if size >= 0.01 else f"{size:.2g}" if size >= 1e-4 else scientific(size)) + unit
    if unit:
        top = unit if top == "1" else unit + top if top.startswith("√") else top + unit
    if bottom == "1":
        return top
    return f"{top}/({bottom})" if bottom.find("√") > 0 else f"{top}/{bottom}"


def _fraction(value: float) -> Fraction | None:
    ratio = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
    return ratio if abs(ratio - value) < _TOLERANCE * value else None


def _root(number: int) -> str:
    outside = max(root for root in range(1, math.isqrt(number) + 1) if number % root**2 == 0)
    inside = number // outside**2
    if inside == 1:
        return str(outside)
    return f"√{inside}" if outside == 1 else f"{outside}√{inside}"


def device_title(experiment: Experiment, name: str, hidden: Collection[str] = ()) -> str:
    """The device's label, or what it is. Among several alike, it adds the name that the bench shows."""
    return _titles(experiment, frozenset(hidden))[name]


@lru_cache(maxsize=32)
def _titles(experiment: Experiment, hidden: frozenset[str]) -> dict[str, str]:
    titles = {name: _plain_title(name, device, name in hidden) for name, device in experiment.devices.items()}
    uses = Counter(titles.values())
    return {name: f"{title} ({name})" if uses[title] > 1 else title for name, title in titles.items()}


def _plain_title(name: str, device: Device, hidden: bool) -> str:
    if device.label:
        return device.label
    if device.axis:
        letter = "Hidden" if hidden else {"theta": "θ", "n": "n"}.get(device.axis)
        return f"{letter or device.axis.upper()} {device.kind}"
    return name[:1].upper() + name[1:] if device.has_input else "Gun"


def settings_text(experiment: Experiment, name: str, hidden: Collection[str] = (), swept: str = "") -> str:
    """One device's settings: "Y, lamp on up", "Z, dial 18". The setting `swept` has no one value."""
    device: Device = experiment.devices[name]
    parts = []

    def value(key: str) -> str:
        return "swept" if key == swept else f"{getattr(device, key):g}{'' if key == 'time' else '°'}"

    if name in hidden:
        parts.append("hidden")
    elif name == experiment.gun_name:
        parts.append(_state_text(experiment.gun))
    else:
        angles = ", ".join(map(value, AXES.get(device.axis, ())))
        parts.append(f"{device.axis.replace('theta', 'θ')} {angles}" if angles else device.axis.upper())
        if device.has("time"):
            parts.append(f"dial {value('time')}")
    for exit_name in device.exits(experiment.spin):
        if exit_name in device.watch and not experiment.watch:
            parts.append(f"lamp on {exit_name}")
        if exit_name in device.blocked:
            parts.append(f"{exit_name} shut")
    return ", ".join(filter(None, parts))


def _state_text(gun: Source) -> str:
    state = gun.state
    if isinstance(state, Sealed):
        return SEALED
    if isinstance(state, Mixture):
        names = [share.state if isinstance(share.state, str) else share.state.text for share in state.shares]
        return " and ".join(
            f"{percent(chance)} {name}" for chance, name in zip(state.chances, names, strict=True)
        )
    if isinstance(state, tuple):
        return f"({', '.join(map(exact, state))}) in the {gun.basis.upper()} basis"
    return state if isinstance(state, str) else state.text


def bench_summary(
    experiment: Experiment, hidden: Collection[str] = (), knob: tuple[str, str] | None = None
) -> str:
    """The whole bench on a line: "Spin 1/2; gun x+; magnet Z, dial 18; analyzer X"."""
    parts = [f"Spin {experiment.spin}"]
    for name in sorted(experiment.reachable, key=lambda name: experiment.wing_of(name) or ""):
        if name not in experiment.counters:
            settings = settings_text(experiment, name, hidden, knob[1] if knob and knob[0] == name else "")
            words = (experiment.wing_of(name), experiment.devices[name].kind, settings)
            parts.append(" ".join(filter(None, words)))
    return "; ".join([*parts, "Watch on"] if experiment.watch else parts)
