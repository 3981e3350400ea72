"""Draws from the posterior of a line (Kelly 2007), and the checks that they can be trusted."""

from .diagnostics import Diagnostics
from .sampling import Posterior, sample_posterior

__all__ = ["Diagnostics", "Posterior", "sample_posterior"]
