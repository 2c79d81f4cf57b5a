"""The text dialog of the paper's section V: prepare some atoms, measure them, select some, and so on."""

import re
from collections.abc import Callable, Iterable
from difflib import get_close_matches

import numpy as np

from ...files.toml.tables import keyword
from ...physics import states
from ...physics.correlation import correlation
from ...physics.devices import AXES, WINGS, Analyzer, Magnet
from ...physics.errors import InputError, collected_input_warnings, suggestion
from ...physics.pair_states import pair_name
from ...physics.parsing.expressions import parse_degrees, parse_real
from ...physics.parsing.kets import has_kets
from ...physics.parsing.written_states import mixture_shares_in, read_state
from ...physics.sampling import parse_atoms
from ...physics.spin import EIGENVALUES, EXITS, projectors, propagator
from ...physics.states import BASES, SIGNS, Mixture, State, density, ensemble
from ...physics.tally import Coincidence
from ..state_words import state_reading
from .atoms import Batch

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
    "pair": "pair singlet: make the gun fire pairs, until the next state command. Give singlet, psi+, phi+, "
    "phi-, opposite, z+,z- and so on, or type a state. Then say left, right or both, as in: measure left z",
    "help": "help: list the commands. help magnet: explain one.",
    "quit": "quit: leave.",
}
_IN_BASIS = re.compile(r"(.*) (?:in(?: the)?|basis) ([xyz])(?: basis)?", re.I)
_UNITS = ("atom", "atoms", "pair", "pairs")
_SIDES = {"left": (0,), "right": (1,), "both": (0, 1)}
_COMMAND_SYNONYMS = {"exit": "quit", "fire": "prepare", "pairs": "pair", "?": "help"}
_SYNONYMS = _COMMAND_SYNONYMS | {"+": "up", "-": "down", "0": "zero", "+1": "up", "-1": "down"}


