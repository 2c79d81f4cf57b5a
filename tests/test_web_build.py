"""The browser edition's build, on a stand-in Pyodide release and tiny wheels, with no network."""

import json
import re
import shutil
import sys
import tomllib
import urllib.request
from dataclasses import replace
from pathlib import Path
from threading import Thread

import pytest

from driver import Driver
from spin_arcade.campaign import chapters
from spin_arcade.files.game_page import files_in_page
from spin_arcade.files.resources import LEVELS
from web_build import cache, contents, downloads, pins, tools
from web_build.__main__ import main
from web_build.archives import read_folder, read_zip, write_folder, zipped
from web_build.cache import sha256
from web_build.contents import libraries
from web_build.server import address, local_server
from web_build.teacher_levels import included_chapters
from web_build.tools import BuildError

FIRST_LEVEL = LEVELS / "1-first-atoms" / "fire.toml"
ENCODINGS = (
    "__init__ aliases ascii cp1252 cp437 idna iso8859_1 latin_1 shift_jis punycode unicode_escape utf_8"
)
USED_STANDARD = ["os.py", *(f"encodings/{name}.py" for name in ENCODINGS.split())]


@pytest.fixture(autouse=True)
def offline(tmp_path, monkeypatch):
    """An empty cache, a local index, and no tools but Python."""
    (tmp_path / "index").mkdir()
    monkeypatch.setenv("SPIN_ARCADE_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", (tmp_path / "index").as_uri())
    monkeypatch.setattr(shutil, "which", lambda tool: None)
    monkeypatch.chdir(tmp_path)


def wheel(name, files=None):
    about = f"{name}-1.dist-info"
    return zipped(
        {
            f"{about}/METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n".encode(),
            f"{about}/WHEEL": b"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
            f"{about}/LICENSE": f"The licence of {name}".encode(),
        }
        | dict.fromkeys(files or [f"{name}/__init__.py"], b"")
    )


def publish(name):
    Path(f"index/{name}-1-py3-none-any.whl").write_bytes(wheel(name))
    return pins.Pin("wheel", name, "1", sha256(wheel(name)))


@pytest.fixture
def release(monkeypatch):
    wheels = {
        "numpy": wheel("numpy", ["numpy/__init__.py", "numpy/ma/core.py", "numpy/f2py/rules.py"]),
        "pygame-ce": wheel("pygame"),
    }
    listed = {name: {"file_name": f"{name}.whl", "sha256": sha256(data)} for name, data in wheels.items()}
    files = dict.fromkeys(["pyodide.mjs", "pyodide.asm.js", "pyodide.asm.wasm"], b"stand-in")
    files["python_stdlib.zip"] = zipped(
        dict.fromkeys([*USED_STANDARD, "pdb.py", "xml/sax.py", "timeit.py"], b"")
    )
    files["pyodide-lock.json"] = json.dumps({"info": {"python": "3.13.2"}, "packages": listed}).encode()
    write_folder(files | {f"{name}.whl": data for name, data in wheels.items()}, Path("release"))
    monkeypatch.setattr(
        contents, "libraries", lambda _: read_zip(wheel("jinja2")) | read_zip(wheel("tomli_w"))
    )
    return Path("release")


def build(*options):
    return main(["--no-serve", "--runtime", "release", "--out", "site", *options])


def chapter(folder):
    Path(folder).mkdir(parents=True)
    shutil.copy(FIRST_LEVEL, Path(folder, "01-mine.toml"))
    return Path(folder)


