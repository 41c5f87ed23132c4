"""Putting the own objects of variants on a timetable other than the one that they were drawn on."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any, NamedTuple

from timetables.changes import Change, Key
from timetables.diff.names import Names
from timetables.i18n import gettext as _
from timetables.model import Train
from timetables.timetable import Timetable
from timetables.validation import Problem, problems
from timetables.variants.dates import DATED
from timetables.variants.renaming import renamed


@dataclass(frozen=True)
class Layer:
    """A variant: what it was drawn on, and the additions that are its own."""

    foundation: Timetable
    own: Sequence[Change]

    def without(self, keys: Iterable[Key]) -> "Layer":
        left_out = set(keys)
        return Layer(self.foundation, [change for change in self.own if change.key not in left_out])


class Misfit(NamedTuple):
    """An own object that had to be left out. `layer` is its layer's position."""

    layer: int
    key: Key
    message: str


class Stack(NamedTuple):
    timetable: Timetable
    # What was added to the base.
    changes: list[Change]
    misfits: list[Misfit]


def stacked(base: Timetable, layers: Sequence[Layer]) -> Stack:
    """`base` with each layer in turn. The result is valid, and every object keeps its dates."""
    stack = Stack(base, [], [])
    for position, layer in enumerate(layers):
        added, misfits = _fitted(stack.timetable, layer)
        stack = Stack(
            stack.timetable.with_changes(added),
            [*stack.changes, *added],
            [*stack.misfits, *(Misfit(position, key, message) for key, message in misfits.items())],
        )
    return stack


def _fitted(base: Timetable, layer: Layer) -> tuple[list[Change], dict[Key, str]]:
    names = Names(layer.foundation.with_changes(layer.own), base)
    own = {change.key: change.after for change in layer.own}
    own |= _calendars_to_keep(base, layer)
    misfits: dict[Key, str] = {}
    new_ids: dict[Key, str] = {}
    # Calendars first: two objects that read the same differ if their calendars do.
    for key in sorted(own, key=lambda key: key.collection != "calendars"):
        if base.get(key) in (None, renamed(key, own[key], new_ids)):
            continue
        if key.collection in ("calendars", "cancellations", "possessions") or _is_replacement(own[key]):
            new_ids[key] = _free_id(key, base, own)
        else:
            message = _("{object}: the timetable under it now has another with the same id.")
            misfits[key] = message.format(object=names.label(key, own[key]))
    added = {
        key: Change(key.collection, new_ids.get(key, key.id), None, renamed(key, value, new_ids))
        for key, value in own.items()
        if key in new_ids or base.get(key) is None
    }
    # Leaving one out may strand those that use it.
    while found := _problems(base, added):
        for key, problem in found.items():
            misfits[key] = _explained(problem, names.label(key, own[key]), layer, names)
            del added[key]
    return list(added.values()), misfits


def _calendars_to_keep(base: Timetable, layer: Layer) -> dict[Key, Any]:
    """Inherited calendars that own objects use and `base` has otherwise: the layer takes its own copies."""
    used = {change.after.calendar for change in layer.own if change.collection in DATED}
    inherited = layer.foundation.calendars
    return {
        Key("calendars", id): inherited[id]
        for id in sorted(used & inherited.keys())
        if base.calendars.get(id) != inherited[id]
    }


def _is_replacement(value: Any) -> bool:
    return isinstance(value, Train) and value.replaces is not None


def _free_id(key: Key, base: Timetable, own: Mapping[Key, Any]) -> str:
    keys = (Key(key.collection, f"{key.id[:190]}-{number}") for number in count(2))
    return next(each.id for each in keys if each not in own and base.get(each) is None)


def _problems(base: Timetable, added: Mapping[Key, Change]) -> dict[Key, Problem]:
    changes = list(added.values())
    old_keys = {change.key: key for key, change in added.items()}
    found: dict[Key, Problem] = {}
    for problem in problems(base.with_changes(changes), changes):
        if problem.key in old_keys:
            found.setdefault(old_keys[problem.key], problem)
    return found


def _explained(problem: Problem, label: str, layer: Layer, names: Names) -> str:
    gone = problem.missing and layer.foundation.with_changes(layer.own).get(problem.missing)
    if not problem.missing or not gone:
        return problem.message
    message = _("{object} depends on what is gone: {missing}.")
    return message.format(object=label, missing=names.label(problem.missing, gone))
