"""Assembles the static site, and writes it as a folder and as a zip."""

import gzip
import json
from pathlib import Path

from spin_arcade.files.folders import files_in

from . import contents
from .archives import Files, only, read_folder, write_folder, zipped
from .bytecode import precompiled
from .cache import fingerprint, sha256
from .licence_list import licence_list
from .runtime import LOCK, STANDARD_LIBRARY, Runtime
from .tools import BuildError

MANIFEST, LICENCES = "build.json", "licences.txt"


def assemble(runtime: Runtime, chapters: Files) -> Files:
    """Returns every file of the site, for this `runtime` and a teacher's extra `chapters`."""
    bundled = contents.libraries()
    archives = precompiled(contents.archives(runtime, bundled, chapters), runtime)
    page = read_folder(contents.PAGE)
    site = page | runtime.interpreter | {name: zipped(files) for name, files in archives.items()}
    # The page fetches its packages itself, so Pyodide need not hear of the hundreds that it could have.
    site[LOCK] = json.dumps(json.loads(site[LOCK]) | {"packages": {}}).encode()
    site[LICENCES] = licence_list(runtime, bundled)
    build = fingerprint(*(part for file in sorted(site.items()) for part in file))
    files = [
        {
            "name": name,
            "size": len(content),
            "sha256": sha256(content),
            "first": name not in (contents.LATER, LICENCES),
            "unpack": name in archives and name != STANDARD_LIBRARY,
        }
        for name, content in site.items()
    ]
    manifest = {"id": build, "packages": runtime.packages, "files": files}
    return site | {MANIFEST: json.dumps(manifest, indent=1).encode()}


def first_download(site: Files) -> int:
    """Returns how many gzipped bytes of `site` a new visitor gets before the first frame."""
    names = [MANIFEST, *(file["name"] for file in json.loads(site[MANIFEST])["files"] if file["first"])]
    return sum(len(gzip.compress(site[name], 6)) for name in names)


def check_destination(folder: Path) -> None:
    """Raises BuildError if writing a site to `folder` could overwrite anything but an earlier build."""
    if files_in(folder, deep=True) and not _earlier_build(folder):
        raise BuildError(f"{folder} holds files that no build put there. Choose another folder with --out.")


def write(site: Files, folder: Path) -> Path:
    """Puts `site` in `folder`, in place of any earlier build. Returns the zip that it leaves beside it."""
    for path in set(files_in(folder, deep=True)) & _earlier_build(folder):
        path.unlink()
    # First, so that the next build recognises the files of an interrupted one.
    write_folder(only(site, MANIFEST) | site, folder)
    upload = folder.with_name(f"spin-arcade-{folder.name}.zip")
    upload.write_bytes(zipped(site))
    return upload


def _earlier_build(folder: Path) -> set[Path]:
    try:
        return {folder / file["name"] for file in json.loads((folder / MANIFEST).read_bytes())["files"]}
    except (OSError, ValueError, KeyError, TypeError):
        return set()
