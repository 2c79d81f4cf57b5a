"""The rival in a level: the cat, its speech bubble and the slip with its bet."""

from pygame import FRect

from ...view.canvas import BODY, SMALL
from ...view.cast import cat
from ...view.cast.bubble import TAIL, bubble_size, draw_bubble
from ...view.theme import faded
from ...view.ui import Ui
from .bet_words import forecast_text
from .rival import Rival

BUBBLE_WIDTH = 440  # at the normal size of text
_CAT_HEIGHT = 96
_GAP = 4


def panel_size(ui: Ui, shows_cat: bool, is_low: bool) -> tuple[float, float]:
    """A panel that `is_low` has the slip beside the bubble. Without the cat, only the slip is left."""
    width, speech = BUBBLE_WIDTH * ui.text_scale, _speech_height(ui)
    if not shows_cat:
        return width, _slip_height(ui)
    if is_low:
        return speech * cat.ASPECT + TAIL + 2 * width, speech
    return _CAT_HEIGHT * cat.ASPECT + TAIL + width, max(_CAT_HEIGHT, speech + _GAP + _slip_height(ui))


def draw_panel(ui: Ui, rect: FRect, rival: Rival, shows_cat: bool, is_low: bool) -> None:
    slip = FRect(rect.topleft, (rect.width, _slip_height(ui)))
    if shows_cat:
        height = _speech_height(ui) if is_low else _CAT_HEIGHT
        seat = FRect(rect.topleft, (height * cat.ASPECT, height))
        if rival.is_drumroll or rival.line.mood == "shocked":
            ui.halo(seat.center, 0.9 * height, faded(ui.theme.gold, 0.55))
        mouth = cat.draw_cat(ui, seat, rival.line.mood, None if ui.calm else rival.age)
        left = seat.right + TAIL - 8
        widest = min(rect.right - left, BUBBLE_WIDTH * ui.text_scale)
        bubble = FRect((left, 0), bubble_size(ui, rival.line.text, widest))
        bubble.bottom = rect.top + max(_speech_height(ui), bubble.height)
        if rival.line.text:
            draw_bubble(ui, bubble, rival.line.text, mouth)
            ui.say(rival.line.text)
        slip.topleft = (left, bubble.bottom + _GAP)
        if is_low:
            slip.midleft = bubble.move(2 * _GAP, 0).midright
        slip.width = rect.right - slip.left
    with ui.text_scale_at_most(1 if is_low else ui.text_scale):
        _draw_slip(ui, slip, rival, "The cat's bet" if shows_cat else "The theory's bet")


def _speech_height(ui: Ui) -> float:
    return bubble_size(ui, "", BUBBLE_WIDTH)[1] + (2 - len(ui.wrap("", BUBBLE_WIDTH))) * ui.line_height(BODY)


def _slip_height(ui: Ui) -> float:
    return ui.line_height(SMALL) + 5


def _draw_slip(ui: Ui, room: FRect, rival: Rival, heading: str) -> None:
    if not (bet := rival.bet):
        return
    theme, text = ui.theme, forecast_text(bet)
    color, icon, verdict = theme.gold, "", ""
    if rival.is_settled:
        color, icon, verdict = (
            (theme.accent, "check", "The bet is won.")
            if bet.is_right
            else (theme.bad, "close", "The bet is lost.")
        )
    heading_width = ui.text_width(heading, SMALL, True)
    slip = FRect(
        room.topleft, (min(room.width, heading_width + ui.text_width(text, SMALL) + 58), room.height)
    )
    ui.box(slip, theme.panel, color, 9)
    ui.text(heading, (slip.left + 10, slip.centery), SMALL, color, "midleft", True)
    ui.text(
        text,
        (slip.left + heading_width + 20, slip.centery),
        SMALL,
        anchor="midleft",
        width=slip.width - heading_width - 50,
    )
    if icon:
        ui.icon(icon, (slip.right - 17, slip.centery), color, 17)
    else:
        ui.text("?", (slip.right - 17, slip.centery), SMALL, color, bold=True)
    ui.say(heading, text, verdict)
