"""Sums of logarithms, which would otherwise be most of the time of a likelihood."""

import math

import numpy as np

from ..runtime.compiler import accumulate, jit


@jit
def sum_of_logs(values: np.ndarray) -> float:
    """Σ ln of values that are not negative, with one logarithm for many of them."""
    total, product, whole = 0.0, 1.0, values.size - values.size % 4
    for i in range(0, whole, 4):
        four = (values[i] * values[i + 1]) * (values[i + 2] * values[i + 3])
        if 1e-100 < four < 1e100:
            product *= four
        else:
            for k in range(i, i + 4):
                total += math.log(values[k])
        if not 1e-200 < product < 1e200:
            total, product = total + math.log(product), 1.0
    for i in range(whole, values.size):
        total += math.log(values[i])
    return total + math.log(product)


@jit
def typical_error(errors: np.ndarray, spare: np.ndarray) -> float:
    """The geometric mean of the positive errors, or 1 if there are none."""
    count = 0.0
    for i in range(errors.size):
        spare[i] = errors[i] if errors[i] > 0 else 1.0
        count = accumulate(count, 1.0 if errors[i] > 0 else 0.0)
    return math.exp(sum_of_logs(spare) / max(count, 1.0))