def test_a_build_is_a_listed_site_and_the_same_site_as_a_zip(release):
    assert build() == 0
    site = read_folder(Path("site"))
    assert read_zip(Path("spin-arcade-site.zip").read_bytes()) == site
    listed = {file["name"]: file for file in json.loads(site.pop("build.json"))["files"]}
    assert {name: (file["size"], file["sha256"]) for name, file in listed.items()} == {
        name: (len(content), sha256(content)) for name, content in site.items()
    }
    assert {"index.html", "pyodide.mjs.js", "numpy.zip"} <= {name for name in listed if listed[name]["first"]}
    assert not listed["later.zip"]["first"]

    assert set(read_zip(site["python_stdlib.zip"])) == set(USED_STANDARD)
    assert set(read_zip(site["later.zip"])) == {"xml/sax.py", "numpy/ma/core.py", "jinja2/__init__.py"}
    assert "numpy/f2py/rules.py" not in read_zip(site["numpy.zip"])
    game = read_zip(site["game.zip"])
    assert {"tomli_w/__init__.py", f"spin_arcade/data/levels/1-first-atoms/{FIRST_LEVEL.name}"} <= set(game)
    assert not [name for name in game if re.search("/cli/|/desktop/|__pycache__", name)]
    for owner in ("of numpy", "of pygame", "of jinja2", "Mozilla", "PYTHON SOFTWARE", "Inter", "MIT"):
        assert owner in site["licences.txt"].decode()


def test_the_page_holds_the_sites_own_files_and_refers_to_no_other(release):
    build()
    page, site = Path("spin-arcade.html").read_bytes(), read_folder(Path("site"))
    held = files_in_page(page)
    assert held.items() <= site.items() and page.startswith(site["page-shell.txt"])
    assert set(site) - set(held) == {
        *("index.html", "service-worker.js", "manifest.webmanifest", "icon-192.png", "icon-512.png")
    }
    assert not re.findall(rb'<(?:link|script)[^>]* (?:href|src)="(?!data:)', site["page-shell.txt"])


def test_scripts_import_each_other_through_the_import_map():
    """Inside the page a script has no folder, so "./screen.js" leads nowhere."""
    scripts = {path.name: path.read_text("utf-8") for path in contents.PAGE.glob("*.js")}
    imported = set(re.findall(r'(?:\bfrom |\bimport\(?) ?"([^"]+)"', "".join(scripts.values())))
    assert imported and imported <= {f"game/{name}" for name in scripts}


def as_released(site):
    """Returns `site` as release 1.1.0 laid it out: precompiled, and silent on what it left out."""
    site = {name.replace(".mjs.js", ".mjs"): content for name, content in site.items() if "page-" not in name}
    for name in ("python_stdlib.zip", "numpy.zip", "pygame.zip", "later.zip", "game.zip"):
        modules = read_zip(site[name])
        site[name] = zipped({re.sub(r"\.py$", ".pyc", module): code for module, code in modules.items()})
    files = [{"name": name, "sha256": sha256(content)} for name, content in site.items()]
    return site | {"build.json": json.dumps({"files": files}).encode()}


@pytest.fixture
def earlier(release, monkeypatch):
    """A site with a teacher's chapter. Afterwards nothing that it was built from can be had."""
    monkeypatch.setattr(contents, "libraries", libraries)
    monkeypatch.setattr(pins, "LIBRARIES", [publish("jinja2"), publish("tomli_w")])
    assert build("--levels", str(chapter("week-1"))) == 0
    for folder in ("release", "index", "cache"):
        shutil.rmtree(folder)
    return read_folder(Path("site"))


def rebuild(runtime):
    return main(["--no-serve", "--runtime", runtime, "--out", "new/site"])


@pytest.mark.parametrize(
    "runtime", ["site", "spin-arcade-site.zip", "spin-arcade.html", "in.zip", "scorm.zip"]
)
def test_any_form_of_an_earlier_build_gives_the_same_runtime(earlier, runtime):
    Path("in.zip").write_bytes(zipped({f"spin/{name}": content for name, content in earlier.items()}))
    Path("scorm.zip").write_bytes(zipped({"index.html": Path("spin-arcade.html").read_bytes()}))
    assert rebuild(runtime) == 0
    new = read_folder(Path("new/site"))
    assert {name for name in new | earlier if new[name] != earlier[name]} == {"game.zip", "build.json"}
    assert set(read_zip(earlier["game.zip"])) ^ set(read_zip(new["game.zip"])) == {
        "spin_arcade/data/levels/included/week-1/01-mine.toml"
    }


