"""The few vector instructions that numba will not emit by itself."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

_WORD, _LONG, _DOUBLE = ir.IntType(32), ir.IntType(64), ir.DoubleType()
_NEAREST_CACHE, _OUTER_CACHE = 3, 1
LINE_ENTRIES = 8
"""Entries of a dense row in one cache line."""
STREAMS = 4
"""The parts of a dense row that are fetched side by side. Memory serves one stream more slowly."""


def _data(context: Any, builder: Any, kind: Any, array: Any) -> Any:
    return context.make_array(kind)(context, builder, array).data


def _hint(builder: Any, address: Any, cache: int = _NEAREST_CACHE) -> None:
    kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, _WORD, _WORD, _WORD])
    function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
    builder.call(
        function, [builder.bitcast(address, cgutils.voidptr_t), _WORD(0), _WORD(cache), _WORD(1)]
    )


def _load(builder: Any, data: Any, offset: Any, count: int) -> Any:
    vector = ir.VectorType(_DOUBLE, count)
    return builder.load(builder.bitcast(builder.gep(data, [offset]), vector.as_pointer()), align=8)


def _accumulate_pairs(builder: Any, total: Any, values: Any, stored: Any, column: Any) -> None:
    """total += each value, twice over, times the interleaved pairs from ``column`` on."""
    count = 2 * values.type.count
    twice = ir.Constant(ir.VectorType(_WORD, count), [at // 2 for at in range(count)])
    pairs = _load(builder, stored, builder.add(column, column), count)
    product = builder.fmul(builder.shuffle_vector(values, values, twice), pairs, flags=["contract"])
    builder.store(builder.fadd(builder.load(total), product, flags=["contract"]), total)


def _zeros(builder: Any, count: int) -> Any:
    return cgutils.alloca_once_value(
        builder, ir.Constant(ir.VectorType(_DOUBLE, count), [0.0] * count)
    )


def _two_sums(context: Any, builder: Any, signature: Any, total: Any) -> Any:
    vector = builder.load(total)
    sums = [builder.extract_element(vector, _WORD(at)) for at in range(vector.type.count)]
    while len(sums) > 2:
        half = len(sums) // 2
        sums = [builder.fadd(*pair) for pair in zip(sums[:half], sums[half:], strict=True)]
    return context.make_tuple(builder, signature.return_type, sums)


@intrinsic  # type: ignore[untyped-decorator]
def prefetch(_context: Any, array: Any, index: Any) -> Any:
    """Ask the processor to load ``array[index]``. It never faults, whatever the index."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        offset = context.cast(builder, arguments[1], index, types.intp)
        _hint(builder, builder.gep(_data(context, builder, array, arguments[0]), [offset]))
        return context.get_dummy_value()

    return types.none(array, index), generate


@intrinsic  # type: ignore[untyped-decorator]
def sparse_pair_dot(_context: Any, values: Any, columns: Any, span: Any, stored: Any) -> Any:
    """A sparse row times both interleaved vectors, in one instruction for each entry."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        entries, places, pairs = (
            _data(context, builder, signature.args[at], arguments[at]) for at in (0, 1, 3)
        )
        total, (begin, end) = _zeros(builder, 2), cgutils.unpack_tuple(builder, arguments[2])
        with cgutils.for_range(builder, end, begin) as loop:
            column = builder.zext(builder.load(builder.gep(places, [loop.index])), _LONG)
            _accumulate_pairs(builder, total, _load(builder, entries, loop.index, 1), pairs, column)
        return _two_sums(context, builder, signature, total)

    return types.UniTuple(types.float64, 2)(values, columns, span, stored), generate


@intrinsic  # type: ignore[untyped-decorator]
def dense_pair_dot(_context: Any, row: Any, next_row: Any, lines: Any, stored: Any) -> Any:
    """So many cache lines of a dense row times both vectors, fetching the next row meanwhile.

    The processor cannot guess a randomly drawn row, and would otherwise wait for memory. The
    nearest cache is left to the stored vectors.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        entries, coming, pairs = (
            _data(context, builder, signature.args[at], arguments[at]) for at in (0, 1, 3)
        )
        total = _zeros(builder, 2 * LINE_ENTRIES)

        def add_line(line: Any, fetched_line: Any) -> None:
            column, wanted = (builder.mul(at, _LONG(LINE_ENTRIES)) for at in (line, fetched_line))
            _hint(builder, builder.gep(coming, [wanted]), _OUTER_CACHE)
            values = _load(builder, entries, column, LINE_ENTRIES)
            _accumulate_pairs(builder, total, values, pairs, column)

        turns = builder.udiv(arguments[2], _LONG(STREAMS))
        with cgutils.for_range(builder, turns) as loop:
            for stream in map(_LONG, range(STREAMS)):
                line = builder.add(builder.mul(loop.index, _LONG(STREAMS)), stream)
                add_line(line, builder.add(builder.mul(stream, turns), loop.index))
        with cgutils.for_range(builder, arguments[2], builder.mul(turns, _LONG(STREAMS))) as loop:
            add_line(loop.index, loop.index)
        return _two_sums(context, builder, signature, total)

    return types.UniTuple(types.float64, 2)(row, next_row, types.int64, stored), generate
