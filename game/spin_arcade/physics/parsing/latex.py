"""Turns the LaTeX that people paste into the plain text that they could have typed."""

import re

from ..errors import InputError

_IGNORED = (
    "left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr "
    "displaystyle textstyle rm bf ! ( ) [ ]"
)
_PLAIN_TEXT = {
    **dict.fromkeys(_IGNORED.split(), ""),
    **dict.fromkeys((",", ";", ":", " ", "quad", "qquad"), " "),
    **dict.fromkeys(("|", "vert", "lvert", "rvert", "mid"), "|"),
    **{name: name for name in ("sin", "cos", "tan", "exp", "ln", "%", "_")},
    **{"{": "(", "}": ")", "rangle": "⟩", "langle": "⟨", "uparrow": "↑", "downarrow": "↓"},
    **{"otimes": "⊗", "cdot": "·", "times": "×", "degree": "°", "equiv": "=", "doteq": "="},
    **{"pi": "π", "theta": "θ", "beta": "β", "chi": "χ", "hbar": "ħ", "imath": "i", "alpha": "α"},
    **{"psi": "ψ", "Psi": "Ψ", "phi": "φ", "varphi": "φ", "Phi": "Φ"},
}
# Each {} takes one argument.
_TEMPLATES = {
    **dict.fromkeys(("frac", "dfrac", "tfrac"), "(({})/({}))"),
    **dict.fromkeys(("ket", "Ket"), "|{}⟩"),
    **{"bra": "⟨{}|", "sqrt": "√({})"},
}
_FONTS = ("mathbf", "mathrm", "mathit", "boldsymbol", "bm", "text", "textbf", "operatorname", "hat", "vec")
_COMMANDS = (*_PLAIN_TEXT, *_TEMPLATES, *_FONTS, "over")
# In double quotes, TOML and Python turn the \r of \rangle into a control character.
_ESCAPES = {"\a": "a", "\b": "b", "\f": "f", "\r": "r", "\t": "t", "\v": "v"}
_DELIMITERS = re.compile(r"\$|\\(?:left|right)\.|\\(?:begin|end)\{(?:equation|displaymath|align)\*?\}")
_DEGREES = re.compile(r"\^\s*(?:\\circ|\{\s*\\circ\s*\})")
_WHOLE_FRACTION = re.compile(r"\(\([0-9]+\)/\([0-9]+\)\)")


def with_backslashes_restored(text: str) -> str:
    """`text` with the commands put back that lost their backslash to an escape, as in "|0\\rangle"."""

    def restored(found: re.Match[str]) -> str:
        name = _ESCAPES[found[1]] + found[2]
        return f"\\{name}" if name in _COMMANDS else found[0]

    return re.sub(f"([{''.join(_ESCAPES)}])([A-Za-z]+)", restored, text)


def from_latex(text: str) -> str:
    """`text` without LaTeX commands. The braces of groups stay. Raises InputError for an unknown command."""
    text = with_backslashes_restored(text)
    if "\\" not in text and not text.strip().endswith("$"):
        return text
    formula = _DEGREES.sub("°", _DELIMITERS.sub("", text)).replace("{,}", ",")
    tokens = re.findall(r"\\[A-Za-z]+|\\.|.", formula, re.DOTALL)
    # Read from the right, so that a command finds its arguments finished, on top of the open group.
    groups: list[list[str]] = [[]]
    for token in reversed(tokens):
        if token == "}":
            groups.append([])
        elif token == "{" and groups[1:]:
            content = _joined(groups.pop())
            groups[-1].append(f"{{{content}}}")
        elif token == "{":
            raise InputError(f'Cannot read "{text}": a "}}" is missing.')
        elif token.startswith("\\") and token != r"\over":
            groups[-1].append(_expanded(token[1:], groups[-1], text))
        else:
            groups[-1].append(" " if token == "~" else token)
    if groups[1:]:
        raise InputError(f'Cannot read "{text}": a "{{" is missing.')
    return _joined(groups[0]).strip()


def _expanded(name: str, following: list[str], text: str) -> str:
    """The plain text of one command. Its arguments are popped off `following`."""
    if name in _PLAIN_TEXT:
        return _PLAIN_TEXT[name]
    if name not in _COMMANDS:
        raise InputError(f'Cannot read "{text}": the LaTeX command \\{name} is not known here.')
    arguments = []
    for _ in range(_TEMPLATES.get(name, "{}").count("{}")):
        while following and not following[-1].strip():
            following.pop()
        if not following or following[-1] == "[":
            raise InputError(f'Cannot read "{text}": \\{name} needs its argument in braces.')
        argument = following.pop()
        arguments.append(argument[1:-1] if argument.startswith("{") else argument)
    if name in _TEMPLATES:
        return _TEMPLATES[name].format(*arguments)
    return arguments[0] if arguments[0].strip().isalnum() else f"{{{arguments[0]}}}"


def _joined(reversed_pieces: list[str]) -> str:
    pieces = reversed_pieces[::-1]
    visible = [piece for piece in pieces if piece.strip()]
    for before, piece, after in zip(["", *visible], visible, visible[1:], strict=False):
        if before != "^" and piece.isdecimal() and _WHOLE_FRACTION.fullmatch(after):
            raise InputError("A fraction right after a digit could be added or multiplied. Put + or * first.")
    above, over, below = "".join(pieces).partition(r"\over")
    return f"(({above})/({below}))" if over else above