def test_a_released_site_gives_its_bytecode_but_none_of_its_game(earlier):
    write_folder(as_released(earlier), Path("released"))
    assert rebuild("released") == 0
    new = read_folder(Path("new/site"))
    assert set(read_zip(new["later.zip"])) == {"xml/sax.pyc", "numpy/ma/core.pyc", "jinja2/__init__.pyc"}
    assert [name for name in read_zip(new["game.zip"]) if name.endswith(".pyc")] == ["tomli_w/__init__.pyc"]
    assert new["licences.txt"] == earlier["licences.txt"]


def test_a_library_that_the_earlier_build_lacks_is_fetched(earlier):
    Path("index").mkdir()
    pins.LIBRARIES.append(publish("babel"))
    assert rebuild("site") == 0
    assert "babel/__init__.py" in read_zip(Path("new/site/later.zip").read_bytes())


@pytest.mark.parametrize("runtime", ["site", "released"])
def test_a_build_that_left_out_what_the_game_now_uses_is_refused(earlier, monkeypatch, capsys, runtime):
    write_folder(as_released(earlier), Path("released"))
    monkeypatch.setattr(contents, "_UNUSED_NUMPY", contents._UNUSED_NUMPY.replace(" fft", ""))
    monkeypatch.setattr(contents, "_USED_ENCODINGS", "ascii gbk")
    assert rebuild(runtime) == 1
    assert "left out numpy/fft, encodings/gbk, which the game now uses" in capsys.readouterr().err


def test_a_spoiled_earlier_build_gets_one_line(earlier, capsys):
    spoiled = {
        "numpy.zip does not have the hash": zipped(earlier | {"numpy.zip": b""}),
        "it has no later.zip": zipped({name: earlier[name] for name in earlier if name != "later.zip"}),
        "This build is damaged": zipped(earlier)[:-100],
        "neither a site nor a page": zipped({"index.html": b"<p>"}),
        "cut off": Path("spin-arcade.html").read_bytes()[:-100],
        "not spin-arcade.html": earlier["index.html"],
    }
    for cause, content in spoiled.items():
        capsys.readouterr()
        Path("spoiled").write_bytes(content)
        assert rebuild("spoiled") == 1
        (line,) = capsys.readouterr().err.splitlines()
        assert cause in line and not Path("new").exists()


def test_new_levels_change_only_the_game_and_leave_other_files_alone(release):
    build()
    Path("site/CNAME").write_text("a teacher's own")
    before = read_folder(Path("site"))
    chapter("course/week-1").joinpath("week-1-key.html").write_text("answers")
    chapter("course/week-2")
    assert build("--levels", "course") == 0
    after = read_folder(Path("site"))
    assert {name for name in before if before[name] != after[name]} == {"game.zip", "build.json"}
    assert json.loads(before["build.json"])["id"] != json.loads(after["build.json"])["id"]
    assert set(read_zip(after["game.zip"])) - set(read_zip(before["game.zip"])) == {
        f"spin_arcade/data/levels/included/week-{number}/01-mine.toml" for number in (1, 2)
    }


def test_included_chapters_follow_the_campaign_under_their_desktop_ids(tmp_path, monkeypatch, request):
    write_folder(included_chapters([chapter(f"week-{week}") for week in range(1, 13)]), tmp_path / "data")
    monkeypatch.setattr(chapters, "INCLUDED", tmp_path.resolve() / "data/levels/included")
    chapters.bundled_chapters.cache_clear()
    request.addfinalizer(chapters.bundled_chapters.cache_clear)
    game = Driver.game()
    game.app.go("campaign")
    game.picture()
    campaign = len(chapters.built_in_chapters())
    for number in range(2, campaign + 13):
        game.click(f"chapter:{number}")
        assert game.app.ui.hotspots[f"chapter:{number}"].rect.width >= 38
    own = game.scene.chapter
    assert [(entry.id, entry.number) for entry in own.entries] == [("week-12/01-mine", f"{campaign + 12}·1")]
    assert own in chapters.chapters_including(own.folder)
    game.click(f"level:{own.entries[0].number}")
    game.click("back")
    assert game.scene.chapter is own and game.has(f"chapter:{campaign + 11}")


