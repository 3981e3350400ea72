"""What numba cannot be made to say, in LLVM's own terms.

Each of these stands in for the function of its name that is marked `lowered_by_hand`.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

WIDTH = 8
_ROW = ir.VectorType(ir.DoubleType(), WIDTH)
_PARTIAL_SUMS = 4  # so that an addition need not wait for the one before it


def ask_for_wide_vectors(builder: Any) -> None:
    # LLVM stops at 256 bits on Intel processors unless asked; llvmlite's own `add` refuses the key.
    set.add(builder.function.attributes, '"prefer-vector-width"="512"')


@intrinsic
def accumulate(typing: Any, total: Any, term: Any) -> Any:
    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        ask_for_wide_vectors(builder)
        return builder.fadd(*arguments, flags=("reassoc", "contract"))

    return types.float64(types.float64, types.float64), lower


@intrinsic
def use_wide_vectors(typing: Any) -> Any:
    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        ask_for_wide_vectors(builder)
        return context.get_dummy_value()

    return types.none(), lower


@intrinsic
def sum_of_rows(typing: Any, table: Any, rows: Any) -> Any:
    return types.UniTuple(types.float64, WIDTH)(table, rows), _lower_sum_of_rows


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
