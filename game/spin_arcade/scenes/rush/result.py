"""How a game went: the score, the rank, each wave's points and one thing learned."""

from pygame import FRect

from ...arcade.rush.ending import RANKS, lesson_of, rank_of
from ...arcade.rush.game import RushGame
from ...arcade.rush.waves import WAVES
from ...view.boxes import Column, Row, split
from ...view.canvas import BODY, HEADING, SMALL, TITLE
from ...view.ui import Ui
from ...view.words import count_text


def draw_result(ui: Ui, rect: FRect, game: RushGame, grown: float, with_seed: bool) -> None:
    """`grown`, from 0 to 1, counts the numbers up."""
    theme, column = ui.theme, Column(rect, 8)
    rank, next_rank = rank_of(game.score)
    points, standing = split(column.row(84), 2, 20)
    ui.text(count_text(round(game.score * grown)), points, 76, theme.gold, "midleft", bold=True)
    at = (standing.right, standing.top + 28)
    ui.text(rank, at, TITLE + 10, theme.accent, "midright", True, standing.width)
    ahead = f"{next_rank} at {count_text(RANKS[next_rank])}" if next_rank else "There is no higher rank"
    ui.text(ahead, (standing.right, standing.bottom - 16), BODY, theme.muted, "midright")
    summary = f"Orders filled: {game.filled}  ·  Best streak: {game.best_streak}"
    summary += f"  ·  Seed {game.seed}" if with_seed else ""
    ui.text(summary, column.row(26), BODY, theme.muted, "midleft")
    _draw_waves(ui, column, game.wave_scores, grown)
    column.space(4)
    note, lesson = FRect(rect.left, column.y, rect.width, rect.bottom - column.y), lesson_of(game)
    ui.box(note, theme.background, theme.raised, 14)
    words = Column(note.inflate(-32, -20), 2)
    ui.text("One thing to take away", words.row(24), SMALL, theme.gold, "midleft", bold=True)
    ui.paragraph(lesson, words.row(), HEADING / ui.text_scale)
    ui.say(f"Your score is {count_text(game.score)}, and your rank is {rank}.", summary, lesson)


def _draw_waves(ui: Ui, column: Column, scores: list[int], grown: float) -> None:
    theme = ui.theme
    for number, wave in enumerate(WAVES):
        row, score = Row(column.row(28), 12), scores[number] if number < len(scores) else None
        ui.text(wave.title, row.left(110), BODY, anchor="midleft")
        text = "Not played" if score is None else count_text(score)
        ui.text(text, row.right(100), BODY, theme.muted if score is None else theme.gold, "midright", True)
        bar = row.rest.inflate(0, -10)
        ui.box(bar, theme.raised, radius=9)
        if score:
            bar.width = max(bar.height, bar.width * grown * score / max(scores))
            ui.box(bar, theme.gold, radius=9)
