"""The music. The atoms keep the beat, and each rise of the multiplier adds to what they play."""

from ...arcade.rush.game import TOP_MULTIPLIER, Result

# Steps of the pentatonic scale. The bass has one for each four of the melody's.
_MELODY = (0, 2, 3, 2, 4, 3, 5, 4, 3, 5, 6, 5, 7, 6, 4, 3)
_BASS = (0, 4, 1, 3)
_BASS_FROM, _HARMONY_FROM, _DRUM_FROM, _BELLS_FROM = 2, 4, 6, 8


def sounds_for(result: Result, streak: int, multiplier: int) -> list[tuple[str, int]]:
    """The names and notes to play as an atom leaves, and brings the game to this `streak`."""
    if not result.hit:
        return [("lost" if result.forgiven or result.arrival.free else "miss", 0)]
    if result.arrival.free:
        return [("tick", 0)]
    return _chord(streak, multiplier)


def repertoire() -> list[tuple[str, int]]:
    """The sounds that a game is worth having ready."""
    tune = [sound for streak in range(len(_MELODY)) for sound in _chord(streak, TOP_MULTIPLIER)]
    rises = [("good", note) for note in range(TOP_MULTIPLIER - 1)]
    return list(dict.fromkeys([*tune, *rises, *((name, 0) for name in ("miss", "burst", "star", "win"))]))


def _chord(streak: int, multiplier: int) -> list[tuple[str, int]]:
    beat = (streak - 1) % len(_MELODY)
    note = _MELODY[beat]
    parts = (
        (1, "pluck", note),
        (_BASS_FROM, "bass", _BASS[beat // 4]),
        (_HARMONY_FROM, "harmony", note + 2),
        (_DRUM_FROM, "drum", beat % 2 * 3),
        (_BELLS_FROM, "bell", note),
    )
    return [(name, pitch) for least, name, pitch in parts if multiplier >= least]
