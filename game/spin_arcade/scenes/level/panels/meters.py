"""The row under a brief that shows how far the step has got: the score, the atoms left, a star to aim for."""

from pygame import FRect

from ....level.model import MAX_STARS
from ....level.steps import Build, Do, Gamble, Predict, Rationed
from ....level.variants import BETS_FOR_STARS
from ....view.boxes import Row
from ....view.canvas import SMALL
from ....view.theme import Color, faded
from ....view.ui import Ui
from ..play import LevelPlay

_MOST_PIPS = 12
_SPACE = 18


def draw_meters(ui: Ui, rect: FRect, play: LevelPlay) -> None:
    attempt, step, row = play.attempt, play.attempt.step, Row(rect, _SPACE)
    steps, limits = len(attempt.level.steps), attempt.level.stars
    if steps > 1:
        _words(ui, row, f"Step {attempt.index + 1} of {steps}")
    if isinstance(step, Do) and step.times > 1:
        _gauge(ui, row, attempt.actions, step.times, ui.theme.accent)
    elif isinstance(step, Do) and step.atoms > 1:
        _gauge(ui, row, attempt.landed, step.atoms, ui.theme.accent)
    if isinstance(step, Predict):
        _stakes(ui, row, play, step)
    if isinstance(step, Rationed):
        _rounds(ui, row, play, step)
    if _carries(play):
        _words(ui, row, "Today's earlier tries still count")
    if limits.parts and isinstance(step, Build):
        _aim(ui, row, f"Use at most {limits.parts} part{'s' * (limits.parts > 1)}", True)
    if limits.atoms and attempt.counts_atoms:
        used = attempt.charged["atoms"]
        in_all = " in all" * (isinstance(step, Rationed) and step.rounds > 1)
        _aim(ui, row, f"Use at most {limits.atoms}{in_all} ({used} so far)", used <= limits.atoms)


def has_meters(play: LevelPlay) -> bool:
    level, step = play.attempt.level, play.attempt.step
    limited = bool(level.stars.parts or level.stars.atoms)
    return len(level.steps) > 1 or isinstance(step, Do | Predict | Rationed) or limited or _carries(play)


def _carries(play: LevelPlay) -> bool:
    attempt = play.attempt
    return attempt.carried.total() > 0 and attempt.stars < MAX_STARS and not attempt.level.puzzle


def _stakes(ui: Ui, row: Row, play: LevelPlay, step: Predict) -> None:
    attempt = play.attempt
    if attempt.free_bet:
        _words(ui, row, "Free bet: being wrong costs nothing")
    elif step.variants:
        number = len(attempt.results) - (not play.asking)
        _aim(ui, row, f"For a star: bet {number} of {BETS_FOR_STARS}", True)
    else:
        _aim(ui, row, "This bet is for a star", True)


def _rounds(ui: Ui, row: Row, play: LevelPlay, step: Rationed) -> None:
    attempt = play.attempt
    if step.rounds > 1:
        _words(ui, row, f"{step.noun.capitalize()} {len(attempt.results) + play.asking} of {step.rounds}", 8)
        need = step.need if isinstance(step, Gamble) else step.rounds
        _gauge(ui, row, attempt.results.count(True), need, ui.theme.accent, "check")
    if isinstance(step, Gamble) and step.call == "counter":
        if step.slips:
            _words(ui, row, f"Misses to spare: {max(0, step.slips - attempt.results.count(False))}")
    else:
        left = attempt.allowance or 0
        _words(ui, row, "Pairs" if attempt.bench.paired else "Atoms", 8)
        _gauge(ui, row, left, step.atoms, ui.theme.atom)
        if step.atoms > _MOST_PIPS:
            row.left(-_SPACE - 10)
            _words(ui, row, f"{left} left", room=f"{'0' * len(str(step.atoms))} left")


def _words(ui: Ui, row: Row, text: str, space: float = _SPACE, room: str = "") -> None:
    """`room` is the widest that the text gets, so that what follows stands still."""
    width = ui.text_width(room or text, SMALL)
    if width <= row.rest.width:
        ui.text(text, row.left(width + space - _SPACE).midleft, SMALL, ui.theme.muted, "midleft")


def _aim(ui: Ui, row: Row, text: str, kept: bool) -> None:
    if row.rest.width > 150:
        color = ui.theme.gold if kept else ui.theme.muted
        ui.icon("star" if kept else "star-outline", row.left(4).move(6, 0).center, color, 16)
        ui.text(text, row.rest, SMALL, color, "midleft")


def _gauge(ui: Ui, row: Row, lit: int, whole: int, color: Color, icon: str = "") -> None:
    """A lamp for each, or a bar when they are many."""
    pitch = 23 if icon else 16
    rect = row.left(min(row.rest.width, whole * pitch if whole <= _MOST_PIPS else 110))
    if whole > _MOST_PIPS:
        track = FRect(rect.left, rect.centery - 5, rect.width, 10)
        ui.box(track, ui.theme.raised, ui.theme.border, 5)
        ui.box(FRect(track.topleft, (track.width * min(1, lit / whole), 10)), color, radius=5)
        return
    for index in range(whole):
        at, radius = (rect.left + (index + 0.5) * rect.width / whole, rect.centery), pitch / 2 - 2
        if index < lit:
            ui.halo(at, pitch * 0.8, faded(color, 0.5))
            ui.circle(at, radius, color)
            if icon:
                ui.icon(icon, at, ui.theme.on_accent, 12)
        else:
            ui.circle(at, radius, ui.theme.raised, ui.theme.border)
