"""The errors that mean "the input is wrong", as opposed to "the program is"."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from difflib import get_close_matches


class InputError(ValueError):
    """Bad input. The message is written for the person who supplied it."""


class InputWarning(UserWarning):
    """Input that was read, but was probably meant otherwise."""


class BenchError(InputError):
    """A bench that cannot exist. `device` and `key` say where, when that is known."""

    def __init__(self, cause: str, device: str | None = None, key: str | None = None) -> None:
        super().__init__(cause)
        self.device = device
        self.key = key


_collected_warnings: ContextVar[list[str] | None] = ContextVar("cautions", default=None)


def warn_about_input(text: str) -> None:
    """Warn that some input may be misread. It is an InputWarning, unless the warnings are being collected."""
    collected = _collected_warnings.get()
    if collected is None:
        warnings.warn(text, InputWarning, stacklevel=2)
    elif text not in collected:
        collected.append(text)


@contextmanager
def collected_input_warnings() -> Iterator[list[str]]:
    """Collect the warnings about input that are given inside the block, in the list that this yields."""
    collected: list[str] = []
    token = _collected_warnings.set(collected)
    try:
        yield collected
    finally:
        _collected_warnings.reset(token)


def suggestion(word: str, options: Iterable[str]) -> str:
    """A sentence that offers the nearest option, or lists them when none is near."""
    choices = list(options)
    near = get_close_matches(word[:60], choices, n=1)
    if near:
        return f'Did you mean "{near[0]}"?'
    return f"Choose from: {', '.join(choices[:24])}{', …' if len(choices) > 24 else ''}."
