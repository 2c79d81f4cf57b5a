"""The deck file: benches with captions, questions and speaker notes."""

from dataclasses import dataclass
from pathlib import Path

from ..physics.errors import InputError, suggestion
from ..physics.exact import Solution, solve
from ..physics.experiment import Experiment
from .documents import read_document
from .experiment_file import device_named, experiment_data, load, read_experiment
from .presets import preset, preset_names
from .resources import LEVELS
from .tables import Table, as_number, as_text, key_spelling

FORMAT = 1
DECK_KEY = "steps"
DECKS = LEVELS / "decks"
LETTERS = "ABCD"
# A choice is right if it is the exact chance, rounded to a whole percent.
_ROUNDING = 0.00501


@dataclass(frozen=True)
class Question:
    """What share of the atoms fired will reach one counter?"""

    text: str
    counter: str
    choices: tuple[float, ...]

    def chance(self, solution: Solution) -> float:
        return solution.counters.get(self.counter, 0.0)

    def right_choices(self, solution: Solution) -> list[int]:
        chance = self.chance(solution)
        return [index for index, share in enumerate(self.choices) if abs(share - chance) <= _ROUNDING]


@dataclass(frozen=True)
class Step:
    """The question is about the last of the benches."""

    title: str
    caption: str
    notes: str
    benches: tuple[Experiment, ...]
    question: Question | None
    slow: bool


@dataclass(frozen=True)
class Deck:
    title: str
    blurb: str
    steps: tuple[Step, ...]


def built_in_decks() -> list[Path]:
    return sorted(DECKS.glob("*.toml"))


def find_deck(path: Path) -> Path:
    """The built-in deck of this name, unless there is such a file."""
    named = {deck.stem: deck for deck in built_in_decks()}
    return path if path.exists() else named.get(str(path), path)


def load_deck(path: Path) -> Deck:
    """A wrong file raises InputError."""
    document = read_document(path)
    document.check_format(FORMAT)
    tables = document.tables(DECK_KEY)
    if not tables:
        raise document.error("A deck needs at least one step. Start each with a line [[steps]].")
    document.allow("format", "title", "blurb", DECK_KEY)
    steps = tuple(_read_step(table, path.parent) for table in tables)
    return Deck(document.text("title", path.stem), document.text("blurb", ""), steps)


def _read_step(table: Table, folder: Path) -> Step:
    table.allow("title", "caption", "notes", "bench", "beside", "slow", "ask", "counter", "choices")
    keys = ("bench", "beside") if "beside" in table else ("bench",)
    benches = tuple(_read_bench(table, key, folder) for key in keys)
    asks = any(key in table for key in ("ask", "counter", "choices"))
    return Step(
        table.text("title", benches[0].title),
        table.text("caption", ""),
        table.text("notes", ""),
        benches,
        _read_question(table, benches[-1]) if asks else None,
        table.flag("slow", False),
    )


def _named_bench(name: str, folder: Path) -> Experiment:
    if name in preset_names():
        return preset(name).experiment
    if not Path(name).suffix:
        raise InputError(f'There is no preset "{name}". {suggestion(name, preset_names())}')
    return load(folder / name)


def _read_bench(step: Table, key: str, folder: Path) -> Experiment:
    def named(value: object) -> Experiment:
        return _named_bench(as_text(value), folder)

    if not isinstance(step.raw(key), dict):
        return step.get(key, named)
    table = step.table(key)
    if "from" not in table:
        return read_experiment(table)
    table.allow("from", "title", "watch", "devices")
    data = experiment_data(table.get("from", named))
    data |= {name: table.raw(name) for name in ("title", "watch") if name in table}
    for name, changes in table.table("devices").children().items():
        device = data["devices"].setdefault(device_named(name, data["devices"]), {})
        device.update({key_spelling(setting): value for setting, value in changes.data.items()})
    return read_experiment(Table(data, table.source, table.place))


def _as_share(value: object) -> float:
    percent = as_number(value.strip().removesuffix("%") if isinstance(value, str) else value)
    if not 0 <= percent <= 100:
        raise InputError(f"A choice is a percentage from 0 to 100, not {percent:g}.")
    return percent / 100


def _read_question(table: Table, bench: Experiment) -> Question:
    counter = device_named(table.text("counter"), bench.counters)
    if counter not in bench.counters:
        raise table.error(
            f'There is no counter "{counter}". {suggestion(counter, bench.counters)}', "counter"
        )
    choices = table.each("choices", _as_share) if "choices" in table else (0.0, 0.25, 0.5, 1.0)
    if not 2 <= len(choices) <= len(LETTERS):
        raise table.error(f"Give two to four choices, not {len(choices)}.", "choices")
    question, solution = Question(table.text("ask"), counter, choices), solve(bench)
    if len(question.right_choices(solution)) != 1:
        answer = f"{question.chance(solution):.1%}"
        raise table.error(f"Exactly one choice must be right, and the bench gives {answer}.", "choices")
    return question
