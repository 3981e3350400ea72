"""Checks that the numba kernels, the Fortran, an oracle and the original programs agree."""

import sys

from .short_commands import ShortCommands

sys.meta_path.append(ShortCommands())
