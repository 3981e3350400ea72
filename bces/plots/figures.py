"""Whole figures of one fit or of several, and `plot_fit`."""

from collections.abc import Sequence
from typing import Any

from ..exceptions import DataError
from ..reports.document import Markup
from ..reports.fits import fit_names
from ..reports.protocols import ComparisonLike, FitLike
from ..reports.relations import axis_name, error_name
from ..reports.selection import Labelled, Shown
from ..reports.studies import samples_in_print
from ..vocabulary import LOGS, check_choice, listed
from .drawing import invert_axes, take_in, tidy_log_ticks, two_panels
from .labels import label_axis, legend_above, legend_entry, legend_within
from .lines import FIT_MARK, Drawn, draw_lines, draw_residuals, draw_sample, mark_clipped, rows_of
from .planes import draw_edge_on, fill_with_planes
from .style import column_style, look, matplotlib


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
        Names this fit in the legend. Like `xlabel` and `ylabel`, it is shown as it is typed.
    xlabel, ylabel : str, optional
        By default the columns' names and units.
    invert : {"x", "y", "xy"}, optional
        The axes to reverse, as for magnitudes.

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
    return _placed(_plot_one(fit, ax, shown.checked([fit]), color, label, invert), legend)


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
    color, label, ylabel, invert
        As for `plot_fit`.
    xlabel : list of str, optional
        The name of each predictor.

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
    return _placed(_plot_one(fit, ax, shown.checked([fit]), color, label, invert), legend)


