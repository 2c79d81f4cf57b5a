"""How a game went: the scores, and each player's atoms plotted against their aim."""

from collections.abc import Sequence

from pygame import FRect

from ...arcade.rush.game import RushGame
from ...view.boxes import Column, centred, split
from ...view.canvas import BODY, HEADING
from ...view.rush.aim_plot import draw_aim_plot
from ...view.ui import Ui
from ...view.words import count_text

_SIDES = ("Left player", "Right player")
_WINNERS = ("Left player wins!", "Right player wins!")


def draw_result(ui: Ui, rect: FRect, games: Sequence[RushGame], grown: float) -> None:
    """`grown`, from 0 to 1, counts the numbers up and draws the plot."""
    theme, column = ui.theme, Column(rect, 10)
    colors, top = (theme.atom, theme.axes["z"]), column.row(78)
    if len(games) == 1:
        (game,), (points, words) = games, split(top, 2)
        ui.text(count_text(round(game.score * grown)), points, 72, theme.gold, "midleft", bold=True)
        streak = f"Best streak: {game.best_streak}"
        ui.text(streak, words, HEADING, theme.accent, "midright", bold=True)
        ui.say(f"Your score is {count_text(game.score)}.", streak)
    else:
        for number, (game, cell) in enumerate(zip(games, split(top, 2), strict=True)):
            wins = game.score > games[1 - number].score
            title = (_WINNERS if wins else _SIDES)[number]
            ui.box(centred((cell.left + 9, cell.top + 12), 18, 18), colors[number], radius=2 if number else 9)
            ui.text(title, (cell.left + 26, cell.top + 12), BODY, None, "midleft", wins, cell.width - 30)
            score = count_text(round(game.score * grown))
            ui.text(
                score, (cell.left, cell.top + 54), 52, theme.gold if wins else theme.text, "midleft", True
            )
            ui.say(title, count_text(game.score))
    plot = FRect(rect.left, column.y, rect.width, rect.bottom - column.y)
    draw_aim_plot(ui, plot, [(game.measurements, colors[number]) for number, game in enumerate(games)], grown)
