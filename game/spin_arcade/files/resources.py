"""Where the bundled assets and levels are: inside an installed wheel, or beside a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
_ROOT = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent.parent

ASSETS = _ROOT / "assets"
LEVELS = _ROOT / "levels"
PRESETS = LEVELS / "presets"
