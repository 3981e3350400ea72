"""The functions that draw a fit, a plane or a comparison."""

from collections.abc import Sequence
from typing import Any

from ..reports.document import Markup
from ..reports.protocols import ComparisonLike, FitLike
from ..reports.selection import Labelled, Shown
from ..reports.studies import samples_in_print
from ..vocabulary import LOGS, check_choice
from .arrangement import Drawn, arrange, arrange_one, fits_in
from .density import add_density_scale
from .labels import check_markup
from .legend import PLACES, place_legend
from .lines import draw_lines, fill_with_lines
from .planes import draw_edge_on, fill_with_planes
from .style import OWN_PANEL, column_style, matplotlib


def plot_fit(
    fit: FitLike,
    ax: Any = None,
    *,
    lines: str | Sequence[str] | None = None,
    level: float = 0.95,
    color: Any = None,
    label: str | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
    invert: str | None = None,
    legend: str | None = "auto",
    math_labels: bool = False,
) -> Any:
    """Draw a fit's data, lines, confidence band and intrinsic scatter.

    Parameters
    ----------
    fit : Fit
        The band and the legend have its errors: analytic, jackknife or bootstrap.
    ax : matplotlib Axes, optional
        Where to draw. Its limits widen to take in the data, an inverted axis stays inverted, and
        labels that it has are kept. By default a new figure, 8.5 cm wide unless your style sets a
        size, with a panel of residuals.
    lines : str or list of str, optional
        The lines to draw; by default all. The first has the band, the scatter and the residuals.
    level : float
        The confidence of the band.
    color : matplotlib colour, optional
        Of the points and lines. By default each further fit on an Axes takes the next colour.
    label : str, optional
        Names this sample in the legend. Like `xlabel` and `ylabel`, it is shown as it is typed.
    xlabel, ylabel : str, optional
        By default the columns' names and units.
    invert : {"x", "y", "xy"}, optional
        The axes to reverse, as for magnitudes.
    legend : {"auto", "above", "inside", None}
        "auto" puts it above a new figure, and inside an Axes of your own. None leaves it out.
    math_labels : bool
        Whether $...$ in `label`, `xlabel` and `ylabel` is set as mathematics.

    Returns
    -------
    matplotlib Axes
        The one that holds the data and the lines.

    Examples
    --------
    >>> import bces
    >>> from matplotlib.figure import Figure
    >>> ax = Figure().subplots()
    >>> near = bces.fit([1, 2, 3, 4], [2.1, 3.9, 6.2, 7.8], yerr=0.1)
    >>> far = bces.fit([5, 6, 7, 8], [9.2, 9.9, 11.1, 11.8], yerr=0.1)
    >>> for name, fit in {"near": near, "far": far}.items():
    ...     _ = bces.plots.plot_fit(fit, ax, lines="y|x", label=name)
    >>> low, high = ax.get_xlim()
    >>> low < 1 and high > 8
    True
    """
    shown = _with_markup(Shown(level, lines, xlabel=xlabel, ylabel=ylabel), math_labels)
    fits = arrange_one(fit, shown, fits_in(ax), color, _sample_name(label, math_labels))
    return _plot(ax, fits, shown, invert, legend)


def plot_plane(
    fit: FitLike,
    ax: Any = None,
    *,
    lines: str | Sequence[str] | None = None,
    color: Any = None,
    label: str | None = None,
    xlabel: Sequence[str] | None = None,
    ylabel: str | None = None,
    invert: str | None = None,
    legend: str | None = "auto",
    math_labels: bool = False,
) -> Any:
    """Draw a plane edge-on: each row's y against the y that the plane gives it, with both errors.

    Parameters
    ----------
    fit : PlaneFit
    ax : matplotlib Axes, optional
        Where to draw. By default a new figure, with the residuals against each predictor.
    lines : str or list of str, optional
        The first is the plane that is drawn: by default y|x. The legend gives the slopes of each.
    color, label, ylabel, invert, legend, math_labels
        As for `plot_fit`.
    xlabel : list of str, optional
        The name of each predictor, under its residuals, in the legend and in the plane's formula.

    Returns
    -------
    matplotlib Axes
        The one that holds the plane.

    Examples
    --------
    >>> import bces
    >>> fit = bces.fit_plane([[0, 0], [1, 0], [0, 1], [1, 1]], [1, 3, 4, 8])
    >>> bces.plots.plot_plane(fit).lines[0].get_xdata()
    array([0.5, 3.5, 4.5, 7.5])
    """
    shown = _with_markup(Shown(None, lines or "y|x", xlabel=xlabel, ylabel=ylabel), math_labels)
    fits = arrange_one(fit, shown, fits_in(ax), color, _sample_name(label, math_labels))
    return _plot(ax, fits, shown, invert, legend)


