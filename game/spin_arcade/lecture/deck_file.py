"""The deck file: benches with captions, questions and speaker notes."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import tomli_w

from ..files import experiment_file
from ..files.experiment_file import (
    LEVEL_KEY,
    device_named,
    experiment_data,
    read_experiment,
    without_replaced_angles,
)
from ..files.folders import files_in, listing, natural_sort_key
from ..files.messages import file_error
from ..files.presets import preset, preset_names
from ..files.resources import LEVELS, PRESETS
from ..files.storage import write_atomic
from ..files.toml.comments import with_comments_from
from ..files.toml.documents import MAX_BYTES, read_document
from ..files.toml.tables import Table, as_text, key_spelling
from ..physics.errors import InputError, suggestion
from ..physics.experiment import Experiment
from .pictures import Picture, Topic, read_picture
from .questions import QUESTION_KEYS, Question, as_screen_text, fits_format_1, question_data, read_question

# Format 2 adds computed choices, choices in words, reasons, timers and pairs.
# Format 3 adds pictures. A deck is written in the oldest format that holds it.
FORMAT = 3
DECK_KEY = "steps"
DECKS = LEVELS / "decks"
INSIDE_BEAMS = ("magnets", "atoms")
_BENCH_KEYS = ("bench", "beside")


@dataclass(frozen=True)
class Slide:
    """One screen of a deck: one or two benches and their words. Any question is about the last bench."""

    title: str
    benches: tuple[Experiment, ...]
    intro: str = ""
    caption: str = ""
    notes: str = ""
    question: Question | None = None
    slow: bool = False
    inside: str = ""  # one of INSIDE_BEAMS, to show the analyzer cut open in place of the benches
    pick: str = ""  # a counter of the last bench, which filters the other station's counts after the click
    picture: Picture | None = None

    @property
    def topic(self) -> Topic | None:
        """The picture, with all that it is worked out from."""
        return self.topic_of(self.picture) if self.picture else None

    def topic_of(self, picture: Picture) -> Topic:
        asked = self.question.counter if self.question else ""
        return Topic(picture, self.benches, asked, self.pick, self.inside)

    @property
    def opening(self) -> str:
        """The words on screen before the click."""
        return self.question.text if self.question else self.intro or self.caption

    @property
    def closing(self) -> str:
        return self.caption or self.opening


@dataclass(frozen=True)
class Deck:
    """A lecture. `blurb` heads its speaker notes, and `summary` fills its closing screen."""

    title: str
    slides: tuple[Slide, ...] = ()
    blurb: str = ""
    summary: str = ""


def built_in_decks() -> list[Path]:
    """The files of the decks that come with the game, in order."""
    return files_in(DECKS, ".toml")


def find_deck(path: Path) -> Path:
    """`path` if it exists, or else the file of the built-in deck or preset with that name."""
    named = {file.stem: file for file in (*built_in_decks(), *files_in(PRESETS, ".toml"))}
    return path if path.exists() else named.get(str(path), path)


def load_deck(path: Path) -> Deck:
    """The deck made from `path`: a deck file, an experiment or a folder of them. Raises InputError."""
    if path.is_dir():
        return _read_folder(path)
    document = read_document(path)
    if "devices" in document:
        slide = _bench_slide(document, path)
        return Deck(slide.title, (slide,))
    return read_deck(document, path)


def join_decks(paths: Sequence[Path]) -> Deck:
    """One deck with the slides of each of `paths` in turn. Raises InputError if one is wrong."""
    decks = [load_deck(path) for path in paths]
    slides = tuple(slide for deck in decks for slide in deck.slides)
    return decks[0] if len(decks) == 1 else Deck("Lecture", slides)


def decks_in(folder: Path) -> list[tuple[Path, Deck]]:
    """The file and the contents of each readable deck in `folder`, newest first."""
    found = []
    with suppress(InputError):
        for path in _toml_files(folder):
            with suppress(InputError, OSError):
                found.append((path.stat().st_mtime, path, read_deck(read_document(path), path)))
    return [(path, deck) for _, path, deck in sorted(found, key=lambda entry: -entry[0])]


def save_deck(deck: Deck, path: Path) -> None:
    """Write `deck` with its benches in it, and keep the file's comments. Raises InputError or OSError."""
    text = with_comments_from(path, deck_text(deck))
    if len(text.encode(errors="replace")) > MAX_BYTES:
        raise InputError("This deck would be larger than the limit of 1 MB. Remove some steps.")
    write_atomic(path, text)


def deck_text(deck: Deck) -> str:
    """The content of a file that holds the whole of `deck`."""
    words = {"title": deck.title, "blurb": deck.blurb, "summary": deck.summary}
    version = max(map(_oldest_format, deck.slides), default=1)
    slides = list(map(_slide_data, deck.slides))
    return tomli_w.dumps({"format": version, **_non_empty(words), DECK_KEY: slides})


def _oldest_format(slide: Slide) -> int:
    if slide.picture:
        return 3
    paired = any(bench.paired for bench in slide.benches)
    return 1 if not paired and (slide.question is None or fits_format_1(slide.question)) else 2


def _non_empty(data: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in data.items() if value}


