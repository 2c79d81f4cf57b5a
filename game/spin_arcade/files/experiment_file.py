"""The experiment file, read and written."""

import os
from collections.abc import Collection
from dataclasses import fields
from pathlib import Path
from typing import Any

import tomli_w

from ..physics.devices import ANGLES, AXES, DEFAULT_BASIS, KINDS, WINGS, Device, Source
from ..physics.errors import BenchError, InputError, collected_input_warnings, warn_about_input
from ..physics.experiment import MAX_DEVICES, Experiment
from ..physics.parsing.expressions import parse_complex
from ..physics.parsing.kets import Kets
from ..physics.parsing.written_states import DENSITY_KEY, read_state
from ..physics.spin import EXITS
from ..physics.states import BASES, SEALED, Amplitudes, DensityMatrix, Mixture, Sealed, State, check_state
from .seal import seal, unseal
from .storage import write_atomic
from .toml.comments import with_comments_from
from .toml.documents import parse_document, read_document
from .toml.old_numbers import respell_old_number
from .toml.tables import FLAGS, Table, as_degrees, as_keyword, as_number, as_text, key_spelling, keyword

# Format 2 adds the sealed unknown and the pair gun. Other files are written as 1, for older releases.
FORMAT = 2
KEYS = ("format", "title", "spin", "watch", "devices")
# A level is an experiment file with this table added.
LEVEL_KEY = "level"
ASSIGNMENT_KEY = "assignment"
_WIRE_KEYS = ("to", "up", "zero", "down", *WINGS)
_WRONG_GUN_EXIT_ADVICE = {
    **dict.fromkeys(WINGS, 'This gun fires one atom, by its exit "to". For two, write kind = "pair".'),
    "to": 'A pair gun has the exits left and right. Wire each, as in left = "alice".',
}
# What textbooks call the angles of axis "n".
_ANGLE_ALIASES = {"polar": ("theta",), "azimuth": ("phi", "φ")}
_ALL_ANGLE_ALIASES = [alias for aliases in _ANGLE_ALIASES.values() for alias in aliases]
_SEALED_LEVEL_WARNING = (
    "This level is sealed, so any hidden device is replaced by a blank one (a random gun, axis X, dial 0) "
    "and the results may not be the level's. Open it in the game to play it."
)
_COMMA_HINT = 'In a list, a decimal comma needs quotes: "0,5".'


def load(path: str | os.PathLike[str]) -> Experiment:
    """Read an experiment from a file.

    Args:
        path: An experiment file or a level file.

    Returns:
        The experiment. A sealed level gives an InputWarning, because what it hides is not in the result.

    Raises:
        InputError: The file is missing or wrong. The message names the line and the cause.
    """
    return experiment_in(read_document(Path(path)))


def experiment_in(document: Table) -> Experiment:
    """As `load`, for a file that was read already."""
    experiment = read_experiment(document, LEVEL_KEY)
    if isinstance(document.raw(LEVEL_KEY), dict) and SEALED in document.table(LEVEL_KEY):
        warn_about_input(f"{document.source}: {_SEALED_LEVEL_WARNING}")
    return experiment


def save(experiment: Experiment, path: str | os.PathLike[str]) -> None:
    """Write an experiment to a file, so that `load` gives it back.

    Args:
        experiment: Any experiment.
        path: Where to write. A file there keeps its comments, and is replaced completely or not at all.

    Raises:
        OSError: The file cannot be written.
    """
    write_atomic(Path(path), with_comments_from(Path(path), experiment_text(experiment)))


def experiment_text(experiment: Experiment) -> str:
    """The content of the experiment's file."""
    return tomli_w.dumps(experiment_data(experiment), multiline_strings=bool(experiment.gun.sealed))


def with_state_sealed(experiment: Experiment) -> Experiment:
    """The experiment with its gun's state made a sealed unknown, which can be fired but not seen."""
    gun = experiment.gun
    if isinstance(gun.state, Sealed):
        return experiment
    secret = {"spin": experiment.spin, "state": state_data(gun.state), "basis": gun.basis}
    secret |= {"atoms": gun.atoms} if experiment.paired else {}
    sealed = Sealed(seal(tomli_w.dumps(secret)), experiment.spin, gun.state, gun.basis, gun.atoms)
    return experiment.with_settings(experiment.gun_name, state=sealed)


def read_experiment(table: Table, *other_keys: str) -> Experiment:
    """The experiment in a table, which may also hold `other_keys`."""
    table.check_format(FORMAT)
    table.allow(*KEYS, *other_keys)
    spin = table.get("spin", _as_spin, "1/2")
    tables = table.table("devices").children()
    if len(tables) > MAX_DEVICES:
        raise table.error(f"A bench holds at most {MAX_DEVICES} devices, not {len(tables)}.", "devices")
    devices = {name: read_device(device, spin, tables) for name, device in tables.items()}
    try:
        return Experiment(devices, spin, table.flag("watch", False), table.text("title", ""))
    except BenchError as error:
        raise (table if error.device is None else tables[error.device]).error(str(error), error.key) from None


