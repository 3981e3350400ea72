"""Fill numba's cache, or each process of the tests would compile the same kernels."""

import importlib
import pkgutil
from concurrent.futures import ProcessPoolExecutor

from bces import kernels
from bces.kernels.likelihood import variants
from bces.kernels.runtime.compiler import Kernel


def all_kernels():
    """In two halves that take about as long, each of which shares its helpers."""
    of_terms = [*variants.WITH_TERMS[1:], *variants.PLANE[1:]]
    others = [*variants.LINE[1:], *variants.LINE_WITH_LIMITS[1:]]
    for module in pkgutil.walk_packages(kernels.__path__, "bces.kernels."):
        values = vars(importlib.import_module(module.name)).values()
        others += [value for value in values if isinstance(value, Kernel)]
    return of_terms, list(dict.fromkeys(others))


def compile_half(half):
    for kernel in all_kernels()[half]:
        kernel.compile()


if __name__ == "__main__":
    with ProcessPoolExecutor(2) as pool:
        list(pool.map(compile_half, range(2)))
