"""Runs the examples of the README and every page under docs/, each from top to bottom in a scratch folder.

- A `python` block is executed.
- A `toml` block must parse. One with a `format` key is a whole file and must pass `spin-arcade check`.
  One that starts with a comment like `# bench.toml` is saved under that name for the rest of the page.
  One that starts with `[[level.steps]]` is checked as the only step of the page's first level.
- In an `sh` block, each line that calls the program must exit with 0. It may be fed by `printf … |`
  and end in `> file`. Commands that open a window or take long only have their arguments checked.
"""

import ast
import io
import re
import runpy
import shlex
import shutil
import sys
import textwrap
import tomllib
from collections import defaultdict
from functools import cache
from pathlib import Path

import pytest

from spin_arcade.cli.main import main, parse
from web_build.__main__ import parser as web_parser

CHECKOUT = Path(__file__).parent.parent
DOCS = CHECKOUT / "docs"
PACKAGE = CHECKOUT / "game" / "spin_arcade"
PAGES = [*sorted(CHECKOUT.glob("[A-Z]*.md")), *sorted(DOCS.rglob("*.md"))]
MOST_WORDS = {"docs": 8_500, "docs/reference": 10_800, "docs/dev": 5_400}
NOT_RUN = ("play", "present", "kiosk", "bench")
STEP = "[[level.steps]]"


def name_of(page):
    return page.relative_to(CHECKOUT).as_posix()


def blocks(page):
    found = re.findall(r"^ *```(\w*)\n(.*?)^ *```$", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)
    return [(language, textwrap.dedent(text)) for language, text in found]


def check_toml(text):
    named = re.match(r"# (\S+\.toml)\b", text)
    path = Path(named[1] if named else "example.toml")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")
    if "format" in tomllib.loads(text):
        assert main(["check", str(path)]) == 0, text


def check_command(line, monkeypatch, capsys):
    call = re.fullmatch(r"(?:printf (.*) \| )?(?:spin-arcade|python3 play\.py)\b(.*?)(?: > (\S+))?", line)
    if not call:
        return
    typed, words, output = call[1] or "''", shlex.split(call[2]), call[3]
    if words[:1] in (["test"], ["standalone"], ["web-test"], ["web-speed"]) or "--help" in words:
        return
    if words[:1] == ["web"]:
        web_parser().parse_args(words[1:])
        return
    execute, _ = parse(words)
    if execute.__module__.rpartition(".")[2] in NOT_RUN or words == ["check"]:
        assert all(Path(word).exists() for word in words if word.endswith(".toml")), line
        return
    monkeypatch.setattr("sys.stdin", io.StringIO(shlex.split(typed)[0].replace("\\n", "\n")))
    capsys.readouterr()
    assert main(words) == 0, line
    if output:
        Path(output).write_text(capsys.readouterr().out, "utf-8")


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=name_of)
def test_the_examples_work(page, tmp_path, monkeypatch, capsys):
    shutil.copytree(CHECKOUT / "levels", tmp_path / "levels")
    monkeypatch.chdir(tmp_path)
    namespace = {}
    for language, text in blocks(page):
        if language == "python":
            exec(compile(text, page.name, "exec"), namespace)
        elif language == "toml":
            level = next(text for language, text in blocks(page) if language == "toml").partition(STEP)[0]
            check_toml(level + text if text.startswith(STEP) else text)
        elif language == "sh":
            for line in text.replace("\\\n", " ").splitlines():
                check_command(re.sub(r"\s+#.*", "", line).strip(), monkeypatch, capsys)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_lead_to_files_and_headings():
    for page in PAGES:
        prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text("utf-8"), flags=re.DOTALL)
        for target, anchor in re.findall(r"\]\(([^):#]*)(?:#([^)]*))?\)", prose):
            linked = page.parent / target if target else page
            assert linked.exists(), f"{name_of(page)} links to {target}"
            assert not anchor or anchor in anchors(linked), f"{name_of(page)} links to {target}#{anchor}"


def names_defined_in(body):
    for node in body:
        if isinstance(node, ast.ClassDef | ast.FunctionDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            stored = (name for name in ast.walk(node) if isinstance(name, ast.Name))
            yield from (name.id for name in stored if isinstance(name.ctx, ast.Store))


@cache
def members_by_owner():
    """What each module and class defines. A class also has its attributes, and the members of its bases."""
    members, bases = defaultdict(set), []
    for path in [*PACKAGE.rglob("*.py"), CHECKOUT / "tests" / "test_host.py"]:
        body = ast.parse(path.read_text("utf-8")).body
        members[path.parent.name if path.stem == "__init__" else path.stem].update(names_defined_in(body))
        for node in body:
            if isinstance(node, ast.ClassDef):
                attributes = re.findall(r"\bself\.(\w+)", ast.unparse(node))
                members[node.name].update(names_defined_in(node.body), attributes)
                bases += [(node.name, ast.unparse(base)) for base in node.bases]
    for name, base in bases:
        members[name].update(members.get(base, ()))
    return dict(members)


def missing_from_the_code(text):
    """The paths and names in backticks that lead nowhere. Commands, with a hyphen or a space, pass."""
    members, missing = members_by_owner(), []
    known = set(members).union(*members.values())
    for quoted in re.findall(r"`([^`]+)`", re.sub(r"```.*?```", "", text, flags=re.DOTALL)):
        owner, _, name = quoted.rpartition(".")
        if "/" in quoted or name in ("py", "toml"):
            found = (PACKAGE / quoted).exists() or (CHECKOUT / quoted).exists()
        else:
            found = bool(re.search("[ -]", quoted)) or name in (members.get(owner, ()) if owner else known)
        if not found:
            missing.append(quoted)
    return missing


def test_every_path_and_name_on_the_architecture_page_exists():
    assert missing_from_the_code((DOCS / "dev" / "architecture.md").read_text("utf-8")) == []


@pytest.mark.parametrize("name", ["level/gone.py", "gone/", "gone.py", "Gone", "App.solve", "exact.frame"])
def test_a_path_or_name_that_does_not_exist_is_noticed(name):
    assert missing_from_the_code(f"`App.frame` and `{name}` are in `scenes/app.py`.") == [name]


@pytest.mark.parametrize(("part", "most"), MOST_WORDS.items())
def test_each_part_of_the_manual_stays_short(part, most):
    words = sum(len(page.read_text("utf-8").split()) for page in (CHECKOUT / part).glob("*.md"))
    assert 0 < words <= most, f"{part} has {words} words, and may have {most}"


def test_every_page_belongs_to_one_of_the_three_parts():
    assert {name_of(page.parent) for page in DOCS.rglob("*.md")} == {"docs", "docs/reference", "docs/dev"}


def test_the_script_can_still_reach_each_picture_that_the_pages_show(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.path", sys.path.copy())
    shots = runpy.run_path(DOCS / "make_pictures.py")["SHOTS"]
    shown = re.findall(r"\((?:\.\./)?images/(.+?)\.png\)", "".join(page.read_text("utf-8") for page in PAGES))
    assert set(shown) == set(shots)
    for name, shot in shots.items():
        monkeypatch.setenv("SPIN_ARCADE_HOME", str(tmp_path / name))
        assert shot().app.ui.hotspots
