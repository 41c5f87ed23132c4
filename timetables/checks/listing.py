"""Conflicts in order. There may be thousands, so after an edit the list is mended, not made again."""

from bisect import bisect_left, insort
from collections.abc import Callable
from itertools import chain
from typing import NamedTuple

from timetables.checks.conflict import Conflict, Identity, Place
from timetables.checks.sharing import SharedMap
from timetables.times import DAY

ByPlace = SharedMap[Place, tuple[Conflict, ...]]
Filter = Callable[[Conflict], bool]


def order(conflict: Conflict) -> tuple[bool, int, Identity]:
    """Errors first, then by time of day."""
    return conflict.severity != "error", conflict.time % DAY, conflict.key


class Listing(NamedTuple):
    source: ByPlace
    conflicts: tuple[Conflict, ...]

    @classmethod
    def of(cls, source: ByPlace, keeps: Filter) -> "Listing":
        return cls(source, tuple(sorted(filter(keeps, chain.from_iterable(source.values())), key=order)))

    def moved_to(self, source: ByPlace, keeps: Filter) -> "Listing":
        """`keeps` must be the filter that made this one."""
        if source is self.source:
            return self
        old, new = _unshared(self.source, source), _unshared(source, self.source)
        gone, come = (
            [a[key] for key in a.keys() - b.keys() if keeps(a[key])] for a, b in ((old, new), (new, old))
        )
        if len(gone) + len(come) > len(self.conflicts) // 10:
            return Listing.of(source, keeps)
        conflicts = list(self.conflicts)
        for conflict in gone:
            first = bisect_left(conflicts, order(conflict), key=order)
            del conflicts[conflicts.index(conflict, first)]
        for conflict in come:
            insort(conflicts, conflict, key=order)
        return Listing(source, tuple(conflicts))


def _unshared(mine: ByPlace, other: ByPlace) -> dict[int, Conflict]:
    return {id(conflict): conflict for _place, found in mine.unshared_with(other) for conflict in found}
