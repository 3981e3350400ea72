"""Figures. matplotlib is imported only when one is drawn."""

from .figures import plot_comparison, plot_fit

__all__ = ["plot_comparison", "plot_fit"]
