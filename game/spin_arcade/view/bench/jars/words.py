"""The words that go with a jar: its reading, its caption and what its character says."""

from typing import Literal, NamedTuple

from pygame import FRect, Vector2

from ...canvas import SMALL, Canvas, Place
from ...cast.bubble import bubble_size, draw_bubble
from ...theme import faded
from .jar import Jar

# What is said in each case, in full and where room is short.
_SPEECH = {
    "served": ("Thank you!", "Yes!"),
    "left alone": ("All quiet!", "Phew!"),
    "empty": ("Nothing?", "None?"),
    "short": ("Too few!", "More!"),
    "too many": ("Too many!", "Less!"),
    "alarm": ("Alarm!", "Alarm!"),
}
_WIDEST_READING = "00.0%"
_BUBBLE_PADDING = (8, 3)
_COLUMN, _BLOCK = 132, 156  # the widest that a caption gets beside its jar, and over or under it
_ROOMY_COLUMN = 330


def speech(jar: Jar, brief: bool = False) -> str:
    """What the character of a `jar` says of it. One that has no goal, or no verdict yet, says nothing."""
    if not (jar.character and jar.lines) or jar.mood == "waiting":
        return ""
    case: str = jar.mood
    if jar.mood == "served" and all(line.is_ceiling for line in jar.lines):
        case = "left alone"
    elif jar.mood == "short" and not jar.fill:
        case = "empty"
    return _SPEECH[case][brief]


class Words(NamedTuple):
    """The places of a jar's words, in units from their top left corner. A bubble's may be empty."""

    size: Vector2
    reading: FRect
    caption: FRect
    bubble: FRect
    text_size: float
    reading_size: float
    form: Literal["column", "block", "line"] = "block"


def text_size_at(zoom: float, text_scale: float) -> float:
    """Larger text is granted only as far as the gaps between jars can hold it."""
    return round(max(SMALL, min(max(SMALL, zoom * 0.3) * text_scale, zoom * 0.4, 24)))


def words_beside(pen: Canvas, jar: Jar, size: float, roomy: bool, least_width: float = 0) -> Words:
    """A column of the bubble, the reading and the caption. A `roomy` one is wider, and so lower."""
    reading_size = round(size * 1.7)
    caption = _caption_rect(pen, jar, size, (_ROOMY_COLUMN if roomy else _COLUMN) * size / SMALL)
    bubble = _bubble_rect(pen, jar, size, brief=False)
    width = max(
        least_width, caption.width, bubble.width, pen.text_width(_WIDEST_READING, reading_size, bold=True)
    )
    reading = FRect(0, bubble.bottom, width, reading_size * 1.15)
    caption.topleft, caption.width, bubble.right = reading.bottomleft, width, width
    return Words(Vector2(width, caption.bottom), reading, caption, bubble, size, reading_size, "column")


def words_across(pen: Canvas, jar: Jar, size: float, least_width: float, above: bool) -> Words:
    """For over or under a jar and its character. The reading and the bubble are in the nearer row."""
    reading_size = round(size * 1.5)
    bubble = _bubble_rect(pen, jar, size, brief=True)
    reading = FRect(0, 0, pen.text_width(_WIDEST_READING, reading_size, bold=True), reading_size * 1.25)
    caption = _caption_rect(pen, jar, size, max(least_width, _BLOCK * size / SMALL))
    caption.width = width = max(least_width, caption.width, reading.width + 4 + bubble.width)
    reading.width, reading.height = width, max(reading.height, bubble.height)
    reading.top, caption.top = (caption.height, 0) if above else (0, reading.height)
    bubble.midright = reading.midright
    return Words(
        Vector2(width, reading.height + caption.height), reading, caption, bubble, size, reading_size
    )


def words_in_a_line(pen: Canvas, jar: Jar, size: float) -> Words:
    """The least that can be said: the caption in signs, and the reading."""
    width = max(pen.text_width(caption.signs, size) for caption in jar.captions) + 2
    caption = FRect(0, 0, width, _line_step(size))
    reading = FRect(width + 6, 0, pen.text_width(_WIDEST_READING, size, bold=True), caption.height)
    return Words(Vector2(reading.right, caption.height), reading, caption, FRect(), size, size, "line")


def _line_step(size: float) -> float:
    return size * 1.2


def _caption_rect(pen: Canvas, jar: Jar, size: float, widest: float) -> FRect:
    """A caption has at most two lines, and a longer one is cut."""
    wrapped = [pen.wrap(caption.full, widest, size) for caption in jar.captions]
    if any(len(lines) > 2 for lines in wrapped):
        wrapped = [pen.wrap(caption.full, 1.5 * widest, size)[:2] for caption in jar.captions]
    width = max((pen.text_width(line, size) for lines in wrapped for line in lines), default=0)
    return FRect(0, 0, width + 2, max(1, *map(len, wrapped)) * _line_step(size))


def _bubble_rect(pen: Canvas, jar: Jar, size: float, brief: bool) -> FRect:
    if not (jar.character and jar.has_goal):
        return FRect()
    sizes = [bubble_size(pen, texts[brief], 1000, size, _BUBBLE_PADDING) for texts in _SPEECH.values()]
    return FRect((0, 0), max(sizes))


def draw_words(pen: Canvas, corner: Vector2, words: Words, jar: Jar, leftward: bool) -> None:
    """Write the reading and the caption from `corner`. For a jar that faces `leftward` they are mirrored."""
    theme, anchor = pen.theme, "midright" if leftward else "midleft"
    reading, caption = (_placed(rect, corner, words, leftward) for rect in (words.reading, words.caption))
    text = jar.caption.signs if words.form == "line" else jar.caption.full
    lines = pen.wrap(text, caption.width, words.text_size)
    lines = (lines[0], " ".join(lines[1:])) if len(lines) > 2 else lines
    if words.form != "column":
        # Wires may pass behind.
        pen.box(FRect(corner, words.size).inflate(8, 2), faded(theme.background, 0.55), radius=8)
    for index, line in enumerate(lines):
        row = FRect(caption.left, caption.top, caption.width, _line_step(words.text_size))
        pen.text(line, row.move(0, index * row.height), words.text_size, theme.muted, anchor)
    color = jar.color(theme) if jar.lines and jar.mood != "waiting" else theme.text
    written = pen.text(jar.reading, getattr(reading, anchor), words.reading_size, color, anchor, bold=True)
    spare = reading.width - written.width - 8
    if jar.count_text and not speech(jar) and pen.text_width(jar.count_text, SMALL) <= spare:
        at = (written.left - 8 if leftward else written.right + 8, reading.centery + 3)
        pen.text(jar.count_text, at, SMALL, theme.muted, anchor)


def draw_speech(pen: Canvas, corner: Vector2, words: Words, jar: Jar, leftward: bool, head: Place) -> None:
    if words.bubble and (text := speech(jar, brief=words.form != "column")):
        room = _placed(words.bubble, corner, words, leftward)
        rect = FRect(room.topleft, bubble_size(pen, text, 1000, words.text_size, _BUBBLE_PADDING))
        rect.centerx = head[0]
        draw_bubble(pen, rect.clamp(room), text, head, words.text_size, _BUBBLE_PADDING)


def _placed(rect: FRect, corner: Vector2, words: Words, leftward: bool) -> FRect:
    return FRect(corner + (words.size.x - rect.right if leftward else rect.left, rect.top), rect.size)
