"""Short sounds made in code. With no sound device, the game is simply silent."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ..host import host

_RATE = 44_100
_PENTATONIC = (0, 2, 4, 7, 9)
_SHORTEST_GAP = 0.07
_ATOM_SOUNDS = ("count", "lamp", "lost")  # thinned out when atoms are many
# name: (loudness, seconds that a note rings, notes as (start, semitones above middle C))
_SOUNDS: dict[str, tuple[float, float, tuple[tuple[float, int], ...]]] = {
    "count": (0.30, 0.11, ((0, 0),)),
    "lamp": (0.16, 0.008, ((0, 36), (0.012, 29))),
    "lost": (0.16, 0.05, ((0, -12),)),
    "tick": (0.14, 0.015, ((0, 19),)),
    "place": (0.26, 0.045, ((0, -5), (0.04, 2))),
    "connect": (0.22, 0.06, ((0, 7), (0.06, 14))),
    "remove": (0.22, 0.05, ((0, 2), (0.05, -5))),
    "refuse": (0.24, 0.07, ((0, -7), (0.11, -8))),
    "batch": (0.18, 0.05, ((0, 0), (0.03, 4), (0.06, 7), (0.09, 12))),
    "good": (0.26, 0.12, ((0, 12), (0.08, 19))),
    "miss": (0.24, 0.14, ((0, 4), (0.14, -1))),
    "star": (0.24, 0.16, ((0, 19), (0.05, 24))),
    "pluck": (0.24, 0.07, ((0, 0),)),
    "bass": (0.24, 0.09, ((0, -24),)),
    "harmony": (0.11, 0.07, ((0, 0),)),
    "drum": (0.14, 0.012, ((0, -17), (0.004, 31))),
    "bell": (0.09, 0.05, ((0.11, 24),)),
    "burst": (0.26, 0.05, ((0, -17), (0.03, 12), (0.07, 19), (0.11, 24), (0.15, 28))),
    "win": (0.24, 0.25, ((0, 0), (0.1, 4), (0.2, 7), (0.3, 12), (0.45, 16), (0.45, 7), (0.45, 19))),
}


def waveform(name: str, note: int = 0) -> NDArray[np.float64]:
    """A soft bell for each note. `note` moves the whole sound up a pentatonic scale."""
    loudness, ring, notes = _SOUNDS[name]
    shift = 12 * (note // 5) + _PENTATONIC[note % 5]
    time = np.arange(int(_RATE * (notes[-1][0] + 7 * ring))) / _RATE
    wave = np.zeros_like(time)
    for start, semitones in notes:
        age = np.maximum(time - start, 0)
        phase = 2 * np.pi * 261.63 * 2 ** ((semitones + shift) / 12) * age
        tone = np.sin(phase) + 0.3 * np.sin(2 * phase) * np.exp(-2 * age / ring)
        wave += tone * np.exp(-age / ring) * np.minimum(age / 0.003, 1)
    return wave * loudness / max(1.0, float(np.abs(wave).max()))


class Sound:
    """Plays the game's sounds by name, unless it is `muted`."""

    def __init__(self, muted: bool = False) -> None:
        self.muted = muted
        self._time = 0.0
        self._recent_requests = 0.0
        self._silent_until: dict[tuple[str, int], float] = {}
        self._players: dict[tuple[str, int], Callable[[float], None]] = {}

    def update(self, seconds: float) -> None:
        self._time += seconds
        self._recent_requests *= 0.2**seconds

    def play(self, name: str, note: int = 0) -> None:
        """Play a sound, unless it has only just played. The more are asked for, the fewer and softer."""
        key = (name, note)
        self._recent_requests += 1
        if self.muted or self._time < self._silent_until.get(key, 0):
            return
        thinning = min(1.0, max(0.0, self._recent_requests - 5) / 40) if name in _ATOM_SOUNDS else 0.0
        self._silent_until[key] = self._time + _SHORTEST_GAP + thinning * (0.35 + 0.05 * note)
        self.prepare(name, note)
        self._players[key](1 - 0.7 * thinning)

    def prepare(self, name: str, note: int = 0) -> None:
        """Make a sound ahead of time. That takes a few milliseconds, which a busy frame cannot spare."""
        if not self.muted and (name, note) not in self._players:
            samples = (waveform(name, note) * 32767).astype(np.int16)
            self._players[name, note] = host().sound(samples.tobytes(), _RATE)
