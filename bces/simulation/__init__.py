"""Simulated populations, and studies of how each line behaves over samples of them."""

from .designs import Design
from .outcomes import FixedSlopeOutcome, Outcome, Simulation
from .study import simulate

__all__ = ["Design", "FixedSlopeOutcome", "Outcome", "Simulation", "simulate"]
