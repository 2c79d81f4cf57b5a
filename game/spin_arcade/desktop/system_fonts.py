"""The computer's own fonts, which are not looked at until some text needs one."""

import os
import re
import sys
from functools import cache
from pathlib import Path

from ..view.text.font_coverage import covers

# How the file names of plain, legible families begin: Windows's, then macOS's, then Linux's.
_FAVOURITES = (
    *("segoeui", "msyh", "yugoth", "malgun", "nirmala", "leelawui"),
    *("geezapro", "arialhb", "pingfang", "hiragino sans", "applesdgothicneo", "arial unicode"),
    *("notosanscjk", "notosansarabic", "notosanshebrew", "notosans", "dejavusans", "droidsans"),
)
_BOLD = re.compile(r"bold|bd$|(segoeui|yugoth|nirmala)b$")
_UNUSUAL = re.compile(r"italic|oblique|light|thin|black|condensed|mono|(segoeui|msyh|malgun)(s?l|[iz])$")


def find_font(character: str, bold: bool) -> Path | None:
    """Returns the best installed font that has `character`, a `bold` one if possible, or None."""
    return next((path for path in _best_first(bold) if covers(path, character)), None)


def font_folders() -> list[Path]:
    """Returns the places where this system keeps fonts. Some may not exist."""
    if sys.platform == "win32":
        places = ["$WINDIR/Fonts", "$LOCALAPPDATA/Microsoft/Windows/Fonts"]
    elif sys.platform == "darwin":
        places = ["/System/Library/Fonts", "/Library/Fonts", "$HOME/Library/Fonts"]
    else:
        shared = (os.environ.get("XDG_DATA_DIRS") or "/usr/local/share").split(":")
        roots = dict.fromkeys(["/usr/share", *(root.rstrip("/") for root in shared), "$HOME/.local/share"])
        places = [*(f"{root}/fonts" for root in roots), "$HOME/.fonts"]
    return [Path(os.path.expandvars(place)) for place in places]


@cache
def _best_first(bold: bool) -> list[Path]:
    def rank(path: Path) -> tuple[int, bool, bool, str]:
        name = path.stem.lower()
        family = next((i for i, start in enumerate(_FAVOURITES) if name.startswith(start)), len(_FAVOURITES))
        return family, bool(_UNUSUAL.search(name)), bool(_BOLD.search(name)) != bold, name

    files = (
        Path(folder, name)
        for top in font_folders()
        for folder, _, names in os.walk(top)
        for name in names
        # macOS's LastResort claims every character, and draws one sign for a whole script.
        if name.lower().endswith((".ttf", ".otf", ".ttc", ".otc")) and not name.startswith("LastResort")
    )
    return sorted(files, key=rank)
