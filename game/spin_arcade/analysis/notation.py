"""Numbers and devices in words: 1/√2 rather than 0.707, "Y analyzer" rather than its file name."""

import math
from collections.abc import Collection
from fractions import Fraction

from ..physics.devices import Analyzer, Device, Gun, Magnet, Oriented
from ..physics.experiment import Experiment

MINUS = "−"
EXIT_SIGNS = {"up": "↑", "zero": "0", "down": "↓"}
_TOLERANCE = 1e-9
_LARGEST_DENOMINATOR = 64


def decimal(value: float, places: int = 3) -> str:
    """With a true minus sign, and never "−0.000"."""
    return f"{round(value, places) + 0.0:.{places}f}".replace("-", MINUS)


def percent(share: float) -> str:
    return f"{100 * share:.3g}%" if share >= 1e-5 or not share else f"{100 * share:.1e}%"


def exact(value: complex) -> str:
    """1/2, −1/√2, i√3/2 or 1/2 + i/2 where the value is that simple, and decimals where it is not."""
    floor = _TOLERANCE * min(1.0, max(abs(value), 1e-4))
    real, imaginary = (part if abs(part) > floor else 0.0 for part in (value.real, value.imag))
    if not imaginary:
        return (MINUS if real < 0 else "") + _size(abs(real), "")
    tail = _size(abs(imaginary), "i")
    if not real:
        return (MINUS if imaginary < 0 else "") + tail
    return f"{exact(real)} {MINUS if imaginary < 0 else '+'} {tail}"


def factor(value: complex) -> str:
    """`exact`, bracketed where it could be misread inside a product or a sum."""
    text = exact(value)
    return f"({text})" if " " in text or text.startswith(MINUS) else text


def _size(size: float, unit: str) -> str:
    if not size:
        return "0"
    if ratio := _fraction(size):
        top, bottom = str(ratio.numerator), str(ratio.denominator)
    elif square := _fraction(size**2):
        top, bottom = _root(square.numerator), _root(square.denominator)
    else:
        return (f"{size:.3f}" if size >= 0.01 else f"{size:.2g}".replace("-", MINUS)) + unit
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


def axis_name(device: Oriented) -> str:
    if device.axis == "theta":
        return f"θ {device.angle:g}°"
    if device.axis == "n":
        return f"n {device.polar:g}°, {device.azimuth:g}°"
    return device.axis.upper()


def device_title(experiment: Experiment, name: str, hidden: Collection[str] = ()) -> str:
    """The device's label, or what it is, numbered from the gun on when the bench has several alike."""

    def plain(other: str) -> str:
        device = experiment.devices[other]
        if device.label:
            return device.label
        if isinstance(device, Oriented):
            letter = "Hidden" if other in hidden else {"theta": "θ", "n": "n"}.get(device.axis)
            return f"{letter or device.axis.upper()} {device.kind}"
        if isinstance(device, Gun):
            return "Gun"
        return other.capitalize() if not other.startswith(device.kind) else "Counter"

    title = plain(name)
    alike = [other for other in experiment.order if plain(other) == title]
    return f"{title} {alike.index(name) + 1}" if len(alike) > 1 else title


def settings_text(experiment: Experiment, name: str, hidden: Collection[str] = ()) -> str:
    """One device's settings: "Y, lamp on up", "Z, dial 18". Empty for a counter."""
    device: Device = experiment.devices[name]
    parts = []
    if name in hidden:
        parts.append("hidden")
    elif isinstance(device, Gun):
        state = device.state
        typed = "" if isinstance(state, str) else f"({', '.join(map(exact, state))})"
        parts.append(f"{typed} in the {device.basis.upper()} basis" if typed else str(state))
    elif isinstance(device, Oriented):
        parts.append(axis_name(device))
        if isinstance(device, Magnet):
            parts.append(f"dial {device.time:g}")
    if isinstance(device, Analyzer):
        for exit_name in device.exits(experiment.spin):
            if exit_name in device.watch and not experiment.watch:
                parts.append(f"lamp on {exit_name}")
            if exit_name in device.blocked:
                parts.append(f"{exit_name} shut")
    return ", ".join(parts)


def bench_summary(experiment: Experiment, hidden: Collection[str] = ()) -> str:
    """The whole bench on a line: "Spin 1/2; gun x+; magnet Z, dial 18; analyzer X"."""
    parts = [f"Spin {experiment.spin}"]
    for name in experiment.reachable:
        if name not in experiment.counters:
            parts.append(f"{experiment.devices[name].kind} {settings_text(experiment, name, hidden)}")
    return "; ".join([*parts, "Watch on"] if experiment.watch else parts)
