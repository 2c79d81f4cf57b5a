"""Lays out the sources of pygame and its libraries, set up for a Python that has no screen or threads."""

import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import pins
from .archives import Files, only, read_tar, write_folder
from .downloads import fetch
from .tools import BuildError

# Where Emscripten would install its headers. Later ones replace earlier ones.
_SYSTEM_HEADERS = {
    "include": "include",
    "lib/libc/musl/arch/generic": "include",
    "lib/libc/musl/arch/emscripten": "include",
    "lib/libc/musl/include": "include",
    "lib/libcxx/include": "include/c++/v1",
}
# The folder that each source goes into, and the parts of it that are wanted.
_SOURCES: dict[str, tuple[pins.Pin, *tuple[str, ...]]] = {
    "emscripten": (pins.EMSCRIPTEN, *(f"system/{folder}/*" for folder in _SYSTEM_HEADERS)),
    "python": (pins.PYTHON, "Include/*", "pyconfig.h.in"),
    "harfbuzz": (pins.HARFBUZZ, "src/*", "COPYING"),
    "pygame": (pins.PYGAME, "src_c/*", "src_py/*", "docs/LGPL.txt", "docs/licenses/*"),
    "sdl": (pins.SDL, "src/*", "include/*", "LICENSE.txt"),
    "sdl_ttf": (pins.SDL_TTF, "SDL_ttf.[ch]", "LICENSE.txt"),
    "freetype": (pins.FREETYPE, "src/*", "include/*", "docs/FTL.TXT"),
}
PINS = [source[0] for source in _SOURCES.values()]

_SDL_SWITCHES = (
    *("AUDIO_DRIVER_DUMMY", "FILESYSTEM_DUMMY", "JOYSTICK_DUMMY", "SENSOR_DUMMY", "VIDEO_DRIVER_DUMMY"),
    *("CPUINFO_DISABLED", "HAPTIC_DISABLED", "HIDAPI_DISABLED", "LOADSO_DISABLED", "POWER_DISABLED"),
    *("THREADS_DISABLED", "TIMER_UNIX"),
)
_FREETYPE_MODULES = {
    "FT_Driver_ClassRec": ("tt_driver", "cff_driver"),
    "FT_Module_Class": ("autofit_module", "psaux_module", "psnames_module", "pshinter_module", "sfnt_module"),
    "FT_Renderer_Class": ("ft_smooth_renderer", "ft_raster1_renderer"),
}


def lay_out(folder: Path, standard_library: Files) -> None:
    """Fills `folder` with sources that are ready to compile for the Pyodide with this `standard_library`."""

    def unpack(name: str) -> None:
        pin, *wanted = _SOURCES[name]
        write_folder(read_tar(fetch(pin), *wanted), folder / name)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(unpack, _SOURCES))
    _gather_system_headers(folder)
    _configure_python(folder / "python", standard_library)
    _configure_sdl(folder / "sdl")
    _configure_freetype(folder / "freetype")
    _configure_pygame(folder / "pygame/src_c")


def _gather_system_headers(folder: Path) -> None:
    for source, target in _SYSTEM_HEADERS.items():
        shutil.copytree(folder / "emscripten/system" / source, folder / "system" / target, dirs_exist_ok=True)


def _configure_python(folder: Path, standard_library: Files) -> None:
    """Pyodide records how its Python was configured, which is enough to write that Python's pyconfig.h."""
    (record,) = only(standard_library, "_sysconfigdata*").values()
    numbers = dict(re.findall(r"'(\w+)': ([1-9]\d*)[,}]", record.decode())) | {"_GNU_SOURCE": "1"}
    names = re.findall(r"# *undef (\w+)", (folder / "pyconfig.h.in").read_text("utf-8"))
    lines = [f"#define {name} {numbers[name]}" for name in names if name in numbers]
    _write_header(folder / "Include/pyconfig.h", lines)


def _configure_sdl(folder: Path) -> None:
    """The page does all input and output, so SDL is left with only its drawing."""
    stock = (folder / "include/SDL_config_emscripten.h").read_text("utf-8")
    library = re.findall(
        r"(?m)^#define (?!.*(?:ICONV|SIGACTION|SIGNAL|SETJMP|DLOPEN|SYSCONF))(?:HAVE_|STDC).*", stock
    )
    start = ["#define SDL_config_h_", '#include "SDL_platform.h"', "#define SIZEOF_VOIDP 4"]
    switches = [f"#define SDL_{name} 1" for name in _SDL_SWITCHES]
    _write_header(folder / "include/SDL_config.h", start + library + switches)
    _write_header(folder / "src/dynapi/SDL_dynapi.h", ["#define SDL_DYNAMIC_API 0"])


def _configure_freetype(folder: Path) -> None:
    lines = [
        f"FT_USE_MODULE({kind}, {name}_class)\n"
        for kind, names in _FREETYPE_MODULES.items()
        for name in names
    ]
    (folder / "include/freetype/config/ftmodule.h").write_text("".join(lines), "utf-8")


def _configure_pygame(folder: Path) -> None:
    # base.c includes every module. These need libraries that the game does without.
    unwanted = r"imageext|_freetype|freetype/\w+|mixer|music|gfxdraw|_sdl2/\w+"
    _edit(folder / "base.c", rf'(?m)^ *load_submodule\(.*"({unwanted})"\);\n', "")
    _edit(folder / "base.c", rf'(?m)^#include "({unwanted})\.c"\n', "")
    # surfarray needs pixelcopy, which a one-file build leaves half out because of a clash of names.
    _edit(folder / "pixelcopy.c", r"#if !defined\(BUILD_STATIC\)", "#if 1", count=1)
    _edit(folder / "pixelcopy.c", r"(?<=\n)_view_kind(?=\()|(?<= )_view_kind(?=,)", "_pixelcopy_view_kind")
    # Emscripten's headers turn the SSE2 blitters into WebAssembly SIMD, which more than halves a frame.
    _edit(folder / "base.c", r"\A", "#include <emmintrin.h>\n")
    _edit(folder / "alphablit.c", r"#if !defined\(__EMSCRIPTEN__\)", "#if 1")
    _edit(folder / "alphablit.c", r"pg_HasSSE_NEON\(\)", "1")
    _edit(folder / "alphablit.c", r"pg_has_avx2\(\)", "0")


def _write_header(path: Path, lines: list[str]) -> None:
    path.write_text("\n".join(["#pragma once", *lines, ""]), "utf-8")


def _edit(path: Path, pattern: str, replacement: str, count: int = 0) -> None:
    text, changes = re.subn(pattern, replacement, path.read_text("utf-8"), count=count)
    if not changes:
        raise BuildError(
            f"pygame's {path.name} no longer has {pattern}. Adapt pygame_sources.py to the new pin."
        )
    path.write_text(text, "utf-8")
