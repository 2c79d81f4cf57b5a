"""Runs inside Pyodide, and compiles each source file that /compiling/jobs.json lists."""

import importlib.util
import json
import marshal
from pathlib import Path

# py_compile would do this, but an earlier build that is used as the runtime has left it out.
_NEVER_CHECK_THE_SOURCE = (1).to_bytes(4, "little")

if __name__ == "__main__":
    for key, (name, optimize) in json.loads(Path("/compiling/jobs.json").read_bytes()).items():
        source = Path(f"/compiling/{key}.py").read_bytes()
        code = compile(source, name, "exec", dont_inherit=True, optimize=optimize)
        header = importlib.util.MAGIC_NUMBER + _NEVER_CHECK_THE_SOURCE + importlib.util.source_hash(source)
        Path(f"/compiling/{key}.pyc").write_bytes(header + marshal.dumps(code))
