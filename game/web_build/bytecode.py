"""Compiles Python ahead of time, so that a visitor's browser does not have to."""

import json
import shutil
import tempfile
from pathlib import Path

from .archives import Files, only, without, write_folder
from .cache import cache_folder, fingerprint
from .runtime import STANDARD_LIBRARY, Runtime
from .tools import run, say

_HERE = Path(__file__).parent
# Docstrings and asserts are left out of all modules but these, which need them.
_KEPT_WHOLE = ("pyodide/", "_pyodide/", "numpy/_core/multiarray.py")


def precompiled(archives: dict[str, Files], runtime: Runtime) -> dict[str, Files]:
    """Returns the `archives` with bytecode in place of each module, or unchanged without Node.js."""
    if not shutil.which("node"):
        say("Node.js is missing, so the game will take longer to start. Install nodejs and build again.")
        return archives
    recipe = fingerprint(
        runtime.interpreter[STANDARD_LIBRARY], Path(__file__), *sorted(_HERE.glob("precompile*"))
    )
    store = cache_folder() / f"bytecode-{recipe}"
    store.mkdir(exist_ok=True)
    modules = {name: source for files in archives.values() for name, source in only(files, "*.py").items()}
    stored = {name: store / f"{fingerprint(name, source)}.pyc" for name, source in modules.items()}
    if new := {name: path for name, path in stored.items() if not path.exists()}:
        say(f"Precompiling {len(new)} of {len(modules)} modules")
        with tempfile.TemporaryDirectory(dir=store) as scratch:
            _compile(new, modules, runtime, Path(scratch))
    return {
        archive: without(files, "*.py")
        | {f"{name}c": stored[name].read_bytes() for name in only(files, "*.py")}
        for archive, files in archives.items()
    }


def _compile(targets: dict[str, Path], modules: Files, runtime: Runtime, scratch: Path) -> None:
    for name, target in targets.items():
        (scratch / f"{target.stem}.py").write_bytes(modules[name])
    jobs = {target.stem: (name, 0 if name.startswith(_KEPT_WHOLE) else 2) for name, target in targets.items()}
    (scratch / "jobs.json").write_text(json.dumps(jobs), "utf-8")
    shutil.copy(_HERE / "precompile_job.py", scratch / "job.py")
    write_folder(runtime.interpreter, scratch / "runtime")
    run("node", _HERE / "precompile.mjs", scratch / "runtime", scratch)
    for target in targets.values():
        (scratch / target.name).replace(target)
