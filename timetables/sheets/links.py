"""Turnrounds, couplings and connections, as the checker reads them, found from either end."""

from collections import defaultdict
from collections.abc import Iterator

from timetables.checks.joins import Join, joins_of
from timetables.model import Train
from timetables.sheets.order import SheetOrder
from timetables.timetable import Timetable


class Links:
    def __init__(self, timetable: Timetable, order: SheetOrder) -> None:
        self._timetable, self._order = timetable, order
        replacements: dict[str | None, list[Train]] = defaultdict(list)
        for train in timetable.trains.values():
            replacements[train.replaces].append(train)

        def stand_ins(id: str) -> list[Train]:
            return [timetable.trains[id], *(each for one in replacements[id] for each in stand_ins(one.id))]

        # By the train, the call, the rule, and whether it is this train that names the other.
        self._joins: dict[tuple[str, int, str, bool], list[Join]] = defaultdict(list)
        for train in timetable.trains.values():
            for join in joins_of(train, stand_ins, timetable.days):
                if join.fits:
                    self._joins[join.train, join.call, join.rule, True].append(join)
                    self._joins[join.other, join.other_call, join.rule, False].append(join)

    def named_by(
        self, train: Train, call: int, rule: str, day: int | None
    ) -> Iterator[tuple[Train, int, int]]:
        """Each other train, its call, and how many days later it starts; on any day if `day` is None."""
        for join in self._joins.get((train.id, call, rule, True), ()):
            if day is None or self._order.covers(self._timetable, join.dates, day):
                yield self._timetable.trains[join.other], join.other_call, join.days

    def naming(self, train: Train, call: int, rule: str, day: int) -> Iterator[tuple[Train, int, int]]:
        """Likewise, the trains that name this one."""
        for join in self._joins.get((train.id, call, rule, False), ()):
            if self._order.covers(self._timetable, join.dates, day - join.days):
                yield self._timetable.trains[join.train], join.call, -join.days
