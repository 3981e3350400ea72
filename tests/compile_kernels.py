"""Fill numba's cache, or each process of the tests would compile the same kernels."""

import importlib
import pkgutil
from concurrent.futures import ProcessPoolExecutor

from bces import kernels
from bces.kernels.compiler import Kernel


def compile_all(names):
    for name in names:
        for value in vars(importlib.import_module(f"bces.kernels.{name}")).values():
            if isinstance(value, Kernel):
                value._compile()


if __name__ == "__main__":
    modules = [module.name for module in pkgutil.iter_modules(kernels.__path__)]
    of_planes = [name for name in modules if name.startswith("plane")]
    with ProcessPoolExecutor(2) as pool:  # each half shares its helpers
        list(
            pool.map(compile_all, [of_planes, [name for name in modules if name not in of_planes]])
        )
