"""Compiles pygame, SDL, SDL_ttf, FreeType and HarfBuzz into one module that Pyodide can import."""

import os
import tempfile
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from . import pins, pygame_sources
from .archives import Files, only, read_folder, write_folder
from .tools import CLANG, LINKER, run, say

_EVERY_FILE = (
    "--target=wasm32-unknown-emscripten --sysroot=system -isystem system/include/compat -O2 -w -DNDEBUG "
    "-fPIC -fvisibility=hidden -ffunction-sections -fdata-sections -mbulk-memory -mnontrapping-fptoint"
)
_WITH_SDL = "-Isdl/include -Isdl_ttf -DDECLSPEC= -D_GNU_SOURCE"
_PYGAME = (
    f"{_WITH_SDL} -Ipython/Include -Ipygame/src_c -Ipygame/src_c/include -DBUILD_STATIC=1 -DNO_SDL2 -O3 "
    '-msimd128 -D__SSE__=1 -D__SSE2__=1 -DPG_VERSION_TAG="" '
    "-DPG_MAJOR_VERSION={} -DPG_MINOR_VERSION={} -DPG_PATCH_VERSION={}"
).format(*pins.PYGAME.version.split("."))
_HARFBUZZ = (
    "-isystem system/include/c++/v1 -Ifreetype/include -std=c++17 -Os -fno-exceptions -fno-rtti "
    "-fno-threadsafe-statics -DHAVE_FREETYPE -DHB_NO_MT -DHB_NO_AAT -DHB_NO_PRAGMA_GCC_DIAGNOSTIC_ERROR"
)
_FREETYPE = "-Ifreetype/include -DFT2_BUILD_LIBRARY -fwasm-exceptions -mllvm -wasm-enable-sjlj"
_FREETYPE_BASE = "base bbox bitmap debug glyph init mm stroke synth system"
_FREETYPE_MODULES = "autofit cff psaux pshinter psnames raster sfnt smooth truetype"
_SDL_FOLDERS = (
    ". atomic audio audio/dummy cpuinfo events filesystem/dummy haptic haptic/dummy hidapi joystick "
    "joystick/dummy libm loadso/dummy locale locale/dummy misc misc/dummy power render render/software "
    "sensor sensor/dummy stdlib thread thread/generic timer timer/unix video/dummy video/yuv2rgb"
)
_LINKING = (
    "-shared --experimental-pic --import-memory --unresolved-symbols=import-dynamic --gc-sections "
    "--strip-debug --export=PyInit_base --export-if-defined=__wasm_call_ctors "
    "--export-if-defined=__wasm_apply_data_relocs"
)
_LICENCES = {
    "pygame-ce": "pygame/docs/LGPL.txt",
    "SDL_gfx": "pygame/docs/licenses/LICENSE.sdl_gfx.txt",
    "SDL": "sdl/LICENSE.txt",
    "SDL_ttf": "sdl_ttf/LICENSE.txt",
    "FreeType": "freetype/docs/FTL.TXT",
    "HarfBuzz": "harfbuzz/COPYING",
}
_PROGRESS_LINES = 5


def build_pygame(standard_library: Files, destination: Path) -> None:
    """Puts pygame in `destination`, laid out as in a wheel, for the Pyodide with this `standard_library`."""
    with tempfile.TemporaryDirectory(dir=destination.parent) as scratch:
        sources = Path(scratch)
        pygame_sources.lay_out(sources, standard_library)
        objects = _compile(sources)
        package = read_folder(sources / "pygame/src_py", "pygame/")
        # The C half of _sdl2 is not built, but pygame imports the package.
        files = only(package, "*.py", "*.ttf", "*/pygame_icon.bmp") | {"pygame/_sdl2/__init__.py": b""}
        for name, path in _LICENCES.items():
            files[f"pygame_ce.dist-info/licenses/{name}"] = (sources / path).read_bytes()
        write_folder(files, destination)
        run(LINKER, *_LINKING.split(), "-o", destination / "pygame/base.so", *objects, folder=sources)


def _units(sources: Path) -> dict[str, str]:
    """The flags for each file to compile. The slowest files come first, so that no core ends up idle."""
    units = {"harfbuzz/src/harfbuzz.cc": _HARFBUZZ}
    units |= {f"pygame/src_c/{name}.c": _PYGAME for name in ("base", "bitmask", "rotozoom")}
    units["sdl_ttf/SDL_ttf.c"] = f"{_WITH_SDL} -Ifreetype/include -Iharfbuzz/src -DTTF_USE_HARFBUZZ=1"
    units |= {f"freetype/src/{name}/{name}.c": _FREETYPE for name in _FREETYPE_MODULES.split()}
    units |= {f"freetype/src/base/ft{name}.c": _FREETYPE for name in _FREETYPE_BASE.split()}
    units["freetype/src/gzip/ftgzip.c"] = _FREETYPE
    # SDL would call into JavaScript that Pyodide lacks, if it knew that this is Emscripten.
    plain = f"{_WITH_SDL} -U__EMSCRIPTEN__"
    folders = {"video": f"{plain} -msimd128 -O3", "file": _WITH_SDL} | dict.fromkeys(
        _SDL_FOLDERS.split(), plain
    )
    for folder, flags in folders.items():
        for file in sorted((sources / "sdl/src" / folder).glob("*.c")):
            units[str(file.relative_to(sources))] = flags
    return units


def _compile(sources: Path) -> list[str]:
    def compile_unit(file: str, flags: str) -> None:
        # libc++ must be searched before the C headers that it wraps, and the last -O wins.
        first = flags.split()[:2] if file.endswith(".cc") else []
        run(
            CLANG, *first, *_EVERY_FILE.split(), *flags.split(), "-c", file, "-o", f"{file}.o", folder=sources
        )

    units = _units(sources)
    say("Compiling pygame. This takes a minute or two, once.")
    pool = ThreadPoolExecutor(os.cpu_count())
    try:
        jobs = [pool.submit(compile_unit, *unit) for unit in units.items()]
        for done, job in enumerate(as_completed(jobs), 1):
            job.result()
            if (len(jobs) - done) % (len(jobs) // _PROGRESS_LINES) == 0:
                say(f"Compiled {done} of {len(jobs)} files")
    finally:
        pool.shutdown(cancel_futures=True)
    return [f"{file}.o" for file in units]
