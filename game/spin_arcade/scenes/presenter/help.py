"""The lecturer's keys."""

from ..dialogs.key_list import KeyList

_CLICKER = {
    "Page Down, →": "Reveal, then go on",
    "Page Up, ←": "Back",
    "B": "Blank the screen",
    "F5, or T": "Start or leave a round of voting",
}
_VOTES = {
    "Page Up": "While hands are up: add one",
    "Digits, Enter": "While hands are up: type the number",
    "E, Ctrl+V": "Type all the totals; paste them",
    "1 to 4": "Only mark the room's choice",
    "I": "What if? Cover up and ask afresh",
}
_SHOWING = {
    "S": "Slow motion: follow one atom",
    "V": "Goggles: see where spins point",
    "L": "A spotlight on the pointer",
    "Q": "This bench as a QR code",
}
_BENCH = {
    "Space": "Pause",
    "K, R": "Add 1000 atoms; restart the step",
    "W": "Watch: a lamp on every exit",
    "Mouse": "Change the bench; Ctrl+Z undoes",
}
_DECK = {
    "N": "All the steps, and the speaker notes",
    "F11": "Fullscreen",
    "Esc twice": "Leave the deck",
}


class LectureHelp(KeyList):
    title = "Keys for a lecture"
    columns = (
        {"With a clicker": _CLICKER, "Questions": _VOTES},
        {"The bench": _BENCH, "For the room": _SHOWING, "The deck": _DECK},
    )
