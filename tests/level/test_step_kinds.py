"""Code asks a step what it does. Only a few files may ask what kind it is."""

import ast
from pathlib import Path

import pytest

import spin_arcade
from spin_arcade.level.model import STEP_KINDS
from spin_arcade.level.steps import Step

PACKAGE = Path(spin_arcade.__file__).parent
MOST_FILES_THAT_ASK = 6
CLASS_NAMES = {
    cls.__name__ for kind in STEP_KINDS.values() for cls in kind.__mro__ if Step in cls.__mro__[1:]
}


def names_in(node):
    return {getattr(part, "id", None) or getattr(part, "attr", None) for part in ast.walk(node)}


def names_a_kind(node):
    words = {part.value for part in ast.walk(node) if isinstance(part, ast.Constant)}
    return bool(names_in(node) & CLASS_NAMES or words & STEP_KINDS.keys())


def reads_kind(node):
    if isinstance(node, ast.Call):
        return getattr(node.func, "id", "") == "type"
    return isinstance(node, ast.Attribute) and node.attr in ("kind", "__class__")


def asks_kind(node):
    if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("isinstance", "issubclass"):
        return names_a_kind(node.args[1])
    if isinstance(node, ast.MatchClass):
        return names_a_kind(node.cls)
    if isinstance(node, ast.Match):
        return reads_kind(node.subject) and any(names_a_kind(case.pattern) for case in node.cases)
    if isinstance(node, ast.Compare):
        sides = [node.left, *node.comparators]
        return any(map(reads_kind, sides)) and names_a_kind(node)
    return False


def source_asks_kind(source):
    return any(map(asks_kind, ast.walk(ast.parse(source))))


def files_that_ask(folder):
    paths = sorted(folder.rglob("*.py"))
    return [
        path.relative_to(folder).as_posix() for path in paths if source_asks_kind(path.read_text("utf-8"))
    ]


@pytest.mark.parametrize(
    ("source", "asks"),
    [
        ("isinstance(step, Build)", True),
        ("isinstance(one, steps.Rationed | None)", True),
        ("type(step) is Bell", True),
        ("attempt.step.kind in ('do', 'measure')", True),
        ("match step:\n case Predict(): pass", True),
        ("match step.kind:\n case 'gamble': pass", True),
        ("isinstance(step.answer, Choice)", False),
        ("event.kind == 'counted'", False),
    ],
)
def test_each_way_of_asking_is_noticed(source, asks):
    assert source_asks_kind(source) == asks


def test_every_kind_that_a_file_may_name_is_ranked():
    assert Step.members() == STEP_KINDS


def test_of_the_rules_only_the_model_asks():
    assert files_that_ask(PACKAGE / "level") == ["model.py"]


def test_few_files_ask_what_kind_a_step_is():
    asking = files_that_ask(PACKAGE)
    assert len(asking) <= MOST_FILES_THAT_ASK, asking
