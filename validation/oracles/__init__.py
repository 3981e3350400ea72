"""The fits in high-precision arithmetic, sharing no formula with the kernels or the Fortran."""
