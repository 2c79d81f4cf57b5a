import errno
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from spin_arcade.files.store import Store
from spin_arcade.host import host


@pytest.fixture
def path(tmp_path):
    return tmp_path / "progress.json"


def open_store(path, notices):
    return Store(path, lambda data: [*data.get("won", [])], lambda won: {"won": won}, notices.append)


def win(store, level):
    store.update(lambda won: [*won, level])


def on_disk(path):
    return json.loads(path.read_text())["won"]


def failing(code):
    def fail(*_, **__):
        raise OSError(code, os.strerror(code))

    return fail


def test_a_new_store_writes_nothing_until_it_changes(tmp_path):
    path, notices = tmp_path / "new" / "progress.json", []
    store = open_store(path, notices)
    assert not path.parent.exists()
    win(store, "a")
    assert json.loads(path.read_text()) == {"format": 1, "won": ["a"]}
    assert (open_store(path, notices).value, notices) == (["a"], [])


@pytest.mark.parametrize(
    "damage",
    [b"", b'{"format": 1, "wo', b"\xff\0\xfe", b"[]", b"{}", b'{"format": 1, "won": 3}', b"[" * 100_000],
    ids=lambda damage: repr(damage[:24]),
)
def test_a_damaged_file_is_set_aside_and_never_overwritten(path, damage):
    for number in (1, 2):
        path.write_bytes(damage)
        store = open_store(path, notices := [])
        win(store, "a")
        assert on_disk(path) == ["a"]
        assert path.with_name(f"progress.json.damaged-{number}").read_bytes() == damage
        assert len(notices) == 1
        assert f"progress.json.damaged-{number}" in notices[0]


def test_damage_during_play_loses_nothing_already_won(path):
    store = open_store(path, [])
    win(store, "a")
    path.write_text("{")
    win(store, "b")
    assert on_disk(path) == ["a", "b"]


@pytest.mark.parametrize(
    ("content", "broken", "cause"),
    [
        ('{"format": 2, "won": {"a": 3}}', None, "newer Spin Arcade"),
        ('{"format": 1, "won": ["a"]}', "read_bytes", "Permission denied"),
        ("{ damaged", "rename", "Permission denied"),
    ],
)
def test_a_file_that_cannot_be_read_or_moved_is_left_alone(path, monkeypatch, content, broken, cause):
    path.write_text(content)
    if broken:
        monkeypatch.setattr(Path, broken, failing(errno.EACCES))
    store = open_store(path, notices := [])
    win(store, "b")
    win(store, "c")
    assert (store.value, path.read_text()) == (["b", "c"], content)
    assert len(notices) == 1
    assert cause in notices[0]


@pytest.mark.parametrize(
    ("owner", "name", "code"), [(os, "fsync", errno.ENOSPC), (Path, "open", errno.EROFS)]
)
def test_a_full_or_read_only_disk_gives_one_notice_and_saves_when_it_can(path, owner, name, code):
    store = open_store(path, notices := [])
    win(store, "a")
    with pytest.MonkeyPatch.context() as disk:
        disk.setattr(owner, name, failing(code))
        win(store, "b")
        win(store, "c")
    assert (store.value, on_disk(path)) == (["a", "b", "c"], ["a"])
    assert notices == [f"Cannot save progress.json: {os.strerror(code)}. You can play on."]
    win(open_store(path, []), "other")
    win(store, "d")
    assert on_disk(path) == ["a", "other", "b", "c", "d"]


def test_a_copy_that_hangs_with_the_lock_does_not_hang_this_one(path, monkeypatch):
    monkeypatch.setattr("spin_arcade.files.store.LOCK_TIMEOUT_SECONDS", 0)
    store = open_store(path, notices := [])
    with host().lock(path, 0):
        win(store, "a")
    assert "Another copy" in notices[0]
    win(store, "b")
    assert on_disk(path) == ["a", "b"]


@pytest.mark.parametrize("code", [errno.ENOLCK, errno.ENOSYS])
def test_a_folder_without_locks_still_saves(path, monkeypatch, code):
    monkeypatch.setattr(pytest.importorskip("fcntl"), "flock", failing(code))
    win(open_store(path, []), "a")
    assert on_disk(path) == ["a"]


PLAYER = """
import os, sys, pathlib
os.environ["PYGAME_HIDE_SUPPORT_PROMPT"] = "1"
from spin_arcade.files import store
store.LOCK_TIMEOUT_SECONDS = 60
progress = store.Store(pathlib.Path(sys.argv[1]), dict, dict, sys.exit)
print(flush=True)
sys.stdin.read()
for level in range(60):
    progress.update(lambda won: won | {f"{sys.argv[2]}{level}": 3})
"""


def test_two_copies_saving_at_once_keep_everything(path):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with (
        subprocess.Popen([sys.executable, "-c", PLAYER, path, "a"], **pipes) as first,
        subprocess.Popen([sys.executable, "-c", PLAYER, path, "b"], **pipes) as second,
    ):
        first.stdout.readline(), second.stdout.readline()
        first.stdin.close(), second.stdin.close()
    assert (first.returncode, second.returncode) == (0, 0)
    assert len(json.loads(path.read_text()).keys() - {"format"}) == 120
