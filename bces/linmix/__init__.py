"""A drop-in for the linmix package: write `from bces import linmix`, and change nothing else."""

from . import linmix
from .linmix import LinMix

__all__ = ["LinMix", "linmix"]
