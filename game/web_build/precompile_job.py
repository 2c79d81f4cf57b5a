"""Runs inside Pyodide, and compiles each source file that /work/jobs.json lists."""

import json
import py_compile
from pathlib import Path

if __name__ == "__main__":
    for key, (name, optimize) in json.loads(Path("/work/jobs.json").read_bytes()).items():
        unchecked = py_compile.PycInvalidationMode.UNCHECKED_HASH
        py_compile.compile(f"/work/{key}.py", f"/work/{key}.pyc", name, True, optimize, unchecked)
