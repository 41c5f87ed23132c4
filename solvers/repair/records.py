"""The kernel's rows as record arrays."""

from collections.abc import Sequence
from functools import cache
from typing import Any, get_args, get_type_hints

import numpy as np
from msgspec.structs import astuple

from solvers.repair.kernel.layout import Model, Row

# The kernel's types call them lists of rows, and Python reads them by column.
Records = Any
# What a search changes. Two searches of one problem share the rest.
_STATE = ("desk", "slots", "movers", "shelves")
_ROOM = ("blocks", "order", "ways", "first_way", "spans", "queue", "touched")


@cache
def _columns(shape: type[Row]) -> np.dtype[Any]:
    hints = get_type_hints(shape)
    return np.dtype([(name, "f8" if hints[name] is float else "i8") for name in shape.__struct_fields__])


def records(shape: type[Row], rows: Sequence[Row]) -> Records:
    return np.array([astuple(row) for row in rows], _columns(shape))


def blank(shape: type[Row] | type[int], count: int) -> Records:
    """Filled with zeros."""
    return np.zeros(count, _columns(shape) if issubclass(shape, Row) else np.int64)


def empty_model() -> Model:
    shapes = get_type_hints(Model)
    return Model(*(blank(get_args(shapes[name])[0], int(name == "desk")) for name in Model._fields))


def twin_of(model: Model) -> Model:
    return model._replace(**{name: getattr(model, name).copy() for name in (*_STATE, *_ROOM)})


def catch_up(model: Model, leader: Model) -> None:
    """It takes the other's state, and keeps its own random numbers."""
    desk: Records = model.desk
    chance = desk["chance"].copy()
    for name in _STATE:
        getattr(model, name).view(np.int64)[:] = getattr(leader, name).view(np.int64)
    desk["chance"] = chance