def plot_comparison(
    comparison: ComparisonLike,
    ax: Any = None,
    *,
    lines: str | Sequence[str] | None = None,
    level: float = 0.95,
    xlabel: str | None = None,
    ylabel: str | None = None,
    invert: str | None = None,
    legend: str | None = "auto",
    math_labels: bool = False,
) -> Any:
    """Draw both samples of a comparison, each with its own colour, marker, line and band.

    Parameters
    ----------
    comparison : Comparison
        What `bces.compare` gives.
    ax, level, xlabel, ylabel, invert, legend, math_labels
        As for `plot_fit`.
    lines : str or list of str, optional
        By default y|x alone.

    Returns
    -------
    matplotlib Axes
        The one that holds the data and the lines.

    Examples
    --------
    >>> import bces
    >>> from matplotlib.figure import Figure
    >>> near = bces.fit([1, 2, 3, 4], [2.1, 3.9, 6.2, 7.8])
    >>> far = bces.fit([5, 6, 7, 8], [9.2, 9.9, 11.1, 11.8])
    >>> both = bces.compare(near, far, names=("near", "far"))
    >>> ax = bces.plots.plot_comparison(both, Figure().subplots())
    >>> [text.get_text().partition(":")[0] for text in ax.get_legend().get_texts()]
    ['near', 'far', '95% confidence, BCES y|x']
    """
    shown = _with_markup(Shown(level, lines, xlabel=xlabel, ylabel=ylabel), math_labels)
    fits = arrange(samples_in_print([comparison]), shown, fits_in(ax))
    return _plot(ax, fits, shown, invert, legend)


def fill_figure(
    figure: Any,
    each: Sequence[Labelled],
    shown: Shown,
    invert: str | None,
    legend: str | None = "above",
    *,
    math_labels: bool = False,
) -> Any:
    """Draw the fits of one table in an empty figure, and return the upper panel."""
    _check_choices(invert, legend)
    shown = _with_markup(shown, math_labels)
    return _fill(figure, arrange(each, shown, 0), shown, invert, legend)


def _with_markup(shown: Shown, math_labels: bool) -> Shown:
    return shown.with_math_labels() if math_labels else shown


def _sample_name(label: Any, math_labels: bool) -> str:
    name = "" if label is None else str(label)
    return Markup(name) if math_labels and name else name


def _check_choices(invert: str | None, legend: str | None) -> None:
    if invert is not None:
        check_choice("invert", invert, LOGS)
    if legend is not None:
        check_choice("legend", legend, PLACES)


def _plot(ax: Any, fits: list[Drawn], shown: Shown, invert: str | None, legend: str | None) -> Any:
    _check_choices(invert, legend)
    for label in (*shown.x_labels(len(fits[0].fit.sample.x_axes)), shown.ylabel, fits[0].label):
        check_markup(label)
    if ax is None:
        with column_style():
            return _fill(matplotlib("pyplot").figure(), fits, shown, invert, legend)
    draw = draw_edge_on if fits[0].fit.shape == "plane" else draw_lines
    draw(ax, fits, shown, invert)
    return _explained(ax, fits[0], legend)


def _fill(
    figure: Any, fits: list[Drawn], shown: Shown, invert: str | None, legend: str | None
) -> Any:
    fill = fill_with_planes if fits[0].fit.shape == "plane" else fill_with_lines
    return _explained(fill(figure, fits, shown, invert), fits[0], legend)


def _explained(ax: Any, first: Drawn, legend: str | None) -> Any:
    """With its legend, and the scale of any density."""
    add_density_scale(ax, ax.figure.axes if ax.get_gid() == OWN_PANEL else [ax])
    place_legend(ax, legend, rising=first.fit.shape == "plane" or first.lines[0].slope > 0)
    return ax
