"""The level file, read and written, plain or sealed."""

import base64
import textwrap
from dataclasses import replace
from pathlib import Path
from typing import Any

import tomli_w

from ..analysis.secrecy import blanked
from ..files.experiment_file import LEVEL_KEY, experiment_data, read_experiment
from ..files.storage import write_atomic
from ..files.toml import schema
from ..files.toml.comments import with_comments_from
from ..files.toml.documents import parse_document, read_document
from ..files.toml.tables import Table
from .model import Level
from .play.hiding import secrets_at

_SEALED = "sealed"


def load_level(path: Path) -> Level:
    """The level at `path`, named after its file if it has no title. A wrong file raises InputError."""
    return with_default_title(read_level(read_document(path)), path)


def with_default_title(level: Level, path: Path) -> Level:
    """`level`, named after the file at `path` if it has no title."""
    return level if level.title else replace(level, bench=replace(level.bench, title=title_from(path.stem)))


def title_from(name: str) -> str:
    """ "04-two-roads" becomes "Two roads"."""
    words = name.lstrip("0123456789-_. ").replace("-", " ").replace("_", " ") or name
    return words[:1].upper() + words[1:]


def read_level(document: Table) -> Level:
    """The level in a plain or sealed `document`. Raises InputError if it is wrong."""
    bench = read_experiment(document, LEVEL_KEY)
    if LEVEL_KEY not in document:
        raise document.error("This is an experiment, not a level: it has no [level] table.")
    table = document.table(LEVEL_KEY)
    if _SEALED in table:
        table.allow(_SEALED)
        document = _unsealed(table)
        bench = replace(read_experiment(document, LEVEL_KEY), title=bench.title)
        table = document.table(LEVEL_KEY)
    return schema.read(Level, table, bench=bench)


def save_level(level: Level, path: Path, sealed: bool = False) -> None:
    """Write `level` to `path`, keeping its comments unless `sealed`, as they may tell. Raises OSError."""
    text = level_text(level, sealed)
    write_atomic(path, text if sealed else with_comments_from(path, text))


def level_text(level: Level, sealed: bool = False) -> str:
    """A sealed level shows only its title and its bench, with its secrets blanked.

    The seal stops a glance, not a determined reader: it is an encoding, with no key.
    """
    content: dict[str, Any] = schema.plain(level)
    del content["bench"]
    text = tomli_w.dumps(experiment_data(level.bench) | {LEVEL_KEY: content})
    if not sealed:
        return text
    bench = level.bench
    for index in range(len(level.steps)):
        bench = blanked(bench, replace(secrets_at(level, index), shown_settings=frozenset()))
    seal = "\n".join(textwrap.wrap(base64.b64encode(text.encode()).decode(), 100))
    return tomli_w.dumps(experiment_data(bench) | {LEVEL_KEY: {_SEALED: seal}}, multiline_strings=True)


def _unsealed(table: Table) -> Table:
    try:
        text = base64.b64decode("".join(table.text(_SEALED).split()), validate=True).decode()
        return parse_document(text, table.source)
    except ValueError:
        raise table.error("The sealed text is damaged. Get a fresh copy of the level.", _SEALED) from None
