"""The list of controls."""

from ...dialogs.key_list import KeyList

_COLUMNS = (
    {
        "Run": {
            "Space": "Go or stop",
            "O, N": "Fire one atom, or any number",
            "H, J, K, L": "Fire 10, 100, 1000, 10 000",
            "R": "Reset the counters",
            "W": "Watch: a lamp on every exit",
            "[ and ]": "Fewer or more atoms a second",
            "P and .": "Freeze the atoms, and step them on",
        },
        "Build with the pointer": {
            "Drag a part": "From the tray to the bench or a wire",
            "Drag an exit": "To a device, or to empty space",
            "Drag a wire": "Rewire it, or pull it off",
            "Shift+drag": "Select by a box; or hold, then drag",
            "Without drags": "Click an exit, then where it leads",
            "Turn an axis": "Click the letter, or drag the knob",
            "A number": "Click, scroll, drag, or click and type",
            "By an exit": "Click its lamp or its shutter",
            "Click the gun": "Choose what it fires",
        },
    },
    {
        "Build with the keyboard": {
            "Tab, arrows": "Move the focus",
            "Enter": "Press, or open a device's controls",
            "Wiring": "Enter on a device, then on its exit",
            "A, G, C": "Add an analyzer, magnet, counter",
            "Shift+arrows": "Move the selected devices",
            "Ctrl+A, C, X, V": "Select all, copy, cut, paste",
            "Del, Ctrl+D": "Delete, duplicate",
            "Ctrl+Z, Y": "Undo, redo",
            "S": "Spin ½ (2 states) or spin 1 (3)",
        },
        "See and keep": {
            "+, −, F, T": "Zoom in, out, fit, tidy",
            "Ctrl+arrows": "Pan, as does dragging the floor",
            "V": "Goggles: see how atoms were prepared",
            "F2 to F7": "Instruments",
            "B": "Gallery of benches",
            "Ctrl+S, O, N": "Save, open, new bench",
            "F11, F12, M": "Fullscreen, screenshot, mute",
        },
    },
)


class HelpDialog(KeyList):
    title = "Controls"
    columns = _COLUMNS
