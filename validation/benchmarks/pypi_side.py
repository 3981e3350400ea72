"""Times the PyPI package `bces` as a black box. Run by that package's own interpreter.

The arguments name the jobs.
"""

import contextlib
import importlib
import io
import json
import sys
from functools import partial
from pathlib import Path


def main() -> None:
    sys.path.insert(0, str(Path(__file__).parent))
    timing, theirs = importlib.import_module("timing"), importlib.import_module("bces.bces")
    sets = list(zip(*timing.simulated(10_000, 50), strict=True))
    jobs = {
        "bcesp 50": partial(theirs.bcesp, *timing.simulated(50), 10_000),
        "bcesp 1000": partial(theirs.bcesp, *timing.simulated(1000), 10_000),
        "loop": lambda: [theirs.bces(*each) for each in sets],
    }
    with contextlib.redirect_stdout(io.StringIO()):
        seconds = {name: timing.slow_seconds(jobs[name]) for name in sys.argv[1:]}
        seconds["bces 100"] = timing.median_seconds(partial(theirs.bces, *timing.simulated(100)))
    print(json.dumps(seconds))


if __name__ == "__main__":
    main()