def _slide_data(slide: Slide) -> dict[str, Any]:
    keys = ("intro", "caption", "notes", "slow", "inside", "pick")
    words = _non_empty({key: getattr(slide, key) for key in keys})
    if slide.question:
        words |= question_data(slide.question)
    if slide.picture:
        words["picture"] = _non_empty(asdict(slide.picture))
    benches = zip(_BENCH_KEYS, map(experiment_data, slide.benches), strict=False)
    return {"title": slide.title, **words, **dict(benches)}


def _toml_files(folder: Path) -> list[Path]:
    """In the order a person expects: 2 before 10."""
    try:
        paths = [path for path, _ in listing(folder) if path.suffix.lower() == ".toml" and path.is_file()]
    except OSError as error:
        raise file_error(str(folder), f"Cannot read this folder: {error.strerror}.") from None
    return sorted(paths, key=lambda path: natural_sort_key(path.stem))


def _read_folder(folder: Path) -> Deck:
    # Levels stay out: the projector would show what they hide.
    documents = {path: read_document(path) for path in _toml_files(folder)}
    slides = tuple(
        _bench_slide(document, path)
        for path, document in documents.items()
        if "devices" in document and LEVEL_KEY not in document
    )
    if not slides:
        raise file_error(str(folder), "There are no benches in this folder. Save some from the laboratory.")
    return Deck(folder.resolve().name, slides)


def _bench_slide(document: Table, path: Path) -> Slide:
    bench = experiment_file.experiment_in(document)
    return Slide(bench.title or path.stem, (bench,))


def read_deck(document: Table, path: Path | None) -> Deck:
    """The deck in `document`. One with no `path` of its own may name no other file. Raises InputError."""
    document.check_format(FORMAT)
    tables = document.tables(DECK_KEY)
    if not tables:
        raise document.error("A deck needs at least one step. Start each with a line [[steps]].")
    document.allow("format", "title", "blurb", "summary", DECK_KEY)
    return Deck(
        document.text("title", path.stem if path else "Lecture"),
        tuple(_read_slide(table, path.parent if path else None) for table in tables),
        document.text("blurb", ""),
        document.get("summary", as_screen_text, ""),
    )


def _read_slide(table: Table, folder: Path | None) -> Slide:
    words = ("title", "intro", "caption", "notes")
    table.allow(*words, *_BENCH_KEYS, "slow", "inside", "pick", "picture", *QUESTION_KEYS)
    keys = _BENCH_KEYS if "beside" in table else ("bench",)
    benches = tuple(_read_bench(table, key, folder) for key in keys)
    asks = any(key in table for key in QUESTION_KEYS)
    if asks and "intro" in table:
        raise table.error("A step opens with its question or with an intro. Remove one of them.", "intro")
    inside = table.text("inside", "")
    if inside and inside not in INSIDE_BEAMS:
        raise table.error(f'The look inside fires "magnets" or "atoms", not "{inside}".', "inside")
    if inside and asks and ("counter" in table or "answer" not in table):
        cause = "The look inside has no counter to ask about. Use an intro, or put the choices in words."
        raise table.error(cause, "inside")
    pick = table.get("pick", lambda value: _as_pick(value, benches[-1]), "")
    slide = Slide(
        table.text("title", benches[0].title),
        benches,
        table.get("intro", as_screen_text, ""),
        table.get("caption", as_screen_text, ""),
        table.text("notes", ""),
        read_question(table, benches[-1], pick) if asks else None,
        table.flag("slow", False),
        inside,
        pick,
        read_picture(table.table("picture"), benches[-1]) if "picture" in table else None,
    )
    if topic := slide.topic:
        table.get("picture", lambda _: topic.check())
    return slide


def _as_pick(value: object, experiment: Experiment) -> str:
    if not experiment.paired:
        raise InputError("Only a pair bench has a result to pick. Remove this line.")
    counters = [name for name in experiment.counters if experiment.wing_of(name)]
    name = device_named(as_text(value), counters)
    if name not in counters:
        raise InputError(f'Neither station has a counter "{name}". {suggestion(name, counters)}')
    return name


def _named_bench(name: str, folder: Path | None) -> Experiment:
    if name in preset_names():
        return preset(name).experiment
    if not Path(name).suffix:
        raise InputError(f'There is no preset "{name}". {suggestion(name, preset_names())}')
    if folder is None:
        raise InputError("A deck in a link must hold its benches, and cannot name a file.")
    return experiment_file.load(folder / name)


def _read_bench(slide: Table, key: str, folder: Path | None) -> Experiment:
    def named(value: object) -> Experiment:
        return _named_bench(as_text(value), folder)

    if not isinstance(slide.raw(key), dict):
        return slide.get(key, named)
    table = slide.table(key)
    if "from" not in table:
        return read_experiment(table)
    table.allow("from", "title", "watch", "devices")
    data = experiment_data(table.get("from", named))
    data |= {name: table.raw(name) for name in ("title", "watch") if name in table}
    for name, changes in table.table("devices").children().items():
        known_as = device_named(name, data["devices"])
        new = {key_spelling(setting): value for setting, value in changes.data.items()}
        data["devices"][known_as] = without_replaced_angles(data["devices"].get(known_as, {}), new) | new
    return read_experiment(Table(data, table.source, table.place))