@pytest.mark.parametrize(
    ("spoil", "options", "cause"),
    [
        (lambda: None, ["--levels", "absent"], "no such folder"),
        (lambda: None, ["--levels", "index"], "no levels in this folder"),
        (lambda: chapter("mine").joinpath("02.toml").write_text("= ="), ["--levels", "mine"], "02.toml"),
        (lambda: chapter("1-first-atoms"), ["--levels", "1-first-atoms"], "Rename"),
        (lambda: chapter("mine"), ["--levels", "mine", "--levels", "mine"], "Rename"),
        (
            lambda: Path("release/numpy.whl").write_bytes(wheel("other")),
            [],
            "numpy.whl does not have the hash",
        ),
        (lambda: Path("release/pygame-ce.whl").unlink(), [], "has no pygame-ce.whl"),
        (lambda: Path("release/pyodide-lock.json").write_text("[]"), [], "does not list numpy"),
        (lambda: None, ["--runtime", "index"], "not a full Pyodide release"),
        (lambda: None, ["--runtime", "absent.html"], "no such file"),
        (lambda: chapter("work"), ["--out", "work"], "no build put there"),
    ],
)
def test_bad_input_gets_one_line_and_changes_nothing(release, capsys, spoil, options, cause):
    spoil()
    before = read_folder(Path())
    assert build(*options) == 1
    assert cause in capsys.readouterr().err.splitlines()[-1]
    assert read_folder(Path()) == before


@pytest.mark.parametrize(
    ("present", "advice"),
    [((), "--runtime PATH"), (("apt-get", "node", "npm"), "sudo apt-get install clang-19 lld-19")],
)
def test_missing_tools_get_one_line_before_any_download(monkeypatch, capsys, present, advice):
    monkeypatch.setattr(shutil, "which", lambda tool: tool in present)
    assert main(["--no-serve", "--out", "site"]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert advice in line


def test_a_download_is_verified_cached_and_replaced_if_damaged():
    pin = publish("tiny")
    downloads.fetch(pin).write_bytes(b"damaged")
    assert downloads.fetch(pin).read_bytes() == wheel("tiny")
    with pytest.raises(BuildError, match="tiny 1 does not have the pinned hash"):
        downloads.fetch(replace(pin, sha256="0" * 64))
    shutil.rmtree("index")
    assert downloads.fetch(pin).read_bytes() == wheel("tiny")


def test_a_pinned_file_that_has_gone_is_named():
    with pytest.raises(BuildError, match=r"tiny 2 could not be downloaded.*pins\.py"):
        downloads.fetch(replace(publish("tiny"), version="2"))


def test_a_failed_step_is_not_cached():
    def fail(folder):
        (folder / "half").touch()
        tools.run(sys.executable, "-c", "exit('out of room')")

    with pytest.raises(BuildError, match="out of room"):
        cache.cached("step", "key", fail)
    assert read_folder(cache.cached("step", "key", lambda folder: (folder / "whole").touch())) == {
        "whole": b""
    }


def test_every_dependency_is_bundled_or_known_to_stay_on_the_desktop():
    project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))["project"]
    needed = {re.split(r"[^\w-]", requirement)[0] for requirement in project["dependencies"]}
    bundled = {"numpy", pins.PYGAME.name, *(pin.name for pin in pins.LIBRARIES)}
    assert needed - bundled == {"filelock", "pillow", "platformdirs"}


def test_the_server_is_local_and_names_the_types_that_browsers_insist_on(release):
    with local_server(release) as server:
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        assert server.server_address[0] == "127.0.0.1"
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for name, kind in {"pyodide.mjs": "text/javascript", "pyodide.asm.wasm": "application/wasm"}.items():
            with direct.open(address(server) + name) as response:
                assert response.headers["Content-Type"] == kind
        server.shutdown()
