"""A slide's key number, and the words that say what it is."""

from ....analysis.titles import device_title
from ....lecture.deck_file import Slide
from ....lecture.instruction_cards import ANGLE_PAIRS, MOST_AGREEING
from ....lecture.pictures import Topic
from ....lecture.polls import percent_texts
from ....physics.joint import OPPOSITE, SAME
from .screen import share_in_middle

_LABELS_BY_KIND = {"cards": "No card agrees more often", "screen": "Share in the middle of the screen"}
_LABELS_BY_RESULT = {SAME: "Share of pairs that agree", OPPOSITE: "Share of pairs that are opposite"}


def key_number(topic: Topic) -> str:
    """It is exact wherever it can be, so that it stands still and matches the right choice."""
    if topic.picture.kind == "cards":
        return f"{MOST_AGREEING} of {len(ANGLE_PAIRS)}"
    share = round(share_in_middle(topic.inside), 2) if topic.inside else topic.chance(topic.bench)
    return percent_texts([share])[0]


def key_number_cues(slide: Slide) -> list[tuple[str, str]]:
    """The line of the speaker notes that gives the key number of `slide`, if it has one."""
    topic = slide.topic
    return [("Key number:", f"{key_number(topic)} ({key_label(topic)})")] if topic else []


def key_label(topic: Topic) -> str:
    picture = topic.picture
    if label := picture.label or _LABELS_BY_KIND.get(picture.kind) or _LABELS_BY_RESULT.get(topic.counter):
        return label
    counter = device_title(topic.bench, topic.counter)
    return (
        f"Share of the picked pairs at {counter}"
        if topic.question(topic.bench).given
        else f"Share at {counter}"
    )
