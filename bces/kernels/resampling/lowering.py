"""The gathering of rows and the two generators, in LLVM's own terms.

Each intrinsic stands in for the function of its name that is marked `lowered_by_hand`.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from .gather import ROW_BYTES, WIDTH
from .generators import FACTORS, GOLDEN, LONG_LAG, MODULUS, SHIFTS, SHORT_LAG

_WORD, _HALF_WORD = ir.IntType(64), ir.IntType(32)
_ROW = ir.VectorType(ir.DoubleType(), WIDTH)
_ROW_SHIFT = ROW_BYTES.bit_length() - 1  # from a row's number to its offset in bytes
_PARTIAL_SUMS = 4  # so that an addition need not wait for the one before it
_LANES = 4  # the words of one step, each of which holds two draws
_STEP = 2 * _LANES
_WORDS, _HALF_WORDS = ir.VectorType(_WORD, _LANES), ir.VectorType(_HALF_WORD, _STEP)


@intrinsic
def sum_of_rows(typing: Any, table: Any, rows: Any) -> Any:
    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        table, rows = _arrays(context, builder, signature, arguments)
        sums = _add_rows(builder, table, rows, rows.nitems, _ROW_SHIFT, lambda _: None)
        return context.make_tuple(builder, signature.return_type, sums)

    return types.UniTuple(types.float64, WIDTH)(table, rows), lower


@intrinsic
def sum_and_draw(typing: Any, table: Any, offsets: Any, counter: Any, upcoming: Any) -> Any:
    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        table, offsets, upcoming = _arrays(context, builder, signature, arguments)
        n = builder.extract_value(table.shape, 0)
        draw = _drawer(builder, arguments[2], n, upcoming)
        sums = _add_rows(builder, table, offsets, n, 0, draw)
        return context.make_tuple(builder, signature.return_type, sums)

    return types.UniTuple(types.float64, WIDTH)(table, offsets, types.uint64, upcoming), lower


def _arrays(context: Any, builder: Any, signature: Any, arguments: Any) -> list[Any]:
    return [
        context.make_array(kind)(context, builder, value)
        for kind, value in zip(signature.args, arguments, strict=True)
        if isinstance(kind, types.Array)
    ]


def _pointer(builder: Any, array: Any, position: Any, kind: Any) -> Any:
    return builder.bitcast(builder.gep(array.data, [position]), kind.as_pointer())


def _add_rows(
    builder: Any, table: Any, rows: Any, n: Any, shift: int, at_each_step: Callable[[Any], None]
) -> list[Any]:
    """The sum of the table's rows at the byte offsets `rows[:n] << shift`."""
    first_byte = builder.bitcast(table.data, ir.IntType(8).as_pointer())
    sums = [cgutils.alloca_once_value(builder, _ROW([0.0] * WIDTH)) for _ in range(_PARTIAL_SUMS)]

    def add_row(position: int, row: Any) -> None:
        address = builder.gep(first_byte, [builder.shl(row, _WORD(shift))])
        values = builder.load(builder.bitcast(address, _ROW.as_pointer()), align=8)
        total = sums[position % _PARTIAL_SUMS]
        builder.store(builder.fadd(builder.load(total), values), total)

    step = _WORD(_STEP)
    in_whole_steps = builder.sub(n, builder.urem(n, step))
    with cgutils.for_range_slice(builder, _WORD(0), in_whole_steps, step) as (start, _):
        at_each_step(start)
        # Loads are what the processor runs short of, so each one fetches two draws.
        for position in range(0, _STEP, 2):
            address = _pointer(builder, rows, builder.add(start, _WORD(position)), _WORD)
            pair = builder.load(address, align=4)
            add_row(position, builder.and_(pair, _WORD(0xFFFFFFFF)))
            add_row(position + 1, builder.lshr(pair, _WORD(32)))
    at_each_step(in_whole_steps)
    with cgutils.for_range(builder, n, start=in_whole_steps) as loop:
        row = builder.load(_pointer(builder, rows, loop.index, _HALF_WORD))
        add_row(0, builder.zext(row, _WORD))

    whole = builder.load(sums[0])
    for total in sums[1:]:
        whole = builder.fadd(whole, builder.load(total))
    return [builder.extract_element(whole, _HALF_WORD(lane)) for lane in range(WIDTH)]


