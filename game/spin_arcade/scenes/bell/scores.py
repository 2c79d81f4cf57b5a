"""The score of a Bell game. Wherever there is a tally, the exact rate stands beside it."""

from pygame import FRect, Vector2

from ...analysis.notation import percent
from ...level.bell.games import PLAYERS, Asked, angle_between
from ...level.bell.match import Match
from ...level.bell.teams import AtomTeam
from ...view.boxes import Column, centred, grid
from ...view.canvas import HEADING, SMALL, TITLE
from ...view.theme import mix
from ...view.ui import Ui
from ...view.words import count_text
from .symbols import draw_question, draw_verdict, player_color, verdict_color

_HEADINGS = Vector2(52, 30)  # the room for Alice's questions on the left, and Bob's above
_TALLY_TEXT_BY_LUCK = {
    1: "Won {won} of {played}: a lucky {share}",
    0: "Won {won} of {played}: {share} this time",
    -1: "Won {won} of {played}: an unlucky {share}",
}


def draw_table(ui: Ui, rect: FRect, match: Match, lit: Asked | None, each: float | None) -> None:
    """A cell for each pair of questions, of which one may be `lit`. `each` is what every cell must reach."""
    theme, game = ui.theme, match.team.game
    count = len(game.questions)
    body = FRect(rect.topleft + _HEADINGS, rect.size - _HEADINGS)
    cells = grid(Column(body, 5), count**2, count, (body.height + 5) / count - 5)
    with ui.text_scale_at_most(1):
        for question in range(count):
            x, y = cells[question].centerx, cells[question * count].centery
            ui.text(PLAYERS[1], (x, rect.top + 13), SMALL, player_color(theme, 1), "midright", bold=True)
            draw_question(ui, (x + 17, rect.top + 13), question, 24)
            ui.text(PLAYERS[0], (rect.left + 23, y - 15), SMALL, player_color(theme, 0), bold=True)
            draw_question(ui, (rect.left + 23, y + 11), question, 24)
        for asked, cell in zip(game.pairs, cells, strict=True):
            _draw_cell(ui, cell, match, asked, each)
            if asked == lit:
                ui.box(cell.inflate(4, 4), None, theme.gold, 12, 3)


def _draw_cell(ui: Ui, cell: FRect, match: Match, asked: Asked, each: float | None) -> None:
    theme, team, game = ui.theme, match.team, match.team.game
    chance, forced = team.chance(asked), game.is_forced(asked)
    good = chance >= (each or 0.5) - 1e-9
    color = theme.muted if forced else verdict_color(theme, good)
    ui.box(cell, theme.panel, radius=10)
    filled = ui.ease(f"cell:{asked}", chance)
    with ui.clipped(FRect(cell.topleft, (cell.width * filled, cell.height))):
        ui.box(cell, mix(theme.panel, color, 0.15), radius=10)
    ui.box(cell, None, theme.border if forced else mix(theme.panel, color, 0.7), 10)
    notes = [] if game.shared else ["Must match" if asked in game.matching else "Must differ"]
    if isinstance(team, AtomTeam):
        notes.append(f"{angle_between(*game.angles(team.plan[0], asked))}° apart")
    large = TITLE if cell.height > 110 else HEADING
    notes = notes[: max(0, int((cell.height - large - 24) // 19))]
    y, width = cell.centery - (19 * len(notes) + large + 23) / 2, cell.width - 8
    for index, note in enumerate(notes):
        bold = not (index or game.shared)
        ink = theme.text if bold else theme.muted
        ui.text(note, (cell.centerx, y + 9), SMALL, ink, bold=bold, width=width)
        y += 19
    sure = chance in (0, 1) and not isinstance(team, AtomTeam) and len(team.plan) == 1
    words = ("Wins" if chance else "Loses") if sure else percent(chance)
    marked = not forced and (sure or bool(each))
    mark_room = 26 if marked else 0
    at = (cell.centerx + mark_room / 2, y + large / 2 + 2)
    written = ui.text(words, at, large, color, bold=True, width=width - mark_room)
    if marked:
        draw_verdict(ui, (written.left - 15, at[1]), good, 20)
    if played := match.played[asked]:
        tally = f"{count_text(match.won[asked])} of {count_text(played)}"
        ui.text(tally, (cell.centerx, y + large + 14), SMALL, theme.muted, width=width)


def _tally_text(match: Match, goal: float | None) -> str:
    if not (played := match.played.total()):
        return "No rounds played yet"
    return _TALLY_TEXT_BY_LUCK[match.luck(goal)].format(
        won=count_text(match.won.total()), played=count_text(played), share=percent(match.share)
    )


def draw_meter(ui: Ui, rect: FRect, match: Match, marks: dict[str, float]) -> None:
    """A bar filled to the exact rate, with a ring at the tally. `marks` are named rates, lowest first."""
    theme, rate, size = ui.theme, match.team.rate, HEADING
    track = FRect(rect.left, rect.top + size * 1.5, rect.width, size * 0.7)
    top, small = rect.top + size * 0.65, max(SMALL, size * 0.75)

    def x_of(share: float) -> float:
        return track.left + track.width * share

    with ui.text_scale_at_most(1):
        exact = ui.text(f"Long run: {percent(rate)}", (rect.left, top), size, theme.accent, "midleft", True)
        room = rect.right - exact.right - 12
        tally = _tally_text(match, marks.get("Goal"))
        ui.text(tally, (rect.right, top), small + 2, anchor="midright", width=room)
        ui.box(track, theme.raised, theme.border, size)
        ui.box(FRect(track.topleft, (track.width * ui.ease("meter", rate), track.height)), theme.accent)
        for index, (name, share) in enumerate(marks.items()):
            last = index == len(marks) - 1
            color = theme.gold if last else theme.muted
            ui.fill(centred((x_of(share), track.centery + 2), 3, track.height + 12), color)
            text = f"{name} {percent(share)}"
            width = ui.text_width(text, small, bold=True)
            # Two marks stand close together, so their names lie on either side.
            left = x_of(share) - (width / 2 if len(marks) == 1 else -5 if last else width + 5)
            at = (min(left, rect.right - width), track.bottom + 8 + small * 0.6)
            ui.text(text, at, small, color, "midleft", bold=True)
        if match.played.total():
            at = (x_of(ui.ease("meter/tally", match.share)), track.centery)
            ui.circle(at, size * 0.45, theme.background, theme.text, 3)
