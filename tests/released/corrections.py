"""The results that were wrong in a release, and so may differ from its records.

A failure prints a case and a path, such as `fit-mle /[]/y|x/band(1)/0/2`. There `band(1)` is the
second call of `band` that survey.py lists.
"""

import re
from fnmatch import fnmatchcase
from typing import NamedTuple

# Estimates, seeds, data and replicates: by name, or as an item or a CSV column of that name.
_ESTIMATE = re.compile(
    r"/(slopes?|intercept|scatter|chi2|seed|n|data|y|predict\(0\))(_\d+)?(/\d+)*$"
    r"|/replicates/"
)


class Correction(NamedTuple):
    """`cases` and `keys` are patterns with * and ?, parted by spaces.

    A key is one part of a path or several, and covers all that lies below it. What is covered may
    change its value, but must still be there.
    """

    reason: str
    cases: str
    keys: str
    last_wrong_in: str = "v1_1"
    in_pickles: bool = True  # False for a number that a pickle stores, and so must give back
    moves_estimates: bool = False  # without this, no pattern covers an estimate

    def covers(self, case, path):
        if _ESTIMATE.search(path) and not self.moves_estimates:
            return False
        in_case = any(fnmatchcase(case, pattern) for pattern in self.cases.split())
        return in_case and any(fnmatchcase(f"{path}/", f"*/{key}/*") for key in self.keys.split())


def _in_1_0(reason, cases, keys, moves_estimates=False):
    return Correction(reason, cases, keys, "v1_0", moves_estimates=moves_estimates)


CORRECTIONS = [
    _in_1_0("clipping dropped good rows", "command-clip fit-clipped", "*", moves_estimates=True),
    _in_1_0("errors were averaged before the log", "command-uneven-log", "*", moves_estimates=True),
    _in_1_0("the errors were counted twice", "simulation-of-ols", "*", moves_estimates=True),
    _in_1_0("the scatter's interval was NaN, or too narrow", "*", "interval(2)"),
    _in_1_0(
        "only the prediction band of y|x held its share",
        "*",
        "x|y/band(1) bisector/band(1) orthogonal/band(1) rma/band(1) mean/band(1)",
    ),
    _in_1_0(
        "the jackknife's even intervals missed too often",
        "command-jackknife fit-jackknife",
        "x|y/jackknife/*_interval x|y/interval(?) x|y/band(0) csv/*_low/[37] csv/*_high/[37] "
        "orthogonal/jackknife/*_interval orthogonal/interval(?) orthogonal/band(0)",
    ),
    Correction(
        "prediction bands left out the doubt in the scatter",
        "*",
        "band(1) fitted_band(1) invert(0) prediction prediction_low prediction_high",
    ),
    Correction(
        "mle's errors were too small where its model does not hold",
        "*mle*",
        "*_err *_errs *_errs_? *_variance covariance* height(0) slope_p zero_point_p "
        "zero_points(0) with_errors(0)/?|? with_errors(0)/bisector with_errors(0)/orthogonal text",
        in_pickles=False,
    ),
    Correction("the same errors, as an array", "kernel-mle", "[234]", in_pickles=False),
    Correction(
        "the same errors, as they set the outline of an ellipse",
        "ellipse-mle line-mle",
        "intercept/?* slope/?*",
        in_pickles=False,
        moves_estimates=True,
    ),
    Correction(
        "mle's intervals were as narrow, and those of its planes were not profiles",
        "*mle*",
        "*interval* *band(0) confidence *_low *_low_? *_high *_high_?",
    ),
    Correction("few-rows was raised on mle's intervals, which hold", "*mle*", "flags"),
    Correction(
        "mle's jackknife gave the analytic error of the scatter",
        "comparison-mle *fit-mle-resampled",
        "jackknife/scatter_err report(0)/scatter_err",
    ),
    Correction("the same error, as the one in use", "fit-mle-limits-jackknife", "scatter_err"),
    Correction(
        "the jackknife's even intervals missed too often, on a plane with one predictor too",
        "plane-fit-ols-resampled",
        "orthogonal/interval(?) orthogonal/*band(0)",
    ),
]