def experiment_data(experiment: Experiment) -> dict[str, Any]:
    """`experiment` as plain data for a file, which `read_experiment` turns back into the same value."""
    title = {"title": experiment.title} if experiment.title else {}
    devices = {name: device_data(device, experiment.spin) for name, device in experiment.devices.items()}
    version = FORMAT if experiment.gun.sealed or experiment.paired else 1
    settings = {"spin": experiment.spin, "watch": experiment.watch}
    return {"format": version, **title, **settings, "devices": devices}


def device_named(name: str, names: Collection[str]) -> str:
    """The device that `name` refers to, forgiving case and spaces where that is unambiguous."""
    if name in names:
        return name
    spelling = key_spelling(name)
    matches = [other for other in names if key_spelling(other) == spelling]
    return matches[0] if len(matches) == 1 else name


def amplitude_text(value: complex) -> str:
    """Text that reads back as exactly `value`."""
    real, imaginary = _int_if_whole(value.real), _int_if_whole(value.imag)
    if not imaginary:
        return str(real)
    return f"{real}{imaginary:+}i" if real else f"{imaginary}i"


def state_data(state: State) -> Any:
    """A state as a file holds it, in the words that it was typed in."""
    if isinstance(state, DensityMatrix):
        return {DENSITY_KEY: list(map(state_data, state.rows))}
    if isinstance(state, Mixture):
        weights: dict[str, str | float] = {}
        for share in state.shares:
            key = state_data(share.state)
            if key in weights:
                # A table holds a key once, so a state that is there twice gets the sum.
                weights[key] = sum(other.weight for other in state.shares if other.state == share.state)
            else:
                weights[key] = share.text or _int_if_whole(share.weight)
        return weights
    if isinstance(state, Sealed):
        return SEALED
    if isinstance(state, Amplitudes):
        return [text or amplitude_text(value) for value, text in zip(state, state.texts, strict=True)]
    if isinstance(state, tuple):
        return list(map(amplitude_text, state))
    return state if isinstance(state, str) else state.text


def _as_spin(value: object) -> str:
    if value in ("1/2", "1"):
        return str(value)
    try:
        return {0.5: "1/2", 1.0: "1"}[as_number(value)]
    except (KeyError, InputError):
        raise InputError(f'The spin is "1/2" or "1", not {value!r}.') from None


def _written_state(value: object, atoms: int) -> Any:
    """A file's `value` as `read_state` takes it."""
    if isinstance(value, list) and len(value) > 3**atoms and not isinstance(value[0], list):
        subject = "A state" if atoms == 1 else "A pair's state"
        needed = f"{2**atoms} amplitudes for spin 1/2 and {3**atoms} for spin 1"
        advice = 'A pair gun has kind = "pair". ' if atoms == 1 and len(value) in (4, 9) else ""
        raise InputError(f"{subject} has {needed}, not {len(value)}. {advice}{_COMMA_HINT}")
    if isinstance(value, list):
        return [respell_old_number(each, parse_complex) if isinstance(each, str) else each for each in value]
    return value


def _as_sealed(value: object) -> Sealed:
    text = "\n".join(as_text(value).split())
    plain = unseal(text)
    try:
        # No message or warning may quote what is inside.
        with collected_input_warnings():
            table = parse_document(plain, SEALED)
            atoms = int(table.choice("atoms", ("1", "2"), "1"))
            state = table.get("state", lambda value: read_state(_written_state(value, atoms)))
            sealed = Sealed(text, table.get("spin", _as_spin), state, table.choice("basis", BASES), atoms)
        check_state(sealed.spin, sealed.state, atoms)
    except InputError:
        raise InputError("This program cannot read the sealed state. Update Spin Arcade.") from None
    return sealed


def _read_source(table: Table, kind: type[Source]) -> dict[str, Any]:
    """A gun's state, basis and sealed unknown."""
    sealed = table.get(SEALED, _as_sealed) if SEALED in table else None
    basis = table.choice("basis", BASES) if "basis" in table else DEFAULT_BASIS

    def as_gun(value: object) -> Source:
        return kind(_written_state(value, kind.atoms), basis=basis)

    gun = table.get("state", as_gun, kind(sealed or kind.state))
    if gun.state == SEALED and not sealed:
        raise table.error("The sealed text is missing. Get a fresh copy of the file.", "state")
    _warn_of_unused_basis(table, gun.state)
    return {"state": sealed if gun.state == SEALED else gun.state, "basis": gun.basis, SEALED: sealed}


def _as_position(value: object) -> tuple[float, float]:
    if not isinstance(value, list) or len(value) != 2:
        raise InputError(f"A position is two numbers, like [1, 4]. {_COMMA_HINT}")
    return as_number(value[0]), as_number(value[1])


