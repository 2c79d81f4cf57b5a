"""Proves that a level can be won with three stars, is not won at its start, and does not fall to luck."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from numpy.random import Generator, default_rng

from ...analysis.notation import percent
from ...host import Work
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ..model import MAX_STARS, Level
from ..play.attempt import Attempt
from .flaws import flaws
from .puzzle_proof import PuzzleProof, proving_puzzle
from .skills_used import skill_flaws
from .sound_player import SoundPlayer

TRIALS = 200
SOUND_WINS = 0.95
BLIND_WINS = 0.10


@dataclass
class Proof:
    """What `check` found. `sound` and `blind` are the win rates of good play and of guessing at secrets."""

    problems: list[str] = field(default_factory=list)
    sound: float | None = None
    blind: float | None = None
    puzzle: PuzzleProof | None = None


def prove(level: Level, trials: int = TRIALS, effort: float = 1) -> Proof:
    """Play `level`, `trials` times where luck matters, and return its problems and win rates."""
    list(proving(level, proof := Proof(), trials, effort))
    return proof


def proving(level: Level, proof: Proof, trials: int = TRIALS, effort: float = 1) -> Work[None]:
    """Fill in `proof` a little at a time, playing `level` `trials` times if luck has a part in it.

    For a puzzle, `effort` multiplies the number of smaller machines that are tried.
    """
    player = SoundPlayer(default_rng(0))
    try:
        if any(step.possible_secrets for step in level.steps):
            yield from _measure_luck(level, player, trials, proof)
        # A flaw comes first, since it is often why luck goes wrong.
        proof.problems[:0] = _walk_through(level, player)
        # A file that names no skill makes no claim about them.
        if level.teaches or level.needs:
            proof.problems += skill_flaws(level)
        if level.puzzle:
            proof.puzzle = yield from proving_puzzle(level, effort)
            proof.problems += proof.puzzle.problems
    except InputError as error:
        proof.problems.append(str(error))


def solved_bench(level: Level) -> Experiment:
    """The experiment as the reference solution of `level` leaves it."""
    attempt = Attempt(level, 0)
    list(_play(attempt, SoundPlayer(default_rng(0))))
    return attempt.bench


def _play(attempt: Attempt, player: SoundPlayer, guessing: Generator | None = None) -> Work[bool]:
    while not attempt.won:
        yield
        yield from player.study(attempt)
        if not player.play_step(attempt, guessing).right:
            return False
        attempt.proceed()
    return True


def _win_rate(level: Level, player: SoundPlayer, trials: int, guessing: Generator | None) -> Work[float]:
    wins = []
    for seed in range(trials):
        wins.append((yield from _play(Attempt(level, seed), player, guessing)))
    return wins.count(True) / trials


def _measure_luck(level: Level, player: SoundPlayer, trials: int, proof: Proof) -> Work[None]:
    proof.sound = yield from _win_rate(level, player, trials, None)
    # Guessing is quick, and fair levels come close to its limit, so it gets more tries.
    proof.blind = yield from _win_rate(level, player, 3 * trials, default_rng(1))
    if proof.sound < SOUND_WINS:
        proof.problems.append(
            f"A sound strategy wins only {percent(proof.sound)} of the time; it needs {SOUND_WINS:.0%}. "
            "Allow more atoms, widen the tolerance or add a probe."
        )
    if proof.blind > BLIND_WINS:
        proof.problems.append(
            f"Blind guessing wins {percent(proof.blind)} of the time; at most {BLIND_WINS:.0%} is fair. "
            "Narrow the tolerance or add rounds."
        )


def _walk_through(level: Level, player: SoundPlayer) -> Iterator[str]:
    attempt = Attempt(level, 0)
    while not attempt.won:
        place = f"Step {attempt.index + 1}"
        yield from (f"{place}: {flaw}" for flaw in flaws(attempt))
        verdict = player.play_step(attempt)
        # Even a sound player is sometimes unlucky, and how often has been measured already.
        for _ in range(5):
            if verdict.then == "restart":
                attempt.used["misses"] -= 1
                attempt.proceed()
                verdict = player.play_step(attempt)
        if not verdict.right:
            yield f"{place}: The reference solution does not win. {verdict.text}"
            return
        attempt.proceed()
    if attempt.stars < MAX_STARS:
        broken = ", ".join(words.lower() for words, kept in attempt.star_conditions if not kept)
        yield f"The reference solution earns {attempt.stars} of {MAX_STARS} stars. It fails: {broken}."
