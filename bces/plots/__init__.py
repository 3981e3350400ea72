"""Figures. matplotlib is imported only when one is drawn."""

from .figures import plot_comparison, plot_fit, plot_plane

__all__ = ["plot_comparison", "plot_fit", "plot_plane"]
