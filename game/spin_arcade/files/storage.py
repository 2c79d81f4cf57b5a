"""The user's folder, and writes that never leave half a file."""

import os
from pathlib import Path

import platformdirs


def home() -> Path:
    """Where progress, settings and autosaves live."""
    return Path(os.environ.get("SPIN_ARCADE_HOME") or platformdirs.user_data_dir("spin-arcade", False))


def documents_folder() -> Path:
    """Where benches, pictures and exports go unless the user picks somewhere else."""
    if os.environ.get("SPIN_ARCADE_HOME"):
        return home() / "documents"
    return platformdirs.user_documents_path() / "Spin Arcade"


def write_atomic(path: Path, content: str | bytes) -> None:
    """Replace a file whole or not at all, making its folder if need be. Raises OSError."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name[:100]}.{os.getpid()}.tmp")
    try:
        with draft.open("wb") as file:
            file.write(content.encode() if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
