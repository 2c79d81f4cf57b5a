"""The text dialog of the paper's section V: prepare some atoms, measure them, select some, and so on."""

import re
from collections.abc import Callable, Iterable
from difflib import get_close_matches
from typing import NamedTuple

import numpy as np

from ..files.tables import keyword
from ..physics.devices import AXES, Analyzer, Magnet
from ..physics.errors import InputError, cautions, suggestion
from ..physics.expressions import parse_degrees, parse_real
from ..physics.kets import has_kets
from ..physics.sampling import parse_atoms
from ..physics.spin import EXITS, Matrix, projectors, propagator
from ..physics.states import (
    BASES,
    SIGNS,
    Mixture,
    State,
    check_state,
    density,
    ensemble,
    nearest_state,
    state_names,
)
from ..physics.written_states import listed_shares, read_state
from .state_words import state_reading

HELP = {
    "prepare": "prepare 1000: fire that many fresh atoms from the gun.",
    "measure": "measure x: send the atoms through an analyzer. The axes are x, y, z, theta, "
    "or n with a polar and an azimuth angle.",
    "select": "select up: keep the atoms that went up. Also down, and zero for spin 1.",
    "magnet": "magnet z 18: send the atoms through a magnet along that axis, with its dial from 0 to 99.",
    "theta": "theta 60: set the angle of the theta axis, in degrees from X toward Y.",
    "spin": "spin 1: choose spin 1/2 or spin 1.",
    "state": "state unknown-1: choose what the gun fires: random, x+, y-, z0 and so on, unknown-1 to "
    "unknown-3, or spins-1 to spins-4. Or type amplitudes, like 1 i or 1 i in z; kets, like "
    "3|+z> + 4i|-z>; or a mixture, like 70% z+, 30% z-.",
    "help": "help: list the commands. help magnet: explain one.",
    "quit": "quit: leave.",
}
_SYNONYMS = {
    "exit": "quit",
    "fire": "prepare",
    "?": "help",
    "+": "up",
    "-": "down",
    "0": "zero",
    "+1": "up",
    "-1": "down",
}


class _Beam(NamedTuple):
    atoms: int
    state: Matrix


