"""`python -m validation.benchmarks`: print each figure beside its baseline, as a Markdown table.

Each time is the median of its runs. The ten that matter most come first, as the part `headline`.
"""

import argparse
import platform
import tempfile
import warnings
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import numba
import numpy as np
from llvmlite.binding import get_host_cpu_name

import bces
from bces.resampling.parallel import worker_count

from . import bootstraps, commands, fits, posterior, pypi
from .timing import Ratio


def _headline(scratch: Path, options: argparse.Namespace) -> Iterator[Ratio]:
    """The ten with which docs/performance.md opens."""
    yield bootstraps.against_bces_regress(scratch)
    if not options.no_pypi:
        yield from pypi.against_bces(scratch, options.pypi_python)
        yield from pypi.against_peers(scratch, options.pypi_python)
    yield posterior.against_linmix()
    yield fits.likelihood_fit()
    yield fits.terms()[0]
    yield fits.likelihood_bootstrap(100)
    yield commands.small_command(scratch)


# Each part is given a scratch folder and the options.
_PARTS: dict[str, Callable[[Path, argparse.Namespace], Iterable[Ratio]]] = {
    "headline": _headline,
    "bootstrap": lambda scratch, _: bootstraps.ratios(scratch),
    "fit": lambda *_: fits.ratios(),
    "models": lambda *_: fits.models(),
    "start-up": lambda scratch, _: commands.start_up(scratch),
    "first-wait": lambda scratch, _: commands.first_waits(scratch),
    "reading": lambda scratch, _: commands.reading(scratch),
    "growth": lambda *_: fits.growth(),
    "growth-of-terms": lambda *_: fits.growth_of_terms(),
    "pypi": lambda scratch, options: pypi.ratios(scratch, options.pypi_python),
    "peers": lambda scratch, options: pypi.peers(scratch, options.pypi_python),
}
_FROM_PYPI = ("pypi", "peers")
_PREFIXES = ((1e9, "G"), (1e6, "M"), (1e3, "k"), (1, ""), (1e-3, "m"), (0, "µ"))


def _three_digits(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def _amount(value: float, unit: str) -> str:
    if not unit:
        return _three_digits(value)
    factor, prefix = next(pair for pair in _PREFIXES if abs(value) >= pair[0])
    return f"{_three_digits(value / (factor or 1e-6))} {prefix}{unit}"


def _row(ratio: Ratio) -> str:
    work, ours, baseline, theirs, unit = ratio
    if unit == "s" and ours < theirs:
        verdict = f"{_three_digits(theirs / ours)}× faster"
    else:
        verdict = f"{_three_digits(ours / theirs)}× as {'long' if unit == 's' else 'much'}"
    return f"| {work} | {_amount(ours, unit)} | {baseline} | {_amount(theirs, unit)} | {verdict} |"


def _parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m validation.benchmarks", description=__doc__)
    parser.add_argument("--only", choices=_PARTS, action="append", help="a part; may be repeated")
    peers = parser.add_mutually_exclusive_group()
    peers.add_argument("--pypi-python", help="with bces, hyperfit and ltsfit from PyPI")
    peers.add_argument("--no-pypi", action="store_true", help="leave out packages from PyPI")
    return parser.parse_args()


def main() -> None:
    options = _parse()
    warnings.simplefilter("ignore", bces.FitWarning)
    print(
        f"bces {bces.__version__}, Python {platform.python_version()}, numba {numba.__version__}, "
        f"NumPy {np.__version__}; {platform.machine()} {get_host_cpu_name()}, "
        f"{worker_count(None)} cores.\n"
    )
    print("| work | ours | baseline | its figure | ratio |\n" + "|---" * 5 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for name in options.only or _PARTS:
            if not (options.no_pypi and name in _FROM_PYPI):
                for ratio in _PARTS[name](Path(folder), options):
                    print(_row(ratio), flush=True)


if __name__ == "__main__":
    main()