def _plot_one(fit: FitLike, ax: Any, shown: Shown, color: Any, label: Any, invert: Any) -> Any:
    before = _fits_in(ax)
    own = look(before) if before or label or color is not None else None
    if own and color is not None:
        own = own._replace(colour=matplotlib("colors").to_rgba(color))
    drawn = Drawn(fit, _existing_lines(fit, shown, required=True), str(label or ""), own)
    return _plot(ax, [drawn], [drawn], shown, invert)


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
    ax, level, xlabel, ylabel, invert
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
    >>> ax.get_legend().get_texts()[0].get_text()
    'near: slope $(1.940 \\\\pm 0.042)$'
    """
    shown = _with_markup(Shown(level, lines, xlabel=xlabel, ylabel=ylabel), math_labels)
    ax = _plot(ax, *_arranged(samples_in_print([comparison]), shown, _fits_in(ax)), invert)
    return _placed(ax, legend)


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
    return _placed(
        _fill(figure, *_arranged(each, _with_markup(shown, math_labels), 0), invert), legend
    )


def _with_markup(shown: Shown, math_labels: bool) -> Shown:
    def marked(label: Any) -> Any:
        if label is None or not math_labels:
            return label
        return Markup(label) if isinstance(label, str) else [marked(each) for each in label]

    return shown._replace(xlabel=marked(shown.xlabel), ylabel=marked(shown.ylabel))


def _placed(ax: Any, legend: str | None) -> Any:
    if legend in (None, "inside"):
        ax.get_legend().remove()
    if legend == "inside":
        legend_within(ax, rising=True)
    return ax


def _fits_in(ax: Any) -> int:
    return 0 if ax is None else sum(line.get_gid() == FIT_MARK for line in ax.lines)


def _existing_lines(fit: FitLike, shown: Shown, required: bool) -> list[Any]:
    lines = [fit[name] for name in shown.lines_of(fit) if fit[name].exists]
    if required and not lines:
        raise DataError(f"there is nothing to plot: {', '.join(shown.lines or ())} does not exist")
    return lines


def _size(drawn: Drawn) -> tuple[int, int]:
    return drawn.fit.sample.data.shape[1], drawn.fit.n_limits


def _arranged(
    each: Sequence[Labelled], shown: Shown, before: int
) -> tuple[list[Drawn], list[Drawn], Shown]:
    """The fits whose lines are drawn, and for each group the one whose rows are: its largest."""
    alone = len(each) == 1 and each[0].group is None
    shown = shown._replace(
        lines=shown.lines or (None if alone and each[0].fit.shape == "line" else "y|x")
    )
    shown = shown.checked(fit for _, fit in each)
    groups: dict[str | None, list[Drawn]] = {}
    for index, (name, (group, fit)) in enumerate(zip(fit_names(each), each, strict=True)):
        if lines := _existing_lines(fit, shown, required=False):
            own = None if alone else look(before + index)
            groups.setdefault(group, []).append(Drawn(fit, lines, name, own, brief=not alone))
    if not groups:
        _existing_lines(each[0].fit, shown, required=True)
    samples = [max(fits, key=_size) for fits in groups.values()]
    if None in groups:  # rows that all the models share have no colour of their own
        samples = [samples[0]._replace(own=samples[0].own and samples[0].own._replace(marker=""))]
    return [drawn for fits in groups.values() for drawn in fits], samples, shown


def _plot(ax: Any, fits: list[Drawn], samples: list[Drawn], shown: Shown, invert: Any) -> Any:
    if invert is not None:
        check_choice("invert", invert, LOGS)
    if ax is None:
        with column_style():
            return _fill(matplotlib("pyplot").figure(), fits, samples, shown, invert)
    if fits[0].fit.shape == "plane":
        draw_edge_on(ax, fits, samples, shown, invert)
        legend_within(ax, rising=True)
        return ax
    _draw_main(ax, fits, samples, shown, invert)
    # The upper panel of one of our own figures leaves x to the lower.
    if shown.xlabel or not any(
        each.get_xlabel() for each in ax.get_shared_x_axes().get_siblings(ax)
    ):
        label_axis(ax.xaxis, shown.xlabel or axis_name(fits[0].fit.sample.x_axis))
    legend_within(ax, rising=fits[0].lines[0].slope > 0)
    return ax


def _fill(figure: Any, fits: list[Drawn], samples: list[Drawn], shown: Shown, invert: Any) -> Any:
    if fits[0].fit.shape == "plane":
        return fill_with_planes(figure, fits, samples, shown, invert)
    ax, below = two_panels(figure)
    _draw_main(ax, fits, samples, shown, invert)
    invert_axes(below, "y" * bool(ax.yaxis_inverted()))
    for drawn in samples:
        draw_residuals(below, drawn, shown.band_level)
    sample = samples[0].fit.sample
    about = " ".join(
        [samples[0].fit.model.upper()] * (len(fits) > len(samples)) + ["[dex]"] * sample.y_axis.log
    )
    below.set_ylabel(f"residual\n{about}".strip())
    label_axis(below.xaxis, shown.xlabel or axis_name(sample.x_axis))
    for axis in (below.xaxis, ax.yaxis):
        tidy_log_ticks(axis)
    legend_above(ax)
    return ax


def _draw_main(ax: Any, fits: list[Drawn], samples: list[Drawn], shown: Shown, invert: Any) -> None:
    invert_axes(ax, invert)
    # The limits come first: a steep line must not stretch them.
    for drawn in samples:
        take_in(ax, rows := rows_of(drawn.fit))
        draw_sample(ax, drawn.fit, rows, drawn.own)
    sampled = {id(drawn.fit): drawn for drawn in samples}
    for drawn in fits:
        band = _band_entry(fits, shown.band_level) if drawn is fits[-1] else None
        rows_look = sampled.get(id(drawn.fit), drawn._replace(own=None)).own
        draw_lines(ax, drawn, shown.band_level, band, marker=bool(rows_look and rows_look.marker))
        ax.lines[-1].set_gid(FIT_MARK)
        if id(drawn.fit) not in sampled:
            mark_clipped(ax, drawn.fit, rows_of(drawn.fit))
    if shown.ylabel or not ax.get_ylabel():
        label_axis(ax.yaxis, shown.ylabel or axis_name(fits[0].fit.sample.y_axis))


def _band_entry(fits: list[Drawn], level: float) -> str:
    models = listed(dict.fromkeys(drawn.fit.model.upper() for drawn in fits))
    names = listed(dict.fromkeys(drawn.lines[0].name for drawn in fits))
    errors = listed(dict.fromkeys(error_name(line) for drawn in fits for line in drawn.lines))
    return legend_entry(f"{100 * level:g}% confidence, {models} {names}, {errors}")
