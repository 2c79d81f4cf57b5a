# PyInstaller's recipe for dist/spin-arcade. Build it with: python3 play.py standalone
from pathlib import Path

from PyInstaller.utils.hooks import collect_submodules

source = Path(SPECPATH)
script = Path(workpath) / "start.py"
script.write_text("import spin_arcade.__main__\n")

analysis = Analysis(
    [str(script)],
    pathex=[str(source)],
    # Commands and scenes are imported by name, which PyInstaller cannot follow.
    hiddenimports=collect_submodules("spin_arcade"),
    # The same places as in the wheel, where files/resources.py looks.
    datas=[(str(source.parent / name), f"spin_arcade/data/{name}") for name in ("assets", "levels")]
    + [(str(source / "spin_arcade/files/templates"), "spin_arcade/files/templates")]
    + [(str(source.parent / "LICENSE"), ".")],
    # The tests' packages may share the environment, and optional imports would drag them in.
    excludes=["hypothesis", "pytest", "qutip", "scipy", "setuptools", "pkg_resources", "tkinter"],
)
program = EXE(PYZ(analysis.pure), analysis.scripts, exclude_binaries=True, name="spin-arcade")
COLLECT(program, analysis.binaries, analysis.datas, name="spin-arcade")
