"""The numba kernels: arrays in, arrays out. These three may be called from `@njit` code."""

from .public import bces_lines, ols_lines, wls_line

__all__ = ["bces_lines", "ols_lines", "wls_line"]