def _as_target(value: object) -> str:
    if isinstance(value, list):
        raise InputError('An exit has one wire. Name one device, like "top".')
    return as_text(value)


def _read_kind(table: Table) -> type[Device]:
    """The class of the device in `table`. Raises InputError for any key that this kind does not have."""
    for key in ("format", "title", "spin"):
        if key in table:
            raise table.error("This belongs to the whole bench. Move it above the first device.", key)
    if "kind" not in table:
        keys = dict.fromkeys(field.name for kind in KINDS.values() for field in fields(kind))
        table.allow("kind", *keys, *_ALL_ANGLE_ALIASES)
    kind = KINDS[table.choice("kind", KINDS)]
    for key, advice in _WRONG_GUN_EXIT_ADVICE.items():
        if kind.atoms and key in table and not kind.has(key):
            raise table.error(advice, key)
    table.allow(
        "kind", *(field.name for field in fields(kind)), *(_ALL_ANGLE_ALIASES if kind.has("axis") else ())
    )
    return kind


def without_replaced_angles(device: dict[str, Any], new_keys: Collection[str]) -> dict[str, Any]:
    """A `device`'s table, less any angle that one of the `new_keys` sets under its textbook name."""
    replaced = {angle for angle, aliases in _ANGLE_ALIASES.items() if any(key in new_keys for key in aliases)}
    return {key: value for key, value in device.items() if key not in replaced}


def _read_direction(table: Table) -> dict[str, Any]:
    """A device's axis and angles."""
    axis = table.choice("axis", AXES)
    for alias in _ALL_ANGLE_ALIASES:
        if alias in table and axis == "theta":
            advice = 'Write angle = …, or use axis "n" with theta and phi.'
            raise table.error(f'The angle of axis "theta" is called angle. {advice}', alias)
        if alias in table and axis != "n":
            raise table.error(f'Axis "{axis}" has no angles. Remove this, or use axis "n".', alias)
    direction: dict[str, Any] = {"axis": axis}
    for angle in ANGLES:
        aliases = [alias for alias in _ANGLE_ALIASES.get(angle, ()) if alias in table]
        key, *repeats = [angle, *aliases] if angle in table or not aliases else aliases
        if repeats:
            raise table.error(f'"{key}" and "{repeats[0]}" are the same setting. Keep one.', repeats[0])
        direction[angle] = table.get(key, as_degrees, None if angle in AXES[axis] else 0.0)
    return direction


def read_device(table: Table, spin: str, names: Collection[str]) -> Device:
    """The device in `table`, whose wires may lead to the devices with these `names`."""
    kind = _read_kind(table)
    settings: dict[str, Any] = {"label": table.text("label", "")}
    if "at" in table:
        settings["at"] = table.get("at", _as_position)
    for key in _WIRE_KEYS:
        if key in table:
            settings[key] = device_named(table.get(key, _as_target), names)
    if issubclass(kind, Source):
        settings |= _read_source(table, kind)
    if kind.has("axis"):
        settings |= _read_direction(table)
    if kind.has("time"):
        settings["time"] = table.number("time", 0.0)
    if kind.splits:
        settings |= {key: _read_exits(table, key, spin) for key in ("watch", "blocked")}
    try:
        return kind(**settings)
    except BenchError as error:
        raise table.error(str(error), error.key) from None


def _warn_of_unused_basis(table: Table, state: State) -> None:
    basis = table.choice("basis", BASES, "z")
    if isinstance(state, Kets) and basis != "z" and not any(label.named_axis for label in state.labels):
        advice = f"A ket with no axis is along Z, whatever the basis. For another axis, write |+{basis}>."
        warn_about_input(str(table.error(advice, "basis")))


def _read_exits(table: Table, key: str, spin: str) -> tuple[str, ...]:
    if keyword(str(table.raw(key))) in FLAGS:
        return EXITS[spin] if table.flag(key) else ()
    return table.each(key, as_keyword)


def device_data(device: Device, spin: str) -> dict[str, Any]:
    """`device` as plain data for a file."""
    data: dict[str, Any] = {"kind": device.kind}
    if device.label:
        data["label"] = device.label
    if isinstance(device, Source):
        data["state"] = state_data(device.state)
        if isinstance(device.state, tuple):
            data["basis"] = device.basis
        if device.sealed:
            data[SEALED] = device.sealed.seal
    if device.axis:
        data["axis"] = device.axis
    data |= {key: _int_if_whole(value) for key, value in device.settings.items() if key in device.numbers}
    data |= {key: device.target(key) for key in device.exits(spin) if device.target(key) is not None}
    for key, exits in (("watch", device.watch), ("blocked", device.blocked)):
        if exits:
            data[key] = [name for name in EXITS[spin] if name in exits]
    if device.at:
        data["at"] = [_int_if_whole(value) for value in device.at]
    return data


def _int_if_whole(number: float) -> float:
    return int(number) if number == int(number) and abs(number) < 1e15 else float(number)
