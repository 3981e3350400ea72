"""Times the PyPI package `bces` as a black box. Run by that package's own interpreter."""

import contextlib
import importlib
import io
import json
import sys
import timeit
from functools import partial
from pathlib import Path


def main() -> None:
    sys.path.insert(0, str(Path(__file__).parent))
    timing, theirs = importlib.import_module("timing"), importlib.import_module("bces.bces")
    sets = list(zip(*timing.simulated(10_000, 50), strict=True))
    with contextlib.redirect_stdout(io.StringIO()):
        seconds = {
            f"bcesp {n}": timing.best_seconds(
                partial(theirs.bcesp, *timing.simulated(n), 10_000), 3
            )
            for n in (50, 1000)
        }
        seconds["bces 100"] = timing.best_seconds(partial(theirs.bces, *timing.simulated(100)))
        seconds["loop"] = timeit.timeit(lambda: [theirs.bces(*each) for each in sets], number=1)
    print(json.dumps(seconds))


if __name__ == "__main__":
    main()
