"""`python -m validation.benchmarks`: print each ratio beside its target, as a Markdown table."""

import argparse
import itertools
import platform
import tempfile
from pathlib import Path

import numba
import numpy as np
from bces.parallel import worker_count
from llvmlite.binding import get_host_cpu_name

import bces

from . import measurements
from .measurements import Ratio
from .pypi import pypi_seconds

_PREFIXES = ((1e9, "G"), (1e6, "M"), (1e3, "k"), (1, ""), (1e-3, "m"), (0, "µ"))


def _amount(value: float, unit: str) -> str:
    factor, prefix = next(pair for pair in _PREFIXES if value >= pair[0])
    return f"{value / (factor or 1e-6):.3g} {prefix}{unit}"


def _row(ratio: Ratio) -> str:
    value = f"{ratio.value:,.0f}" if ratio.value >= 100 else f"{ratio.value:.3g}"
    cells = (
        ratio.work,
        _amount(ratio.ours, ratio.unit),
        ratio.baseline,
        _amount(ratio.theirs, ratio.unit),
        f"{value}× {'as much' if ratio.at_most else 'faster'}",
        f"{'at most ' * ratio.at_most}{ratio.target:,g}×{'' if ratio.met else ', MISSED'}",
    )
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m validation.benchmarks", description=__doc__)
    pypi = parser.add_mutually_exclusive_group()
    pypi.add_argument("--pypi-python", help="one with PyPI bces 2.0; by default, one is installed")
    pypi.add_argument("--no-pypi", action="store_true", help="leave out those comparisons")
    options = parser.parse_args()

    print(
        f"bces {bces.__version__}, Python {platform.python_version()}, numba {numba.__version__}, "
        f"NumPy {np.__version__}; {platform.machine()} {get_host_cpu_name()}, "
        f"{worker_count(None)} threads unless stated\n"
    )
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        theirs = {} if options.no_pypi else pypi_seconds(options.pypi_python, scratch)
        print("| work | ours | baseline | its figure | ratio | target |\n" + "|---" * 6 + "|")
        for ratio in itertools.chain(
            measurements.bootstraps(theirs),
            measurements.fits(theirs),
            measurements.start_up(scratch),
            measurements.reading(scratch),
            measurements.growth(),
        ):
            print(_row(ratio), flush=True)


if __name__ == "__main__":
    main()