def _drawer(builder: Any, counter: Any, n: Any, offsets: Any) -> Callable[[Any], None]:
    """What writes the next step's offsets, of the rows that `streams.draw_resample` draws."""

    def spread(value: Any) -> Any:
        first = builder.insert_element(_WORDS(None), value, _HALF_WORD(0))
        return builder.shuffle_vector(first, first, ir.VectorType(_HALF_WORD, _LANES)(None))

    def constant(value: int) -> Any:
        return _WORDS([value % 2**64] * _LANES)

    def onward(stage: int, words: Any) -> Any:
        shifted = builder.lshr(words, constant(SHIFTS[stage]))
        return builder.mul(builder.xor(words, shifted), constant(FACTORS[stage]))

    # Three steps' words are under way at once, a stage apart, so that no product waits for another.
    counters = builder.add(spread(counter), _WORDS([k * GOLDEN % 2**64 for k in range(_LANES)]))
    stages = [cgutils.alloca_once_value(builder, counters) for _ in SHIFTS]

    def next_words() -> Any:
        before = [builder.load(stage) for stage in stages]
        after = [builder.add(before[0], constant(_LANES * GOLDEN))]
        after += [onward(stage, words) for stage, words in enumerate(before)]
        for stage, words in zip(stages, after, strict=False):
            builder.store(words, stage)
        return after[-1]

    for _ in stages[1:]:
        next_words()
    low_half = constant(0xFFFFFFFF)
    size = builder.and_(spread(n), low_half)
    upper_halves = _HALF_WORDS([k + side for k in range(1, _STEP, 2) for side in (0, _STEP)])

    def draw(start: Any) -> None:
        words = next_words()
        halves = builder.and_(words, low_half), builder.lshr(words, constant(32))
        first, second = (builder.bitcast(builder.mul(half, size), _HALF_WORDS) for half in halves)
        rows = builder.shuffle_vector(first, second, upper_halves)
        address = _pointer(builder, offsets, start, _HALF_WORDS)
        builder.store(builder.shl(rows, _HALF_WORDS([_ROW_SHIFT] * _STEP)), address, align=4)

    return draw


@intrinsic
def advance_legacy(typing: Any, state: Any, count: Any) -> Any:
    """The last draws stay in registers: a load that straddles two fresh stores has to wait."""

    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        (state,) = _arrays(context, builder, signature, arguments)

        def load(position: int) -> Any:
            return builder.load(_pointer(builder, state, _WORD(position), _HALF_WORDS), align=4)

        def window(first: Any, second: Any, start: int) -> Any:
            return builder.shuffle_vector(
                first, second, _HALF_WORDS([*range(start, start + _STEP)])
            )

        part = LONG_LAG % _STEP  # how much of the oldest vector the long lag reaches
        last = [window(load(0), load(0), part), *map(load, range(part, LONG_LAG, _STEP))]
        recent = [cgutils.alloca_once_value(builder, draws) for draws in last]
        with cgutils.for_range_slice(builder, _WORD(0), arguments[1], _WORD(_STEP)) as (k, _):
            last = [builder.load(draws) for draws in recent]
            new = builder.sub(window(last[0], last[1], _STEP - part), last[-SHORT_LAG // _STEP])
            wrapped = builder.add(new, _HALF_WORDS([MODULUS] * _STEP))
            new = builder.select(builder.icmp_unsigned("<", wrapped, new), wrapped, new)
            address = _pointer(builder, state, builder.add(k, _WORD(LONG_LAG)), _HALF_WORDS)
            builder.store(new, address, align=4)
            for place, draws in zip(recent, [*last[1:], new], strict=True):
                builder.store(draws, place)
        return context.get_dummy_value()

    return types.none(state, types.int64), lower
