"""play.py on a stand-in project, whose dependencies are tiny wheels in a folder: no network is used."""

import os
import runpy
import shutil
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CHECKOUT = Path(__file__).parent.parent
GAME = """
import sys, first
print(sys.argv[1:], first.NAME, sys.stdin.read())
sys.exit(7)
"""


def publish(index, name, source, module=None, needs=None):
    about = f"{name}-1.dist-info"
    file, requires = f"{module or name}.py", f"Requires-Dist: {needs}\n" if needs else ""
    with zipfile.ZipFile(index / f"{name}-1-py3-none-any.whl", "w") as wheel:
        wheel.writestr(file, source)
        wheel.writestr(f"{about}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n{requires}")
        wheel.writestr(f"{about}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
        record = "".join(f"{entry.filename},,{entry.file_size}\n" for entry in wheel.infolist())
        wheel.writestr(f"{about}/RECORD", f"{record}{about}/RECORD,,\n")


def require(project, *dependencies):
    (project / "pyproject.toml").write_text(
        f"[project]\ndependencies = {list(dependencies)}\noptional-dependencies.test = ['pytest']"
    )


def stand_in(project):
    (project / "game" / "spin_arcade").mkdir(parents=True)
    (project / "game" / "spin_arcade" / "__init__.py").touch()
    (project / "game" / "spin_arcade" / "__main__.py").write_text(GAME)
    for name in ("play.py", "game/launcher.py", "game/intact.py"):
        shutil.copy(CHECKOUT / name, project / name)
    require(project, "first")
    return project


def test_a_folder_through_its_life(tmp_path):
    """One story, because making an environment takes seconds."""
    index = tmp_path / "index"
    index.mkdir()
    project = stand_in(tmp_path / "mon café")
    (tmp_path / "first.py").write_text("NAME = 'a stray file in the current folder'")

    def play(*arguments):
        environment = os.environ | {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": index.as_uri()}
        environment.pop("PYTHONPATH", None)
        command = [sys.executable, project / "play.py", *arguments]
        done = subprocess.run(
            command, input="typed", capture_output=True, text=True, cwd=tmp_path, env=environment
        )
        return done.returncode, done.stdout, done.stderr

    # A first start that was killed left this much.
    (project / ".venv-play").mkdir()
    (project / ".venv-play" / "pyvenv.cfg").touch()
    publish(index, "first", "NAME = 'installed'")
    # Now it is started twice at once, as by an impatient double click.
    with ThreadPoolExecutor() as pool:
        starts = list(pool.map(play, ["run"] * 2, ["a b.toml"] * 2))
    assert [start[:2] for start in starts] == [(7, "['run', 'a b.toml'] installed typed\n")] * 2
    assert sum("Installing first" in messages for _, _, messages in starts) == 1

    # Moved and offline, it starts; the tests cannot, and their failure does the game no harm.
    project = project.rename(tmp_path / "moved")
    index = index.rename(tmp_path / "offline")
    shutil.move(index / "first-1-py3-none-any.whl", tmp_path)
    # Python takes no notice of a .pth file that macOS has flagged as hidden.
    packages = next(project.glob(".venv-play/**/site-packages"))
    (packages / "spin-arcade.pth").unlink()
    status, output, messages = play("test")
    assert (status, output) == (1, "")
    assert "Check the network" in messages
    assert play() == (7, "[] installed typed\n", "")

    # After an install that did not finish, nothing is trusted; and a new dependency is noticed.
    (packages / "first.py").write_text("NAME = 'half writt")
    require(project, "first", "second")
    publish(index, "first", "from second import NAME")
    publish(index, "second", "from third import NAME", needs="third")
    publish(index, "third", "NAME = 'added'")
    assert play()[:2] == (7, "[] added typed\n")

    # One package loses a file, and the older pygame is installed over another. Both are put right, once.
    (packages / "third.py").unlink()
    publish(tmp_path, "pygame", "NAME = 'old'", module="first")
    with zipfile.ZipFile(tmp_path / "pygame-1-py3-none-any.whl") as wheel:
        wheel.extractall(packages)
    status, output, messages = play()
    assert (status, output) == (7, "[] added typed\n")
    assert "Files of first, third are missing or were overwritten" in messages
    assert play() == (7, "[] added typed\n", "")

    # With no network, damage that does no harm does not keep the game from starting.
    (packages / "third.py").write_text("NAME = 'scratched'")
    (index / "third-1-py3-none-any.whl").rename(tmp_path / "third.whl")
    status, output, messages = play()
    assert (status, output) == (7, "[] scratched typed\n") and "The repair failed" in messages
    (tmp_path / "third.whl").rename(index / "third-1-py3-none-any.whl")

    publish(index, "pytest", "import os, sys; print(os.path.basename(os.getcwd()), *sys.argv[1:])")
    assert play("test", "-x")[:2] == (0, "moved --numprocesses=auto --dist=worksteal -x\n")


def test_the_first_line_does_not_make_windows_search_the_path():
    assert (CHECKOUT / "play.py").read_text("utf-8").startswith("#!/usr/bin/python3\n")


def test_an_old_python_is_told_so():
    script = "import runpy, sys; sys.version_info = (3, 9); runpy.run_path('play.py', run_name='__main__')"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=CHECKOUT)
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.startswith("Spin Arcade needs Python 3.11 or later")


def test_a_second_start_has_to_wait_until_the_first_lets_go(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", [str(CHECKOUT / "game"), *sys.path])
    is_taken = runpy.run_path(str(CHECKOUT / "game" / "launcher.py"))["_is_taken"]
    with (tmp_path / "lock").open("ab") as second:
        with (tmp_path / "lock").open("ab") as first:
            assert not is_taken(first.fileno())
            assert is_taken(second.fileno())
        assert not is_taken(second.fileno())
