"""Finding what a figure holds."""

from matplotlib.figure import Figure

from bces.plots.figures import fill_figure
from bces.reports.selection import Labelled, Shown


def entries(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def labelled(ax, text):
    return [line for line in ax.lines if text in line.get_label()]


def points(ax):
    return [line for line in ax.lines if line.get_linestyle() == "None" and len(line.get_xdata())]


def of_kind(ax, kind):
    return [each for each in ax.collections if isinstance(each, kind)]


def filled(*each, legend="above", **shown):
    """The panels of a figure of these pairs of a group and its fit."""
    figure = Figure()
    fill_figure(figure, [Labelled(*pair) for pair in each], Shown(**shown), None, legend)
    return figure.axes
