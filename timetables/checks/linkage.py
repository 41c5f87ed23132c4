"""The links between trains in one version, and how they follow its edits."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Set
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple, TypeVar

from timetables.calendars import RunningDays
from timetables.checks.joins import Join, joins_of
from timetables.checks.sharing import SharedMap
from timetables.checks.ties import Ties, Tying
from timetables.checks.withdrawals import Withdrawals, replacements_of
from timetables.links import linked_trains
from timetables.model import Train
from timetables.timetable import Timetable

T = TypeVar("T")


class Relinked(NamedTuple):
    linkage: "Linkage"
    # The trains at either end of a link that must be judged again.
    linked: set[str]
    # The trains whose ties may differ, so that their other conflicts may too.
    tied: set[str]


@dataclass(frozen=True)
class Linkage:
    """Each by a train's id."""

    named_by: SharedMap[str, frozenset[str]] = field(default_factory=lambda: SharedMap(frozenset()))
    # Those from it and those to it, sorted.
    joins: SharedMap[str, tuple[Join, ...]] = field(default_factory=lambda: SharedMap(()))
    ties: SharedMap[str, Ties | None] = field(default_factory=lambda: SharedMap(None))

    def after(
        self,
        old: Timetable,
        new: Timetable,
        changed: Set[str],
        withdrawals: Withdrawals,
        days_of: Callable[[Iterable[str]], RunningDays],
    ) -> Relinked:
        """`changed` holds the trains that were edited or have other dates."""
        before, after = _links(old, changed), _links(new, changed)
        if not after and not self.named_by:
            return Relinked(self, set(), set())
        named_by = self.named_by.updated(_regrouped(self.named_by, before - after, after - before))

        @cache
        def stand_ins(id: str) -> list[Train]:
            found = [new.trains[id]]
            for train in found:
                found += replacements_of(train.id, withdrawals, new)
            return found

        meant = {id for version in (old, new) for train in changed for id in _stood_in_for(train, version)}
        sources = {source for _named, source in before | after}.union(*(named_by[id] for id in meant))
        trains = [new.trains[id] for id in sources if id in new.trains]
        days = days_of(
            sources.union(t.id for train in trains for id in linked_trains(train) for t in stand_ins(id))
        )
        was = {join for id in sources for join in self.joins[id] if join.train == id}
        now = {join for train in trains for join in joins_of(train, stand_ins, days)}
        regrouped = _regrouped(self.joins, _by_both_ends(was - now), _by_both_ends(now - was))
        joins = self.joins.updated({id: tuple(sorted(found)) for id, found in regrouped.items()})

        moved = (was ^ now) | {join for join in now if join.train in changed or join.other in changed}
        tying = Tying(new, joins)
        tied = tying.reached_by(moved)
        ties = self.ties.updated({id: tying.ties_of(id) for id in tied})
        return Relinked(Linkage(named_by, joins, ties), {id for id, _join in _by_both_ends(moved)}, tied)


def _links(timetable: Timetable, ids: Set[str]) -> set[tuple[str, str]]:
    """Each train that is named, with the one of these that names it."""
    trains = timetable.trains
    # A full check goes in the order of the document, which is their order in memory.
    chosen = trains.values() if ids == trains.keys() else (trains[id] for id in ids if id in trains)
    return {(named, train.id) for train in chosen for named in linked_trains(train)}


def _stood_in_for(id: str | None, timetable: Timetable) -> Iterator[str]:
    """The train, the one that it replaces, and so on."""
    while id is not None and id in timetable.trains:
        yield id
        id = timetable.trains[id].replaces


def _by_both_ends(joins: Iterable[Join]) -> list[tuple[str, Join]]:
    return [(id, join) for join in joins for id in (join.train, join.other)]


def _regrouped(
    groups: SharedMap[str, Any], removed: Iterable[tuple[str, T]], added: Iterable[tuple[str, T]]
) -> dict[str, frozenset[T]]:
    """The groups that lose or gain members."""
    edits: dict[str, tuple[set[T], set[T]]] = defaultdict(lambda: (set(), set()))
    for side, members in enumerate((removed, added)):
        for id, member in members:
            edits[id][side].add(member)
    return {id: frozenset(groups[id]) - lost | gained for id, (lost, gained) in edits.items()}
