"""The trimmed site is small, and still has all that the game uses."""

import ast
import json
import re

from tabs import PATIENCE_MS
from web_build.archives import only, read_folder, read_zip
from web_build.contents import GAME
from web_build.site import first_download

IMPORT_EACH = "[__import__('importlib').import_module(name) for name in {}]"
# Pyodide has no lzma. files/archives.py expects that, and tells the player that it cannot unpack such a zip.
OPTIONAL = {"lzma"}


def test_at_most_ten_megabytes_come_before_the_first_frame(built):
    assert first_download(read_folder(built)) <= 10_000_000


def test_all_python_is_precompiled(built):
    for name, content in only(read_folder(built), "*.zip").items():
        assert not only(read_zip(content), "*.py"), name


def outside_imports(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module


def test_every_screen_loads_from_the_first_files_and_the_rest_complete_it(built, profile, site):
    names = [name[:-4] for name in only(read_zip((built / "game.zip").read_bytes()), "spin_arcade/*.pyc")]
    sources = [(GAME.parent / f"{name}.py").read_text("utf-8") for name in names]
    page = profile(service_workers="block").new_page()
    page.set_default_timeout(PATIENCE_MS)
    held = []
    page.route("**/later.zip", lambda route: held.append(route))

    def run(code):
        return json.loads(page.evaluate("code => spinArcade.python.runPython(code)", f"import json\n{code}"))

    def load(modules):
        return run(f"json.dumps(len({IMPORT_EACH.format(sorted(modules))}))")

    page.goto(site.address)
    page.wait_for_selector("html[data-ready]", state="attached")
    assert load(name.removesuffix("/__init__").replace("/", ".") for name in names) > 100

    for _ in range(600):
        if held:
            break
        page.wait_for_timeout(50)
    held[0].continue_()
    page.wait_for_selector("html[data-complete]", state="attached")
    assert load({name for source in sources for name in outside_imports(source)} - OPTIONAL) > 20
    used = sorted(set(re.findall(r"\bnp\.(\w+)", "".join(sources))))
    assert run(f"import numpy\njson.dumps([name for name in {used} if not hasattr(numpy, name)])") == []
    assert run("import jinja2\njson.dumps(jinja2.Template('{{ a|e }}').render(a='<'))") == "&lt;"
    assert run("import segno\njson.dumps(len(segno.make_qr('é').matrix))") == 21
    encodings = ["Windows-1252", "UTF-16", "UTF-16BE", "UTF-32", "utf-8-sig"]
    assert run(f"json.dumps(['é'.encode(name).decode(name) for name in {encodings}])") == ["é"] * 5
