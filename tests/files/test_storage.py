import errno
import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from spin_arcade.files import storage
from spin_arcade.files.storage import write_atomic

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs links, modes or pipes")


def test_the_home_folder_can_be_moved(home, monkeypatch):
    assert storage.home() == home
    assert home in storage.documents_folder().parents
    monkeypatch.delenv("SPIN_ARCADE_HOME")
    assert storage.home().name == "spin-arcade"


def test_it_makes_folders_and_takes_the_longest_names(tmp_path):
    path = tmp_path / "new folder" / ("é" * 125)
    write_atomic(path, "θ\n")
    assert path.read_bytes() == "θ\n".encode()
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_a_write_that_fails_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch, failure):
    def fail(descriptor):
        raise failure

    path = tmp_path / "bench.toml"
    write_atomic(path, "old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(type(failure)):
        write_atomic(path, "new")
    assert path.read_text() == "old"
    assert list(tmp_path.iterdir()) == [path]


def test_writers_at_once_leave_one_whole_version(tmp_path):
    path = tmp_path / "bench.toml"
    versions = [letter * 100_000 for letter in "abcd"]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda text: write_atomic(path, text), versions * 5))
    assert path.read_text() in versions


def test_a_read_only_file_is_refused(tmp_path, monkeypatch):
    path = tmp_path / "handout.toml"
    path.write_text("old")
    # Not chmod, which does not stop an administrator.
    monkeypatch.setattr(os, "access", lambda *_: False)
    with pytest.raises(PermissionError):
        write_atomic(path, "new")
    assert path.read_text() == "old"


def test_a_file_in_the_way_of_the_folder_is_refused(tmp_path):
    (tmp_path / "folder").touch()
    with pytest.raises(NotADirectoryError):
        write_atomic(tmp_path / "folder" / "bench.toml", "new")


@posix_only
def test_links_and_permissions_are_kept(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.touch(0o600)
    link.symlink_to(real)
    write_atomic(link, "new")
    assert link.is_symlink()
    assert (real.read_text(), real.stat().st_mode & 0o777) == ("new", 0o600)


@posix_only
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_atomic(pipe, "new")
        assert reader.read() == b"new"
    assert pipe.is_fifo()
