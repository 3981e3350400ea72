"""What a fit gives back: the Fit, its Lines, and their intervals."""

from .fit import Fit
from .line import Line

__all__ = ["Fit", "Line"]
