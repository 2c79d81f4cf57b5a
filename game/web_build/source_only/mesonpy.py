"""Stands in for pygame's build backend, so that pip saves the source archive and runs none of it."""

import shutil
from pathlib import Path


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    """Gives pip the description that the archive already holds. Returns the name of its folder."""
    folder = Path(metadata_directory, "pygame_ce.dist-info")
    folder.mkdir()
    shutil.copy("PKG-INFO", folder / "METADATA")
    return folder.name
