"""What a fit gives back: the Fit and its Lines, or the PlaneFit and its Planes."""

from .fit import Fit
from .line import Line

__all__ = ["Fit", "Line"]
