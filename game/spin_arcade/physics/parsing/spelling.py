"""One plain spelling for the many ways that keyboards and printed pages write a number."""

import re
import unicodedata

from .latex import from_latex

BARS, CLOSERS = "|∣│｜¦ǀ", ">⟩\u232a〉›＞❭❯"
MINUS_SIGNS = "−–—‐‑‒﹣－"
PLAIN_MARKS = str.maketrans(dict.fromkeys(MINUS_SIGNS, "-") | dict.fromkeys("\u00ad\u200b\u200e\u200f\ufeff"))

_RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_RAISED = _RAISED_DIGITS + "⁺⁻⁽⁾ⁱʲᵉᵖᵗᶿᐟ"
_LOWERED = str.maketrans(_RAISED, "0123456789+-()ijeptθ/")
_FRACTION = f"[¼½¾⅐-⅞]|[{_RAISED_DIGITS}]+[⁄/][₀-₉]+"
_SYMBOLS = str.maketrans(
    dict.fromkeys(MINUS_SIGNS, "-")
    | dict.fromkeys("×·⋅∙∗", "*")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys("º˚ᵒ", "°")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")
    | {"{": "(", "}": ")", "ˆ": "^", "’": "'", "٫": ".", "٪": "%", "π": " pi ", "θ": " theta "}
)
_NOT_INSIDE_NUMBER = r"(?<![0-9.,])"
_FIRST_GROUP = r"[1-9][0-9]{0,2}"
# Digits in groups that can only be thousands: 750 000, 1,000,000, 1.000,5 and the Indian 7,50,000.
_GROUPED = re.compile(
    rf"{_NOT_INSIDE_NUMBER}(?:{_FIRST_GROUP}(?:[ _'][0-9]{{3}})+(?![0-9])"
    rf"|{_FIRST_GROUP}(?:,[0-9]{{2,3}})+,[0-9]{{3}}(?![0-9,])|{_FIRST_GROUP},[0-9]{{3}}(?=\.[0-9])"
    rf"|{_FIRST_GROUP}(?:\.[0-9]{{3}}){{2,}}(?![0-9.])|{_FIRST_GROUP}\.[0-9]{{3}}(?=,[0-9]))"
)
# One group, whose mark is a decimal sign in some countries and separates thousands in others.
AMBIGUOUS_NUMBER = re.compile(rf"{_NOT_INSIDE_NUMBER}{_FIRST_GROUP}[.,][0-9]{{3}}(?![0-9.,]|e[-+]?[0-9])")


def plain_spelling(text: str) -> str:
    """The text in lower case, with ASCII signs, ^ for powers, and no LaTeX or marks between thousands."""
    text = from_latex(text).casefold()
    # 22½ is a sum, though ½i is a product.
    text = re.sub(f"(?:{_NOT_INSIDE_NUMBER}([0-9]+) ?)?({_FRACTION})", _fraction, text)
    text = re.sub("(?<=[0-9])⁰(?![.,]?[0-9⁰¹²³⁴-⁹])", "°", text)
    text = re.sub(f"[{_RAISED}]+", _power, text).translate(_SYMBOLS)
    # What is still raised or lowered stays so, to be refused: flattened, 2₃ would pass for 23.
    text = "".join(map(_flattened, text)).translate(_SYMBOLS)
    text = re.sub("([a-z])\u0302", r"^\1", text).replace("**", "^")
    text = _GROUPED.sub(lambda number: re.sub("[^0-9]", "", number[0]), text)
    return re.sub(r"deg(rees?)?\b", "°", text)


def _fraction(found: re.Match[str]) -> str:
    fraction = unicodedata.normalize("NFKC", found[2])
    return f"({found[1]}+{fraction})" if found[1] else f"({fraction})"


def _power(found: re.Match[str]) -> str:
    """Superscripts as a ^ power. Printed ones are raised whole; a dead ^ key raises only one character."""
    power = found[0].translate(_LOWERED)
    unfinished = power.count("(") != power.count(")") or power[-1] in "+-"
    goes_on = re.match("[.,]?[0-9]", found.string[found.end() :])
    # In cos²30°, the digits that follow are the argument.
    of_function = re.search(r"(sin|cos|tan|exp|ln|abs|sqrt|√)\s*$", found.string[: found.start()])
    whole = not unfinished and (of_function or (len(power) > 1 and not goes_on))
    return f"^({power})" if whole else f"^{power}"


def _flattened(letter: str) -> str:
    if letter.isdecimal():
        return str(int(letter))
    if unicodedata.decomposition(letter).startswith(("<super>", "<sub>")):
        return letter
    return unicodedata.normalize("NFKD", letter)
