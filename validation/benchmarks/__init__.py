"""Speed against the Fortran reference, the PyPI package and the machine, as ratios in one run."""
