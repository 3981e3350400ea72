"""The sum of chosen rows of an (n, 8) table, with one vector addition for each row.

numba vectorises along a loop, never across a row, so this one loop is written in LLVM's own terms.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, type_callable

from .compiler import ask_for_wide_vectors

WIDTH = 8  # doubles: one cache line
_ROW = ir.VectorType(ir.DoubleType(), WIDTH)
_PARTIAL_SUMS = 4  # so that an addition need not wait for the one before it


def sum_of_rows(table: np.ndarray, rows: np.ndarray) -> tuple[float, ...]:
    """Both arrays are C-ordered, and `rows` is unsigned."""
    return tuple(table[rows].sum(axis=0))


@type_callable(sum_of_rows)
def _type_sum_of_rows(context: Any) -> Any:
    return lambda table, rows: types.UniTuple(types.float64, WIDTH)


@lower_builtin(sum_of_rows, types.Array, types.Array)
def _lower_sum_of_rows(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    ask_for_wide_vectors(builder)
    table, rows = (
        context.make_array(kind)(context, builder, value)
        for kind, value in zip(signature.args, arguments, strict=True)
    )
    first_row, integer = builder.bitcast(table.data, _ROW.as_pointer()), rows.nitems.type
    sums = [cgutils.alloca_once_value(builder, _ROW([0.0] * WIDTH)) for _ in range(_PARTIAL_SUMS)]

    def add_row(total: Any, position: Any) -> None:
        index = builder.zext(builder.load(builder.gep(rows.data, [position])), integer)
        row = builder.load(builder.gep(first_row, [index]), align=8)
        builder.store(builder.fadd(builder.load(total), row), total)

    step = integer(_PARTIAL_SUMS)
    in_whole_steps = builder.sub(rows.nitems, builder.urem(rows.nitems, step))
    with cgutils.for_range_slice(builder, integer(0), in_whole_steps, step) as (position, _):
        for offset, total in enumerate(sums):
            add_row(total, builder.add(position, integer(offset)))
    with cgutils.for_range(builder, rows.nitems, start=in_whole_steps) as loop:
        add_row(sums[0], loop.index)

    whole = builder.load(sums[0])
    for total in sums[1:]:
        whole = builder.fadd(whole, builder.load(total))
    lanes = [builder.extract_element(whole, cgutils.int32_t(lane)) for lane in range(WIDTH)]
    return context.make_tuple(builder, signature.return_type, lanes)
