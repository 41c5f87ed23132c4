"""Helpers for working on whole columns at once."""

from collections.abc import Callable, Iterator
from math import prod
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]


def per_value(function: Callable[..., Any], dtype: DTypeLike, *columns: Ints) -> NDArray[Any]:
    """`function` of every row of `columns`, called only once for each distinct row."""
    if not len(columns[0]):
        return np.empty(0, dtype)
    lows = [int(column.min()) for column in columns]
    shape = [int(column.max()) - low + 1 for column, low in zip(columns, lows, strict=True)]
    keys = columns[0] - lows[0]
    for column, low, size in zip(columns[1:], lows[1:], shape[1:], strict=True):
        keys = keys * size + (column - low)
    if prod(shape) <= 8 * len(keys):  # Counting is quicker than sorting.
        present = np.zeros(prod(shape), bool)
        present[keys] = True
        distinct, position = np.flatnonzero(present), (np.cumsum(present) - 1)[keys]
    else:
        distinct, position = np.unique(keys, return_inverse=True)
    arguments = [
        (part + low).tolist() for part, low in zip(np.unravel_index(distinct, shape), lows, strict=True)
    ]
    results: NDArray[Any] = np.fromiter(map(function, *arguments), dtype, len(distinct))[position]
    return results


def spread(first: Ints, counts: Ints) -> tuple[Ints, Ints]:
    """For each row n, `counts[n]` numbers from `first[n]` upwards: the rows, and the numbers."""
    rows = np.repeat(np.arange(len(counts)), counts)
    return rows, np.arange(len(rows)) + (first - (np.cumsum(counts) - counts))[rows]


def differs_from_previous(values: NDArray[Any]) -> Flags:
    differs = np.ones(len(values), bool)
    differs[1:] = values[1:] != values[:-1]
    return differs


def set_bits(number: int) -> Ints:
    octets = np.frombuffer(number.to_bytes(number.bit_length() // 8 + 1, "little"), np.uint8)
    return np.flatnonzero(np.unpackbits(octets, bitorder="little"))


def listed(*columns: NDArray[Any]) -> Iterator[tuple[Any, ...]]:
    """The rows as plain Python values."""
    return zip(*(column.tolist() for column in columns), strict=True)
