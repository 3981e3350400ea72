"""Checks that the numba kernels, the Fortran, an oracle and the original programs agree."""