class Dialog:
    """`answer` takes a line and returns the reply. Corrected typos are reported through `hint`."""

    def __init__(self, rng: np.random.Generator, hint: Callable[[str], None]) -> None:
        self.finished = False
        self._rng, self._hint = rng, hint
        self._spin = "1/2"
        self._state: State = "random"
        self._basis = "x"
        self._theta = 0.0
        self._beams: list[_Beam] = []
        # The axis just measured, while there is still one beam an exit to select from.
        self._measured: str | None = None

    def answer(self, line: str) -> str:
        # Only the command is made plain here: numbers need their raised digits, as in 10³.
        words = line.partition("#")[0].split()
        if not words:
            return ""
        command = self._choose(words[0], HELP, "command")
        reply: Callable[[list[str]], str] = getattr(self, f"_do_{command}")
        with cautions() as doubts:
            text = reply(words[1:])
        for doubt in doubts:
            self._hint(doubt)
        return text

    def _choose(self, word: str, options: Iterable[str], what: str) -> str:
        word, choices = _SYNONYMS.get(keyword(word), keyword(word)), list(options)
        if word in choices:
            return word
        # A guess must not end the session, nor turn one numbered state into another.
        near = get_close_matches(word[:60], choices, n=1, cutoff=0.7)
        if not near or near[0] == "quit" or _digits(near[0]) != _digits(word):
            raise InputError(f'There is no {what} "{word[:60]}". {suggestion(word, choices)}')
        self._hint(f'Taking "{word}" as "{near[0]}".')
        return near[0]

    def _do_prepare(self, words: list[str]) -> str:
        _need(words, "prepare")
        atoms = parse_atoms(" ".join(word for word in words if keyword(word) not in ("atom", "atoms")))
        self._beams, self._measured = (
            [_Beam(atoms, density(ensemble(self._spin, self._state, self._basis)))],
            None,
        )
        return f"{_atoms(atoms)} {'is' if atoms == 1 else 'are'} being fired from the gun."

    def _do_measure(self, words: list[str]) -> str:
        _need(words, "measure")
        analyzer, name = self._axis(words)
        self._need_atoms()
        exits = projectors(self._spin, analyzer.direction)
        counts = np.zeros(len(exits), dtype=np.int64)
        for beam in self._beams:
            chances = np.einsum("kij,ji->k", exits, beam.state).real
            possible = chances > 1e-14
            counts[possible] += self._rng.multinomial(beam.atoms, chances[possible] / chances[possible].sum())
        self._beams = [_Beam(count, state) for count, state in zip(counts.tolist(), exits, strict=True)]
        self._measured = name
        results = ", ".join(f"{count} {way}" for count, way in zip(counts, EXITS[self._spin], strict=True))
        return f"Results of {name} measurement: {results}."

    def _do_select(self, words: list[str]) -> str:
        _need(words, "select", most=1)
        way = self._choose(words[0], EXITS[self._spin], f"spin-{self._spin} result")
        if self._measured is None:
            raise InputError("There are no results to select from. Measure first, as in: measure x")
        beam = self._beams[EXITS[self._spin].index(way)]
        if not beam.atoms:
            raise InputError(f"No atoms went {way}. Select another result.")
        name, self._beams, self._measured = self._measured, [beam], None
        return f"You have selected {_atoms(beam.atoms)} with {name} {way}."

    def _do_magnet(self, words: list[str]) -> str:
        _need(words, "magnet")
        if keyword(words[-1]) in AXES:
            raise InputError(f"The magnet needs a dial setting. Try: {HELP['magnet']}")
        axis, name = self._axis(words[:-1] or ["z"])
        dial = Magnet(time=parse_real(words[-1])).time
        atoms = self._need_atoms()
        turn = propagator(self._spin, axis.direction, dial)
        self._beams = [_Beam(count, turn @ state @ turn.conj().T) for count, state in self._beams]
        self._measured = None
        return f"{_atoms(atoms)} passed through the {name} magnet, with its dial at {dial:g}."

    def _do_theta(self, words: list[str]) -> str:
        if words:
            _need(words, "theta", most=1)
            self._theta = parse_degrees(words[0])
        return f"Theta is {self._theta:g} degrees."

    def _do_spin(self, words: list[str]) -> str:
        if words:
            _need(words, "spin", most=1)
            spin = {0.5: "1/2", 1.0: "1"}.get(0.5 if keyword(words[0]) == "half" else parse_real(words[0]))
            if spin is None:
                raise InputError(f'The spin is 1/2 or 1, not "{words[0]}".')
            if spin != self._spin:
                if self._beams:
                    self._hint("The old atoms are gone. Prepare new ones.")
                self._spin, self._state = spin, nearest_state(self._state, spin)
                self._beams, self._measured = [], None
        return f"The atoms have spin {self._spin}. The results are {', '.join(EXITS[self._spin])}."

    def _do_state(self, words: list[str]) -> str:
        if words:
            basis = "x"
            if in_basis := re.fullmatch(
                r"(.*) (?:in(?: the)?|basis) ([xyz])(?: basis)?", " ".join(words), re.I
            ):
                words, basis = in_basis[1].split(), in_basis[2].lower()
            state = self._read_state(words)
            if in_basis and not isinstance(state, tuple):
                raise InputError("Only amplitudes have a basis, as in: state 1 i in z")
            check_state(self._spin, state)
            self._state, self._basis = state, basis
        described = state_reading(self._spin, self._state, self._basis).replace("⟩", ">")
        kind = "mixture" if isinstance(self._state, Mixture) else "state"
        return f"The gun fires the {kind} {described}. Prepare atoms to use it."

    def _do_help(self, words: list[str]) -> str:
        return HELP[self._choose(words[0], HELP, "command")] if words else "\n".join(HELP.values())

    def _do_quit(self, words: list[str]) -> str:
        self.finished = True
        return ""

    def _read_state(self, words: list[str]) -> State:
        text = " ".join(words)
        if has_kets(text) or listed_shares(text):
            return read_state(text)
        # A comma before a digit is a decimal sign. Any other parts two amplitudes.
        words = re.sub(",(?![0-9])", " ", text).split()
        first = keyword(words[0]) if words else ""
        if first in BASES and len(words) == 2:
            return first + SIGNS[self._choose(words[1], SIGNS, "result")]
        if len(words) == 1 or (first.isalpha() and len(first) > 2):
            return self._choose("-".join(words), state_names("1"), "state")
        return read_state(words)

    def _axis(self, words: list[str]) -> tuple[Analyzer, str]:
        axis = self._choose(words[0], AXES, "axis")
        angles = [parse_degrees(word) for word in words[1:]] or ([self._theta] if axis == "theta" else [])
        if len(angles) != len(AXES[axis]):
            wanted = ("no angle", "one angle", "a polar and an azimuth angle")[len(AXES[axis])]
            raise InputError(f"The {axis} axis takes {wanted}.")
        name = " ".join([axis, *(f"{angle:g}" for angle in angles)]) if angles else axis.upper()
        return Analyzer().along(axis, **dict(zip(AXES[axis], angles, strict=True))), name

    def _need_atoms(self) -> int:
        atoms = sum(beam.atoms for beam in self._beams)
        if not atoms:
            raise InputError("There are no atoms yet. Prepare some, as in: prepare 1000")
        return atoms


def _need(words: list[str], command: str, most: int = 9) -> None:
    if not 1 <= len(words) <= most:
        raise InputError(f"Use it like this. {HELP[command]}")


def _atoms(count: int) -> str:
    return "1 atom" if count == 1 else f"{count} atoms"


def _digits(word: str) -> str:
    return "".join(filter(str.isdigit, word))
