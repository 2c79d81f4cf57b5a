"""The lecturer's keys."""

from ...host import host
from ..app import App
from ..dialogs.key_list import KeyList

_CLICKER = {
    "Page Down, →": "Run, then answer, then go on",
    "Page Up, ←": "Undo one press",
    "B": "Blank the screen",
    "F5, or T": "Start or leave a round of voting",
}
_VOTES = {
    "B, +": "While hands are up: add one",
    "Digits, Enter": "While hands are up: type the number",
    "E, Ctrl+V": "Type all the totals; paste them",
    "1 to 4": "Only mark the room's choice",
    "I": "What if? Cover up and ask afresh",
}
_SHOWING = {
    "S": "Slow motion: follow one atom",
    "V": "Goggles: see where spins point",
    "F2, F3, F4": "Arrows, Probe, Paths",
    "F6, F7": "Sweep, Statistics",
    "L": "A spotlight on the pointer",
    "Q": "This bench as a QR code",
}
_BENCH = {
    "Space": "Pause",
    "K, R": "Add 1000 atoms; restart the step",
    "W": "Watch: a lamp on every exit",
    "Shift+F, C": "Pairs: filter by a result; their table",
    "O": "Work on the other of two benches",
    "Mouse": "Change the bench; Ctrl+Z undoes",
}
_DECK = {
    "N": "All the steps, and the speaker notes",
    "F11": "Fullscreen",
    "Esc twice": "Leave the deck",
}
_SECOND_WINDOW = {
    "D": "Notes, answer, next step and clock",
    "Shift+D": "Swap the two displays",
    "Shift+T, N": "Restart the clock; more of the notes",
}


class LectureHelp(KeyList):
    title = "Keys for a lecture"

    def __init__(self, app: App) -> None:
        super().__init__(app)
        window = {"A second window, for you": _SECOND_WINDOW} if host().has_second_window else {}
        self.columns = (
            {"With a clicker": _CLICKER, "Questions": _VOTES, **window},
            {"The bench": _BENCH, "For the room": _SHOWING, "The deck": _DECK},
        )
