"""The PyPI package `bces` 2.0 owns our import name, so it is timed in an environment of its own."""

import json
import subprocess
import venv
from pathlib import Path


def pypi_seconds(python: str | None, scratch: Path) -> dict[str, float]:
    if python is None:
        venv.create(scratch / "pypi", with_pip=True)
        python = str(scratch / "pypi" / "bin" / "python")
        subprocess.run([python, "-m", "pip", "install", "--quiet", "bces==2.0"], check=True)
    script = Path(__file__).with_name("pypi_side.py")
    run = subprocess.run([python, "-I", script], check=True, capture_output=True, text=True)
    return json.loads(run.stdout.splitlines()[-1])
