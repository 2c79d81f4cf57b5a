"""The teacher's drafts, kept between visits."""

from collections.abc import Callable
from typing import Any

from ...files.experiment_file import experiment_data, read_experiment
from ...files.store import Store
from ...files.toml import schema
from ...files.toml.tables import Table
from .draft import LevelDraft

_FILE = "level-drafts.json"


class StoredLevelDrafts(Store[dict[str, LevelDraft]]):
    """`drafts` are by key, with the one changed last at the end."""

    def __init__(self, notify: Callable[[str], None]) -> None:
        super().__init__(_FILE, _decode, _encode, notify)

    @property
    def drafts(self) -> dict[str, LevelDraft]:
        return self.value

    def keep(self, key: str, draft: LevelDraft) -> None:
        self.update(lambda drafts: _without(drafts, key) | {key: draft})

    def drop(self, key: str) -> None:
        self.update(lambda drafts: _without(drafts, key))


def _without(drafts: dict[str, LevelDraft], key: str) -> dict[str, LevelDraft]:
    return {other: draft for other, draft in drafts.items() if other != key}


def _encode(drafts: dict[str, LevelDraft]) -> dict[str, Any]:
    return {
        "drafts": {key: schema.plain(d) | {"bench": experiment_data(d.bench)} for key, d in drafts.items()}
    }


def _decode(data: dict[str, Any]) -> dict[str, LevelDraft]:
    drafts = {}
    for key, fields in data.get("drafts", {}).items():
        choices = Table({name: value for name, value in fields.items() if name != "bench"}, _FILE)
        drafts[key] = schema.read(LevelDraft, choices, bench=read_experiment(Table(fields["bench"], _FILE)))
    return drafts
