"""One quick pass that clears ordinary data, so that only doubtful data is examined in Python."""

from .layout import Columns
from .moments.central import columns_of
from .runtime.compiler import Matrix, accumulate, checking_kernel, jit

# Within these, no square or product in the kernels leaves the range of a double.
LARGEST_VALUE = 1e100
SMALLEST_SPREAD = 1e-100
LARGEST_SPREAD_RATIO = 1e125
# A covariance may always exceed xerr·yerr by this factor.
COVARIANCE_SLACK = 1.05


@jit
def _spread_is_ordinary(spread: float) -> bool:
    return spread == 0 or spread >= SMALLEST_SPREAD


@jit
def looks_ordinary(columns: Columns) -> bool:
    """True only if every value is finite, every error is possible and the scales are in range."""
    x, xerr, y, yerr, cov = columns
    x0, y0 = x[0], y[0]
    x_spread = y_spread = errors = faults = 0.0
    for i in range(x.size):
        x_spread = accumulate(x_spread, abs(x[i] - x0))
        y_spread = accumulate(y_spread, abs(y[i] - y0))
        errors = accumulate(errors, xerr[i] + yerr[i])
        possible = (
            (xerr[i] >= 0) & (yerr[i] >= 0) & (abs(cov[i]) <= COVARIANCE_SLACK * xerr[i] * yerr[i])
        )
        faults = accumulate(faults, 0.0 if possible else 1.0)
    return (
        faults == 0
        and abs(x0) + abs(y0) + x_spread + y_spread + errors <= LARGEST_VALUE
        and _spread_is_ordinary(x_spread / x.size)
        and _spread_is_ordinary(y_spread / x.size)
        and x_spread <= LARGEST_SPREAD_RATIO * y_spread
        and y_spread <= LARGEST_SPREAD_RATIO * x_spread
    )


@checking_kernel
def screen(data: Matrix) -> bool:
    return looks_ordinary(columns_of(data))
