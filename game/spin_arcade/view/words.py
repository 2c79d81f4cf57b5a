"""How things are named and numbers are written, everywhere on screen."""

from ..analysis.conventions import PAPER, Conventions
from ..analysis.notation import percent
from ..physics.experiment import Experiment
from ..physics.states import Mixture, Sealed, State

SPIN_TEXTS = {"1/2": "Spin ½: 2 states", "1": "Spin 1: 3 states"}
_PAIR_STATES = {
    "singlet": "Singlet",
    "psi+": "Bell state Ψ+",
    "phi+": "Bell state Φ+",
    "phi-": "Bell state Φ−",
    "hardy": "Hardy's state",
    "opposite": "Packed opposite",
    **{f"opposite-{axis}": f"Opposite on {axis.upper()}" for axis in "xyz"},
}
_SIGNS = {"+": "up", "0": "zero", "-": "down"}
_THIN_SPACE = "\u202f"


def count_text(count: int) -> str:
    """`count` in digits, with its thousands set apart from 10 000 up."""
    return str(count) if count < 10_000 else f"{count:,}".replace(",", _THIN_SPACE)


def share_text(count: int, out_of: int) -> str:
    """Such as "3 of 7" or "43%". A percentage of a handful would look surer than it is."""
    return f"{count} of {out_of}" if out_of < 50 else percent(count / out_of, 0)


def state_text(state: State, conventions: Conventions = PAPER) -> str:
    """A gun's `state` as the player reads it, such as "X up"."""
    if isinstance(state, Sealed):
        return "Sealed unknown"
    if not isinstance(state, str):
        return "Mixture" if isinstance(state, Mixture) else "Typed state"
    if state in _PAIR_STATES:
        return _PAIR_STATES[state]
    if "," in state:
        return ", ".join(map(state_text, state.split(",")))
    if len(state) == 2:
        return f"{state[0].upper()} {_SIGNS[state[1]]}"
    return conventions.unknown_name(state) or "Random"


def pair_state_called(text: str) -> str:
    """The name in a file of the pair's state that was typed as `text` reads on screen. Else `text` itself."""
    names = {words.casefold(): name for name, words in _PAIR_STATES.items()}
    if "|" not in text and "," in text:
        for sign, word in _SIGNS.items():
            text = text.casefold().replace(word, sign)
    return names.get(text.strip().casefold(), text)


def watch_text(experiment: Experiment) -> str:
    """The words on the Watch button, which say whether `experiment` has all, some or no lamps lit."""
    some = any(device.watch for device in experiment.devices.values())
    return f"Watch: {'on' if experiment.watch else 'some' if some else 'off'}"
