"""Assembles the static site, and writes it as a folder, as a zip and as one page."""

import base64
import gzip
import json
from pathlib import Path

import jinja2

from spin_arcade.files.folders import files_in
from spin_arcade.files.game_page import PAGE_NAME, page_holding

from . import contents
from .archives import Files, only, read_folder, without, write_folder, zipped
from .bytecode import precompiled
from .cache import fingerprint, sha256
from .licence_list import licence_list
from .runtime import LOCK, STANDARD_LIBRARY, Runtime
from .tools import BuildError

MANIFEST, LICENCES = "build.json", "licences.txt"
# The start of the game as one page. It is not called HTML, because some hosts add to every HTML file.
_SHELL = "page-shell.txt"
_PAGE_WRITER = "page-writer.js"
_NOT_FIRST = (contents.LATER, LICENCES, _SHELL, _PAGE_WRITER)
_SITE_ONLY = ("index.html", "service-worker.js", "manifest.webmanifest", "icon-*.png")


def site_name(name: str) -> str:
    """Returns what the site calls one of Pyodide's files. Many hosts have no type for ".mjs"."""
    return f"{name}.js" if name.endswith(".mjs") else name


def assemble(runtime: Runtime, chapters: Files) -> Files:
    """Returns every file of the site, for this `runtime` and a teacher's extra `chapters`."""
    bundled = contents.libraries(runtime.libraries)
    archives = precompiled(contents.archives(runtime, bundled, chapters), runtime)
    scripts = without(read_folder(contents.PAGE), "shell/*")
    interpreter = {site_name(name): content for name, content in runtime.interpreter.items()}
    site = scripts | interpreter | {name: zipped(files) for name, files in archives.items()}
    # The page fetches its packages itself, so Pyodide need not hear of the hundreds that it could have.
    site[LOCK] = json.dumps(json.loads(site[LOCK]) | {"packages": {}}).encode()
    site[LICENCES] = licence_list(runtime, bundled)
    in_page = [*without(site, *_SITE_ONLY), _SHELL]
    first_modules = without(only(scripts, "*.js"), *_NOT_FIRST, *_SITE_ONLY)
    site["index.html"] = _html(one_page=False, first_modules=sorted(first_modules))
    icon = base64.b64encode(site["icon-192.png"]).decode()
    site[_SHELL] = _html(one_page=True, icon=icon, file_count=len([MANIFEST, *in_page]))
    build = fingerprint(*(part for file in sorted(site.items()) for part in file))
    files = [
        {
            "name": name,
            "size": len(content),
            "sha256": sha256(content),
            "first": name not in _NOT_FIRST,
            "in_page": name in in_page,
            "unpack": name in archives and name != STANDARD_LIBRARY,
        }
        for name, content in site.items()
    ]
    manifest = {"id": build, "packages": runtime.packages, "left_out": contents.left_out(), "files": files}
    return site | {MANIFEST: json.dumps(manifest, separators=(",", ":")).encode()}


def _html(**values: object) -> bytes:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(contents.PAGE / "shell"),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    return templates.get_template("index.html").render(values).encode()


def one_page(site: Files) -> bytes:
    """Returns the game in `site` as one page."""
    names = [MANIFEST, *(file["name"] for file in json.loads(site[MANIFEST])["files"] if file["in_page"])]
    return page_holding(site[_SHELL], {name: site[name] for name in names})


def first_download(site: Files) -> int:
    """Returns how many gzipped bytes of `site` a new visitor gets before the first frame."""
    names = [MANIFEST, *(file["name"] for file in json.loads(site[MANIFEST])["files"] if file["first"])]
    return sum(len(gzip.compress(site[name], 6)) for name in names)


def check_destination(folder: Path) -> None:
    """Raises BuildError if writing a site to `folder` could overwrite anything but an earlier build."""
    if files_in(folder, deep=True) and not _earlier_build(folder):
        raise BuildError(f"{folder} holds files that no build put there. Choose another folder with --out.")


def write(site: Files, folder: Path) -> tuple[Path, Path]:
    """Puts `site` in `folder`, in place of any earlier build. Returns the zip and the page beside it."""
    for path in set(files_in(folder, deep=True)) & _earlier_build(folder):
        path.unlink()
    # First, so that the next build recognises the files of an interrupted one.
    write_folder(only(site, MANIFEST) | site, folder)
    upload = folder.with_name(f"spin-arcade-{folder.name}.zip")
    upload.write_bytes(zipped(site))
    page = folder.with_name(PAGE_NAME)
    page.write_bytes(one_page(site))
    return upload, page


def _earlier_build(folder: Path) -> set[Path]:
    try:
        return {folder / file["name"] for file in json.loads((folder / MANIFEST).read_bytes())["files"]}
    except (OSError, ValueError, KeyError, TypeError):
        return set()
