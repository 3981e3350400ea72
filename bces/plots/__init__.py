"""Figures. matplotlib is imported only when one is drawn."""

from .lines import FIGURE_SIZE, fill_figure, plot_fit

__all__ = ["FIGURE_SIZE", "fill_figure", "plot_fit"]
