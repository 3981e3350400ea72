"""The numba kernels: arrays in, arrays out. Those named here may be called from `@njit` code."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .public import (
        bces_lines,
        bces_plane,
        bootstrap_lines,
        jackknife_lines,
        mle_lines,
        mle_lines_with_limits,
        ols_lines,
        wls_line,
        york_line,
    )

__all__ = [
    "bces_lines",
    "bces_plane",
    "bootstrap_lines",
    "jackknife_lines",
    "mle_lines",
    "mle_lines_with_limits",
    "ols_lines",
    "wls_line",
    "york_line",
]


def __getattr__(name: str) -> Any:
    """They make themselves known to numba, and so load it, which the other kernels put off."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = getattr(importlib.import_module(".public", __name__), name)
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
