"""Simulated populations, and studies of how each line behaves over samples of them."""

from .designs import Design
from .study import Outcome, Simulation, simulate

__all__ = ["Design", "Outcome", "Simulation", "simulate"]
