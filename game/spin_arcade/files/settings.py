"""The player's preferences."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, fields
from typing import Any

from .store import Store

THEME_NAMES = ("dark", "light", "contrast")
TEXT_SCALES = {"normal": 1.0, "large": 1.15, "largest": 1.3}


@dataclass(frozen=True)
class Settings:
    """What settings.json holds."""

    theme: str = "dark"
    text_size: str = "normal"
    reduced_motion: bool = False
    muted: bool = False
    # Only earlier releases set these two. They tell where a player who has no `place` yet left off.
    campaign_offered: bool = False
    campaign_under_way: bool = False
    homework: str = ""  # the file of the assignment that is under way
    textbook: bool = False
    site: str = ""
    all_lab_controls: bool = False  # whether the laboratory's further controls are unfolded
    place: str = ""  # the route at which the next start opens
    cast: bool = True  # whether levels show their characters


def open_settings(notify: Callable[[str], None]) -> Store[Settings]:
    """The stored settings. `notify` is told of any trouble with their file."""
    return Store("settings.json", _decode, asdict, notify)


def _decode(data: dict[str, Any]) -> Settings:
    settings = Settings(**{field.name: data.get(field.name, field.default) for field in fields(Settings)})
    well_typed = all(type(getattr(settings, field.name)) is field.type for field in fields(Settings))
    if not (well_typed and settings.theme in THEME_NAMES and settings.text_size in TEXT_SCALES):
        raise ValueError("not settings")
    return settings
