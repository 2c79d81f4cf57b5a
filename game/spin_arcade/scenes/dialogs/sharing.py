"""Making links: on the clipboard, or as a QR code for a room."""

from collections.abc import Callable

from pygame import FRect, Surface

from ...files.links import Link, site_address
from ...files.parcels import experiment_link
from ...host import host
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ...view.boxes import Column
from ...view.canvas import HEADING, TITLE
from ...view.input.hotspots import backing
from ...view.qr_code import draw_qr_code, qr_code
from ...view.ui import Ui
from ...view.widgets import button, label
from ..app import App
from ..scene import Overlay
from .message import Message, Prompt

_SITE_QUESTION = "Links open the browser edition. At what address is it hosted? Your answer is remembered."
_LONGEST_SAFE_LINK = 2000
_LONG_LINK_NOTICE = (
    "The link is copied. It has {letters:,} letters, which some mail and chat programs will cut off."
)
_CODE_NOTICE = "A code is copied. Whoever has Spin Arcade opens it by pasting it into the game."
_NOT_COPIED = "Nothing was copied, because the clipboard cannot be used here."
_NO_QR = "There is no QR code, because this copy of the game is not on a site."
_TOO_LARGE_FOR_QR = "This bench is too large for a QR code that a room could scan."
_MARGIN, _WORDS_WIDTH = 20, 270


def site_for_links(app: App) -> str:
    """Returns the address that links are made from, or "" if none is known."""
    return host().site or app.settings.site


def ask_for_site(app: App) -> None:
    """Ask where the browser edition is hosted, and remember the answer."""

    def accept(text: str) -> None:
        app.change_settings(site=site_address(text))

    app.open(Prompt(app, "The address for links", _SITE_QUESTION, app.settings.site, accept))


def copy_link(app: App, make: Callable[[], Link]) -> None:
    """Put the link that `make` returns on the clipboard. An InputError from it is shown to the player.

    With no site it is just the fragment, which any copy of the game opens when it is pasted.
    """
    site = site_for_links(app)
    try:
        address = make().at(site)
    except InputError as error:
        app.open(Message(app, "That link cannot be made", str(error)))
        return
    notice = "The link is copied." if site else _CODE_NOTICE
    if site and len(address) > _LONGEST_SAFE_LINK:
        notice = _LONG_LINK_NOTICE.format(letters=len(address))
    host().copy_and_check(address, lambda worked: app.notify(notice) if worked else app.warn(_NOT_COPIED))


def show_qr_code(app: App, experiment: Experiment) -> None:
    """Fill the screen with the QR code of a link to `experiment`, or say why there can be none."""
    if not site_for_links(app):
        app.notify(_NO_QR)
        return
    try:
        code = qr_code(experiment_link(experiment).at(site_for_links(app)))
    except InputError:
        code = None
    if code:
        app.open(TakeHome(app, experiment.title, code))
    elif app.restricted:
        text = f"{_TOO_LARGE_FOR_QR} Take some parts away, and try again."
        app.open(Message(app, "Too large to take home", text))
    else:
        choices = {"Copy link": lambda: copy_link(app, lambda: experiment_link(experiment)), "Close": None}
        text = f"{_TOO_LARGE_FOR_QR} Send its link instead."
        app.open(Message(app, "Too large for a QR code", text, choices))


class TakeHome(Overlay):
    """A QR `code`, as tall as the screen allows. A touch anywhere closes it, and so does a clicker."""

    first_focus = "qr:close"

    def __init__(self, app: App, title: str, code: Surface) -> None:
        super().__init__(app)
        self._title, self._code = title, code

    def draw(self, ui: Ui) -> None:
        screen, theme = ui.rect, ui.theme
        touched = ui.interact(backing("qr/outside", screen)).clicked
        ui.fill(screen, theme.background)
        side = min(screen.height - 2 * _MARGIN, screen.width - _WORDS_WIDTH - 3 * _MARGIN)
        width = min(420, screen.width - side - 3 * _MARGIN)
        square = FRect((screen.width - side - width - _MARGIN) / 2, screen.centery - side / 2, side, side)
        draw_qr_code(ui, square, self._code)
        column = Column(FRect(square.right + _MARGIN + 8, square.top + side / 5, width - 16, side), 14)
        label(ui, column, "Take it home", TITLE + 8, theme.accent, bold=True)
        if self._title:
            label(ui, column, self._title[:60], HEADING, bold=True)
        advice = "Point your phone's camera at the code. This bench opens in your browser."
        label(ui, column, advice, HEADING, theme.muted)
        ui.say(f"A QR code. {advice}")
        close = FRect(column.rect.left, square.bottom - 56, 150, 56)
        keys = ("escape", "q", "page down", "page up", "right", "left")
        if button(ui, "qr:close", close, "Close", size=HEADING) or touched or ui.key(*keys, once=True):
            self.close()
