"""The arrays of a chain. x and y are in standard units: centred, and of a spread near 1."""

from typing import NamedTuple

import numpy as np

# The columns of `rows`. The error of y is split in two: SHARED is corr·yerr, the part that moves
# with the error of x, and OWN is the variance of the rest. SIDE is -1 for an upper limit, 1 for a
# lower one and 0 for a detection.
X, XERR, Y, SHARED, OWN, SIDE = range(6)

# The columns of `given_x`: what a row's measured x says, if its Gaussian is known. BEST_X is the
# mean of its true x, NET_Y is y less the error that x implies, and RELIABILITY is τ²/(τ² + xerr²).
BEST_X, NET_Y, RELIABILITY = range(3)
GIVEN_X_COLUMNS = 3

# A state has three columns. Its rows are the line, the prior of the Gaussians, and each Gaussian.
LINE, PRIOR, FIRST_GAUSSIAN = range(3)
INTERCEPT, SLOPE, INTRINSIC_VARIANCE = range(3)  # α, β, σ²
MEAN_OF_MEANS, VARIANCE_OF_MEANS, SCALE = range(3)  # μ₀, u², w²
SHARE, MEAN, VARIANCE = range(3)  # π, μ, τ²
STATE_COLUMNS = 3

# The columns of `groups`, which has a row for each Gaussian. COUNT, TOTAL and SQUARES are of its
# members' true x, about its mean. The others hold one row's odds of belonging to it.
COUNT, TOTAL, SQUARES, ODDS, EXPONENT = range(5)
GROUP_COLUMNS = 5

# The moves. Those from SHIFT on change the Gaussians, and the last two change just one of them.
LIFT, TILT, SCATTER, SWELL, TRADE, SHIFT, STRETCH, DILUTE, SHIFT_ONE, STRETCH_ONE = range(10)
MOVES = 10

# Rows with no error that lie exactly on a line make the posterior pile up without bound at σ² = 0.
# The prior therefore stops just above rounding.
LEAST_INTRINSIC_VARIANCE = 1e-26


class Chain(NamedTuple):
    rows: np.ndarray
    most_variance_of_means: float  # where the prior of u² is cut off
    least_variance: float  # where that of each τ² is
    anchor: np.ndarray  # the intercept and slope of a fixed line through the detections
    random: np.ndarray  # the counter of its random stream
    state: np.ndarray
    labels: np.ndarray  # the Gaussian of each row, counted from 0
    widths: np.ndarray  # of each move's first bracket; tuned in the warm-up
    weights: np.ndarray  # each row's part in setting the line, with a sum of 1; tuned too
    # Work space, which carries nothing from one sweep to the next.
    trial: np.ndarray
    given_x: np.ndarray
    groups: np.ndarray
