"""Fill numba's cache, or each process of the tests would compile the same kernels."""

import importlib
import pkgutil
from concurrent.futures import ProcessPoolExecutor

from bces import kernels
from bces.kernels.runtime.compiler import Kernel


def compile_all(modules):
    for module in modules:
        for value in vars(importlib.import_module(module)).values():
            if isinstance(value, Kernel) and value.function.__module__ == module:
                value._compile()


if __name__ == "__main__":
    modules = [module.name for module in pkgutil.walk_packages(kernels.__path__, "bces.kernels.")]
    of_likelihood = [name for name in modules if "likelihood" in name or "mle" in name]
    others = [name for name in modules if name not in of_likelihood]
    with ProcessPoolExecutor(2) as pool:  # each half shares its helpers
        list(pool.map(compile_all, [of_likelihood, others]))
