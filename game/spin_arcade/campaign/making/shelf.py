"""The teacher's drafts, kept between visits."""

from collections.abc import Callable
from typing import Any

from ...files.experiment_file import experiment_data, read_experiment
from ...files.store import Store
from ...files.tables import Table
from .. import schema
from .draft import Draft

_FILE = "level-drafts.json"


class Shelf(Store[dict[str, Draft]]):
    """`drafts` are by key, with the one changed last at the end."""

    def __init__(self, notify: Callable[[str], None]) -> None:
        super().__init__(_FILE, _decode, _encode, notify)

    @property
    def drafts(self) -> dict[str, Draft]:
        return self.value

    def keep(self, key: str, draft: Draft) -> None:
        self.update(lambda drafts: _without(drafts, key) | {key: draft})

    def drop(self, key: str) -> None:
        self.update(lambda drafts: _without(drafts, key))


def _without(drafts: dict[str, Draft], key: str) -> dict[str, Draft]:
    return {other: draft for other, draft in drafts.items() if other != key}


def _encode(drafts: dict[str, Draft]) -> dict[str, Any]:
    return {
        "drafts": {key: schema.plain(d) | {"bench": experiment_data(d.bench)} for key, d in drafts.items()}
    }


def _decode(data: dict[str, Any]) -> dict[str, Draft]:
    drafts = {}
    for key, fields in data.get("drafts", {}).items():
        choices = Table({name: value for name, value in fields.items() if name != "bench"}, _FILE)
        drafts[key] = schema.read(Draft, choices, bench=read_experiment(Table(fields["bench"], _FILE)))
    return drafts
