"""Checks an installed or standalone spin-arcade against this checkout: check_install.py PROGRAM"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent


def check(program: Path, scratch: Path) -> None:
    def output(*arguments: str | Path) -> bytes:
        return subprocess.run([program, *arguments], cwd=scratch, stdout=subprocess.PIPE, check=True).stdout

    levels = json.loads(output("levels", "--json"))
    first = Path(levels[0]["path"])
    data = next(folder for folder in first.parents if folder.name == "levels").parent
    assert data != CHECKOUT, "The program reads the checkout's levels, not its own."

    bundled = [path for name in ("assets", "levels") for path in (CHECKOUT / name).rglob("*.*")]
    missing = [str(path) for path in bundled if not (data / path.relative_to(CHECKOUT)).exists()]
    assert not missing, f"Not installed: {missing}"

    output("render", first, "--out", "bench.png")
    assert (scratch / "bench.png").read_bytes().startswith(b"\x89PNG")
    assert json.loads(output("run", first, "--json"))["atoms"] == 1000
    print(f"{len(levels)} levels listed, {len(bundled)} bundled files found, one level drawn and run.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        check(Path(sys.argv[1]).absolute(), Path(folder))
