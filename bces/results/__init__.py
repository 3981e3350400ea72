"""What a fit gives back: the Fit and its Lines, or the PlaneFit and its Planes."""

from .fit import Fit, PlaneFit
from .line import Line
from .plane import Plane

__all__ = ["Fit", "Line", "Plane", "PlaneFit"]