class ConsoleDialog:
    """`answer` takes a line and returns the reply. Corrected typos are reported through `hint`."""

    def __init__(self, rng: np.random.Generator, hint: Callable[[str], None]) -> None:
        self.finished = False
        self._rng, self._hint = rng, hint
        self._spin = "1/2"
        self._state: State = "random"
        self._basis = "x"
        self._theta = 0.0
        self._atoms = 1
        self._batch: Batch | None = None

    def answer(self, line: str) -> str:
        # Only the command is normalised here: numbers need their raised digits, as in 10³.
        words = line.partition("#")[0].split()
        if not words:
            return ""
        command = self._choose(words[0], HELP, "command")
        reply: Callable[[list[str]], str] = getattr(self, f"_do_{command}")
        with collected_input_warnings() as doubts:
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
        _check_word_count(words, "prepare")
        number = parse_atoms(" ".join(word for word in words if keyword(word) not in _UNITS))
        state = density(ensemble(self._spin, self._state, self._basis, self._atoms))
        self._batch = Batch(number, state, self._atoms)
        return f"{_counted(number, self._noun)} {'is' if number == 1 else 'are'} being fired from the gun."

    def _do_measure(self, words: list[str]) -> str:
        sides, words = self._sides(words, "measure left z")
        _check_word_count(words, "measure")
        analyzer, name = self._axis(words)
        batch, lines = self._need_atoms(), []
        for side in sides:
            batch.measure(side, projectors(self._spin, analyzer.direction), name, self._rng)
            counts = batch.count(side)
            results = ", ".join(f"{counts[(way,)]} {word}" for way, word in enumerate(EXITS[self._spin]))
            lines.append(f"Results of {name} measurement{self._on_side(side)}: {results}.")
        if self._atoms > 1 and all(batch.measured):
            lines.append(self._coincidences(batch))
        return "\n".join(lines)

    def _coincidences(self, batch: Batch) -> str:
        counts, exits = batch.count(0, 1), list(enumerate(EXITS[self._spin]))
        table: dict[Coincidence, int] = {(a, b): counts[i, j] for i, a in exits for j, b in exits}
        listed = ", ".join(f"{count} {left} {right}" for (left, right), count in table.items())
        return f"Left and right together: {listed}. The correlation is {correlation(table, EIGENVALUES):.3f}."

    def _do_select(self, words: list[str]) -> str:
        sides, words = self._sides(words, "select left up")
        _check_word_count(words, "select", most=1)
        word = self._choose(words[0], EXITS[self._spin], f"spin-{self._spin} result")
        batch, way = self._batch, EXITS[self._spin].index(word)
        if batch is None or not all(batch.measured[side] for side in sides):
            wing = "both" if sides[1:] else WINGS[sides[0]]
            example = "measure x" if self._atoms == 1 else f"measure {wing} x"
            raise InputError(f"There are no results to select from. Measure first, as in: {example}")
        if not batch.count(*sides)[(way,) * len(sides)]:
            raise InputError(f"No {self._noun}s went {word}. Select another result.")
        kept = " and ".join(f"{batch.measured[side]} {word}{self._on_side(side)}" for side in sides)
        for side in sides:
            batch.select(side, way)
        return f"You have selected {_counted(batch.number, self._noun)} with {kept}."

    def _do_magnet(self, words: list[str]) -> str:
        sides, words = self._sides(words, "magnet left z 18")
        _check_word_count(words, "magnet")
        if keyword(words[-1]) in AXES:
            raise InputError(f"The magnet needs a dial setting. Try: {HELP['magnet']}")
        axis, name = self._axis(words[:-1] or ["z"])
        dial = Magnet(time=parse_real(words[-1])).time
        batch = self._need_atoms()
        for side in sides:
            batch.turn(side, propagator(self._spin, axis.direction, dial))
        return "\n".join(
            f"{_counted(batch.number, 'atom')}{self._on_side(side)} passed through the {name} magnet, "
            f"with its dial at {dial:g}."
            for side in sides
        )

    def _do_theta(self, words: list[str]) -> str:
        if words:
            _check_word_count(words, "theta", most=1)
            self._theta = parse_degrees(words[0])
        return f"Theta is {self._theta:g} degrees."

    def _do_spin(self, words: list[str]) -> str:
        if words:
            _check_word_count(words, "spin", most=1)
            spin = {0.5: "1/2", 1.0: "1"}.get(0.5 if keyword(words[0]) == "half" else parse_real(words[0]))
            if spin is None:
                raise InputError(f'The spin is 1/2 or 1, not "{words[0]}".')
            if spin != self._spin:
                self._discard()
                self._spin, self._state = spin, states.nearest_state(self._state, spin, self._atoms)
        return f"The atoms have spin {self._spin}. The results are {', '.join(EXITS[self._spin])}."

    def _do_state(self, words: list[str]) -> str:
        name = _pair_named(words)
        return self._set_gun(words, 2 if name and name != "random" else 1)

    def _do_pair(self, words: list[str]) -> str:
        return self._set_gun(words or ["singlet"], 2)

    def _set_gun(self, words: list[str], atoms: int) -> str:
        """Choose what the gun fires, if the `words` say, and describe it."""
        if words:
            basis = "x"
            if in_basis := _IN_BASIS.fullmatch(" ".join(words)):
                words, basis = in_basis[1].split(), in_basis[2].lower()
            state = self._read_state(words, atoms)
            if in_basis and not isinstance(state, tuple):
                raise InputError("Only amplitudes have a basis, as in: state 1 i in z")
            states.check_state(self._spin, state, atoms)
            if atoms != self._atoms:
                self._discard()
            self._state, self._basis, self._atoms = state, basis, atoms
        described = state_reading(self._spin, self._state, self._basis, atoms=self._atoms).replace("⟩", ">")
        kind = "mixture" if isinstance(self._state, Mixture) else "state"
        if self._atoms > 1:
            return f"The gun fires pairs in the {kind} {described}. Prepare pairs to use it."
        return f"The gun fires the {kind} {described}. Prepare atoms to use it."

    def _do_help(self, words: list[str]) -> str:
        return HELP[self._choose(words[0], HELP, "command")] if words else "\n".join(HELP.values())

    def _do_quit(self, words: list[str]) -> str:
        self.finished = True
        return ""

    def _read_state(self, words: list[str], atoms: int) -> State:
        text = " ".join(words)
        if has_kets(text) or mixture_shares_in(text):
            return read_state(text)
        if atoms > 1 and (name := _pair_named(words)):
            return name
        # A comma before a digit is a decimal sign. Any other comma separates two amplitudes.
        words = re.sub(",(?![0-9])", " ", text).split()
        first = keyword(words[0]) if words else ""
        if first in BASES and len(words) == 2:
            return first + SIGNS[self._choose(words[1], SIGNS, "result")]
        if len(words) == 1 or (first.isalpha() and len(first) > 2):
            return self._choose("-".join(words), states.state_names("1", atoms), "state")
        return read_state(words)

    def _axis(self, words: list[str]) -> tuple[Analyzer, str]:
        axis = self._choose(words[0], AXES, "axis")
        angles = [parse_degrees(word) for word in words[1:]] or ([self._theta] if axis == "theta" else [])
        if len(angles) != len(AXES[axis]):
            wanted = ("no angle", "one angle", "a polar and an azimuth angle")[len(AXES[axis])]
            raise InputError(f"The {axis} axis takes {wanted}.")
        name = " ".join([axis, *(f"{angle:g}" for angle in angles)]) if angles else axis.upper()
        return Analyzer().along(axis, **dict(zip(AXES[axis], angles, strict=True))), name

    def _sides(self, words: list[str], example: str) -> tuple[tuple[int, ...], list[str]]:
        """The atoms that a command is meant for, and its other words."""
        named = [keyword(word) for word in words if keyword(word) in _SIDES]
        if self._atoms == 1:
            if named:
                raise InputError("Only pairs have a left and a right. To fire pairs, type: pair singlet")
            return (0,), words
        if len(named) != 1:
            raise InputError(f"The gun fires pairs, so say left, right or both, as in: {example}")
        return _SIDES[named[0]], [word for word in words if keyword(word) not in _SIDES]

    def _on_side(self, side: int) -> str:
        return f" on the {WINGS[side]}" if self._atoms > 1 else ""

    @property
    def _noun(self) -> str:
        return "atom" if self._atoms == 1 else "pair"

    def _need_atoms(self) -> Batch:
        if not (self._batch and self._batch.number):
            raise InputError("There are no atoms yet. Prepare some, as in: prepare 1000")
        return self._batch

    def _discard(self) -> None:
        if self._batch:
            self._hint("The old atoms are gone. Prepare new ones.")
        self._batch = None


def _check_word_count(words: list[str], command: str, most: int = 9) -> None:
    if not 1 <= len(words) <= most:
        raise InputError(f"Use it like this. {HELP[command]}")


def _counted(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number} {noun}s"


def _pair_named(words: list[str]) -> str | None:
    return pair_name(keyword("".join(words)))


def _digits(word: str) -> str:
    return "".join(filter(str.isdigit, word))
