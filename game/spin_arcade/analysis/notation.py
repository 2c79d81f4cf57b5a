"""Numbers and devices in words: 1/√2 rather than 0.707, "Analyzer 2" rather than "analyzer2"."""

import math
import re
from collections import Counter
from collections.abc import Collection, Iterable
from fractions import Fraction
from functools import lru_cache

from ..physics.devices import AXES, Source
from ..physics.experiment import Experiment
from ..physics.states import SEALED, Mixture, Sealed

MINUS = "−"
AXIS_LETTERS = {"x": "X", "y": "Y", "z": "Z", "theta": "θ", "n": "n"}
EXIT_SIGNS = {"up": "↑", "zero": "0", "down": "↓"}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_TOLERANCE = 1e-9
_NOISE = 1e-13  # more than rounding leaves in a share, and less than one atom in the largest run
_LARGEST_DENOMINATOR = 64


def decimal(value: float, places: int = 3) -> str:
    """`value` to so many decimal `places`, with a true minus sign, and never as "−0.000"."""
    return f"{round(value, places) + 0.0:.{places}f}".replace("-", MINUS)


def power_of_ten(power: int) -> str:
    return "10" + str(power).translate(_RAISED)


def scientific(value: float) -> str:
    """`value` to two figures, such as 1.2×10⁻⁶."""
    digits, _, power = f"{value:.1e}".partition("e")
    return f"{digits}×{power_of_ten(int(power))}"


def percent(share: float, decimals: int | None = None, padded: bool = False, dark: float = _NOISE) -> str:
    """`share` as a percentage, to three figures or to so many `decimals`, whose zeros stay if `padded`.

    Only all reads 100% and only none reads 0%: what would round to them reads ">99.9%" or "<0.1%".
    A share below `dark` is taken for none.
    """
    value = 0.0 if abs(share) < dark else 100 * share
    if decimals is None and value < 10:
        return f"{scientific(value)}%" if 0 < value < 0.001 else f"{value:.3g}%"
    places = 1 if decimals is None else decimals
    rounded, step = round(round(value, 9), places), 10**-places
    if rounded == 0 and value > 0:
        return f"<{step:.{places}f}%"
    if rounded == 100 and share < 1 - _NOISE:
        return f">{100 - step:.{places}f}%"
    return f"{rounded:.{places}f}%" if padded else f"{rounded:g}%"


def exact(value: complex) -> str:
    """`value` as 1/2, −1/√2 or 1/2 + i/2 where it is that simple, and in decimals where it is not."""
    floor = _TOLERANCE * min(1.0, max(abs(value), 1e-4))
    real, imaginary = (part if abs(part) > floor else 0.0 for part in (value.real, value.imag))
    if not imaginary:
        return (MINUS if real < 0 else "") + _magnitude_text(abs(real), "")
    tail = _magnitude_text(abs(imaginary), "i")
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
    return joined_by_signs(f"({term})" if " " in term else term for term in terms)


def joined_by_signs(terms: Iterable[str]) -> str:
    return " + ".join(terms).replace(f"+ {MINUS}", f"{MINUS} ")


def _magnitude_text(size: float, unit: str) -> str:
    if not size:
        return "0"
    if ratio := _simple_fraction(size):
        top, bottom = str(ratio.numerator), str(ratio.denominator)
    elif square := _simple_fraction(size**2):
        top, bottom = _root_text(square.numerator), _root_text(square.denominator)
    else:
        small = f"{size:.2g}" if size >= 1e-4 else scientific(size)
        return (f"{size:.3f}" if size >= 0.01 else small) + unit
    if unit:
        top = unit if top == "1" else unit + top if top.startswith("√") else top + unit
    if bottom == "1":
        return top
    return f"{top}/({bottom})" if bottom.find("√") > 0 else f"{top}/{bottom}"


def _simple_fraction(value: float) -> Fraction | None:
    ratio = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
    return ratio if abs(ratio - value) < _TOLERANCE * value else None


def _root_text(number: int) -> str:
    outside = max(root for root in range(1, math.isqrt(number) + 1) if number % root**2 == 0)
    inside = number // outside**2
    if inside == 1:
        return str(outside)
    return f"√{inside}" if outside == 1 else f"{outside}√{inside}"


def own_title(experiment: Experiment, name: str) -> str:
    """A device's label, or else its name. Screens ask `titles.device_title`, which also knows about pairs."""
    return _own_titles(experiment)[name]


@lru_cache(maxsize=32)
def _own_titles(experiment: Experiment) -> dict[str, str]:
    titles, shown = {}, {name: name for name in experiment.devices}
    for name, device in experiment.devices.items():
        # A name such as "ask_y" would give a hidden axis away, and be wrong once the device is turned.
        if device.axis and AXES.keys() & re.split("[^a-z]", name.lower()):
            shown[name] = experiment.free_name(device.kind, shown.values())
        words = re.sub(rf"^({device.kind})(\d+)$", r"\1 \2", shown[name]) if device.has_input else "gun"
        titles[name] = device.label or words[:1].upper() + words[1:]
    uses = Counter(titles.values())
    return {name: f"{title} ({shown[name]})" if uses[title] > 1 else title for name, title in titles.items()}


def settings_text(experiment: Experiment, name: str, hidden: Collection[str] = (), swept: str = "") -> str:
    """One device's settings: "Y, lamp on up", "Z, dial 18". The setting `swept` has no one value."""
    device = experiment.devices[name]
    parts = []

    def value(key: str) -> str:
        return "swept" if key == swept else f"{getattr(device, key):g}{'' if key == 'time' else '°'}"

    if name in hidden:
        parts.append("hidden")
    elif name == experiment.gun_name:
        parts.append(_gun_state_text(experiment.gun))
    else:
        angles = ", ".join(map(value, AXES.get(device.axis, ())))
        parts.append(f"{AXIS_LETTERS.get(device.axis, '')} {angles}".strip())
        if device.has("time"):
            parts.append(f"dial {value('time')}")
    for exit_name in device.exits(experiment.spin):
        if exit_name in device.watch and not experiment.watch:
            parts.append(f"lamp on {exit_name}")
        if exit_name in device.blocked:
            parts.append(f"{exit_name} shut")
    return ", ".join(filter(None, parts))


def _gun_state_text(gun: Source) -> str:
    state = gun.state
    if isinstance(state, Sealed):
        return SEALED
    if isinstance(state, Mixture):
        names = [share.state if isinstance(share.state, str) else share.state.text for share in state.shares]
        return " and ".join(f"{percent(x)} {name}" for x, name in zip(state.chances, names, strict=True))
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
