"""The suite that holds the kernels, the Fortran, the oracles and the recorded runs together."""
