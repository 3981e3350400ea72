"""The study behind the figure of docs/trust.md."""

import numpy as np
import pytest

from validation.studies.coverage import KINDS, SIZES
from validation.studies.coverage_figure import DESIGNS, Coverage, draw, measure


def test_flagged_samples_count_toward_the_coverage():
    found = measure(DESIGNS["one far row"], 20, trials=100)
    slope = dict(zip(KINDS, found.held[:, 0], strict=True))
    assert found.flagged.tolist() == [1, 1]
    assert slope["analytic"] < 0.5 < 0.85 < slope["jackknife"]


def test_each_panel_shows_its_own_percentages():
    held = np.arange(0.81, 0.895, 0.01).reshape(3, 3)
    panels = draw({"a design": [Coverage(held, np.array([0.1, 0.2]))] * len(SIZES)}).axes
    shown = [
        {line.get_label(): line.get_ydata()[0] for line in panel.get_legend_handles_labels()[0]}
        for panel in panels
    ]
    assert shown[1] == pytest.approx({"analytic": 82, "bootstrap": 85, "jackknife": 88})
    assert shown[3] == pytest.approx({"y|x flagged": 10, "x|y flagged": 20})
