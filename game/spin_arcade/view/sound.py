"""Short sounds made in code. With no sound device, the game is simply silent."""

import numpy as np
import pygame
from numpy.typing import NDArray

from ..files.storage import ON_WINDOWS

_RATE = 44_100
_PENTATONIC = (0, 2, 4, 7, 9)
_SHORTEST_GAP = 0.07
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


def _has_speakers() -> bool:
    """Windows waits eight seconds for a missing device before it gives up, but lists its devices at once.

    Other systems give up at once, and may play through a default device that they do not list.
    """
    if not ON_WINDOWS:
        return True
    from pygame._sdl2 import audio, sdl2

    try:
        sdl2.init_subsystem(sdl2.INIT_AUDIO)
        return bool(audio.get_audio_device_names(False))
    except sdl2.error:
        return False
    finally:
        # The mixer opens no device if it finds SDL's audio already started.
        pygame.mixer.quit()


class Sound:
    def __init__(self, muted: bool = False) -> None:
        self.muted = muted
        self._available = True
        self._time = 0.0
        self._crowding = 0.0
        self._next: dict[tuple[str, int], float] = {}
        self._made: dict[tuple[str, int], pygame.mixer.Sound] = {}

    def update(self, seconds: float) -> None:
        self._time += seconds
        self._crowding *= 0.2**seconds

    def play(self, name: str, note: int = 0) -> None:
        """Play a sound, unless it has only just played. The more are asked for, the fewer and softer."""
        key = (name, note)
        self._crowding += 1
        if self.muted or self._time < self._next.get(key, 0) or not self._open():
            return
        thinning = min(1.0, max(0.0, self._crowding - 5) / 40) if name in ("count", "lamp", "lost") else 0.0
        self._next[key] = self._time + _SHORTEST_GAP + thinning * (0.35 + 0.05 * note)
        if key not in self._made:
            self._made[key] = pygame.mixer.Sound(
                buffer=(waveform(name, note) * 32767).astype(np.int16).tobytes()
            )
        self._made[key].set_volume(1 - 0.7 * thinning)
        self._made[key].play()

    def _open(self) -> bool:
        """The device is opened at the first sound, which keeps it out of the start-up time."""
        if self._available and not pygame.mixer.get_init():
            try:
                self._available = _has_speakers()
                if self._available:
                    pygame.mixer.init(_RATE, -16, 1, 1024, allowedchanges=0)
                    pygame.mixer.set_num_channels(16)
            except (pygame.error, NotImplementedError):
                self._available = False
        return self._available
