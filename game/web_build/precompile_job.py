"""Runs inside Pyodide, and compiles each source file that /compiling/jobs.json lists."""

import json
import py_compile
from pathlib import Path

if __name__ == "__main__":
    for key, (name, optimize) in json.loads(Path("/compiling/jobs.json").read_bytes()).items():
        unchecked = py_compile.PycInvalidationMode.UNCHECKED_HASH
        py_compile.compile(f"/compiling/{key}.py", f"/compiling/{key}.pyc", name, True, optimize, unchecked)
