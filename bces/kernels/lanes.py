"""Many small symmetric matrices at once, one in each lane of the vector instructions.

A stack of them is a (rows, lanes) array, whose row `pair(i, j)` holds element (i, j) of each. Only
the first `count` lanes are worked on.
"""

import math

import numpy as np

from .runtime.compiler import accumulate, jit, jit_inline, jit_over_lanes

_MOST_SWEEPS = 30
_NEGLIGIBLE = 1e-16  # an element, beside the scales of its row and column


@jit_inline
def pair(i: int, j: int) -> int:
    """The lower triangle is stored row by row, so `pair(size, 0)` is its length."""
    return max(i, j) * (max(i, j) + 1) // 2 + min(i, j)


@jit_over_lanes(np.ndarray.fill)
def fill(out: np.ndarray, value: float, count: int) -> None:
    for lane in range(count):
        out[lane] = value


@jit_over_lanes(np.copyto)
def copy(out: np.ndarray, values: np.ndarray, count: int) -> None:
    for lane in range(count):
        out[lane] = values[lane]


@jit_over_lanes(lambda out, factor, values: np.multiply(factor, values, out))
def put_multiple(out: np.ndarray, factor: float, values: np.ndarray, count: int) -> None:
    for lane in range(count):
        out[lane] = factor * values[lane]


@jit_over_lanes(lambda out, factor, values: np.add(out, factor * values, out))
def add_multiple(out: np.ndarray, factor: float, values: np.ndarray, count: int) -> None:
    for lane in range(count):
        out[lane] += factor * values[lane]


@jit_over_lanes(lambda out, first, second: np.multiply(first, second, out))
def put_product(out: np.ndarray, first: np.ndarray, second: np.ndarray, count: int) -> None:
    for lane in range(count):
        out[lane] = first[lane] * second[lane]


@jit_over_lanes(lambda out, factor, first, second: np.add(out, factor * first * second, out))
def add_product(
    out: np.ndarray, factor: float, first: np.ndarray, second: np.ndarray, count: int
) -> None:
    for lane in range(count):
        out[lane] += factor * first[lane] * second[lane]


@jit_over_lanes(np.sum)
def total(values: np.ndarray, count: int) -> float:
    whole = 0.0
    for lane in range(count):
        whole = accumulate(whole, values[lane])
    return whole


@jit_over_lanes(lambda first, second: np.sum(first * second))
def dot(first: np.ndarray, second: np.ndarray, count: int) -> float:
    whole = 0.0
    for lane in range(count):
        whole = accumulate(whole, first[lane] * second[lane])
    return whole


@jit_over_lanes(lambda weights, first, second: np.sum(weights * first * second))
def weighted_dot(weights: np.ndarray, first: np.ndarray, second: np.ndarray, count: int) -> float:
    whole = 0.0
    for lane in range(count):
        whole = accumulate(whole, weights[lane] * first[lane] * second[lane])
    return whole


@jit
def sweep(stack: np.ndarray, size: int, precisions: np.ndarray, count: int) -> None:
    """Turn [[A, b], [bᵀ, c]] into [[−A⁻¹, A⁻¹b], [.., c − bᵀA⁻¹b]], where A has `size` rows.

    This is the sweep operator (Goodnight 1979). `precisions` gets the reciprocal of each pivot, all
    of which are positive if A is positive definite, and its next row is work space.
    """
    scaled = precisions[size]
    for j in range(size):
        pivot, precision = stack[pair(j, j)], precisions[j]
        for lane in range(count):
            precision[lane] = 1 / pivot[lane]
        for i in range(size, -1, -1):
            if i != j:
                put_product(scaled, stack[pair(i, j)], precision, count)
                for m in range(i + 1):
                    if m != j:
                        add_product(stack[pair(i, m)], -1.0, scaled, stack[pair(m, j)], count)
                copy(stack[pair(i, j)], scaled, count)
        put_multiple(pivot, -1.0, precision, count)


@jit
def _rotate(
    first: np.ndarray, second: np.ndarray, cosine: np.ndarray, sine: np.ndarray, count: int
) -> None:
    for lane in range(count):
        a, b = first[lane], second[lane]
        first[lane], second[lane] = (
            cosine[lane] * a - sine[lane] * b,
            sine[lane] * a + cosine[lane] * b,
        )


@jit
def _find_rotation(
    stack: np.ndarray, i: int, j: int, scales: np.ndarray, turn: np.ndarray, count: int
) -> bool:
    """Clear element (i, j), and give `turn` the cosines and sines. False if no lane needs it."""
    element, first, second = stack[pair(i, j)], stack[pair(i, i)], stack[pair(j, j)]
    cosine, sine, needed = turn[0], turn[1], 0.0
    put_product(sine, scales[i], scales[j], count)
    for lane in range(count):
        needed = accumulate(needed, 1.0 if abs(element[lane]) > _NEGLIGIBLE * sine[lane] else 0.0)
    if needed == 0:
        return False
    for lane in range(count):
        off, gap = element[lane], (second[lane] - first[lane]) / 2
        # The lesser over the greater, so that no square overflows.
        is_narrow = abs(off) > abs(gap)
        ratio = (gap if is_narrow else off) / (off if is_narrow else gap)
        root = math.sqrt(1 + ratio * ratio)
        tangent = (math.copysign(1.0, ratio) if is_narrow else ratio) / (
            root + (abs(ratio) if is_narrow else 1.0)
        )
        # A lane that is done stays as it is, so that no result depends on the other lanes.
        tangent = tangent if abs(off) > _NEGLIGIBLE * sine[lane] else 0.0
        cosine[lane] = 1 / math.sqrt(1 + tangent * tangent)
        sine[lane] = tangent * cosine[lane]
        first[lane] -= tangent * off
        second[lane] += tangent * off
        element[lane] = off if tangent == 0 else 0.0
    return True


@jit
def diagonalise(
    stack: np.ndarray, size: int, scales: np.ndarray, axes: np.ndarray, turn: np.ndarray, count: int
) -> None:
    """Leave the eigenvalues on the diagonal, and part i of vector j in row `size·j + i` of `axes`.

    Jacobi's rotations keep the digits of each part, however unlike the `scales` of the rows are.
    """
    for row in range(size * size):
        fill(axes[row], 1.0 if row % (size + 1) == 0 else 0.0, count)
    for _ in range(_MOST_SWEEPS):
        is_done = True
        for j in range(size - 1, 0, -1):
            for i in range(j):
                if _find_rotation(stack, i, j, scales, turn, count):
                    is_done = False
                    for m in range(size):
                        if m != i and m != j:
                            _rotate(stack[pair(m, i)], stack[pair(m, j)], turn[0], turn[1], count)
                        _rotate(axes[size * i + m], axes[size * j + m], turn[0], turn[1], count)
        if is_done:
            return
