"""Runs the rules where something changed. A full check is the case in which everything is new."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np

from timetables.calendars import RunningDays
from timetables.changes import Key
from timetables.checks.arrays import Ints
from timetables.checks.conflict import Conflict, Place, merged
from timetables.checks.layout import Layout
from timetables.checks.linkage import Linkage
from timetables.checks.reach import Reach
from timetables.checks.rules import SECTION_RULES, STATION_RULES
from timetables.checks.rules.links import links
from timetables.checks.rules.replacement import replacement
from timetables.checks.scene import Scene, Works
from timetables.checks.sharing import SharedMap
from timetables.checks.tables import Calls, Codes, Legs, Table
from timetables.checks.together import between_strangers, standing_together
from timetables.checks.traffic import Filing, rows_of
from timetables.checks.views import PlaceKind
from timetables.checks.withdrawals import Withdrawals, days_of, replacements_of, with_edits
from timetables.model import Possession
from timetables.timetable import Timetable

T = TypeVar("T", bound=Table)


@dataclass(frozen=True)
class Findings:
    """The conflicts of one version by place, with all that is needed to work out the next version's."""

    timetable: Timetable
    layout: Layout
    codes: Codes
    stations: Filing[Calls]
    stretches: Filing[Legs]
    withdrawals: Withdrawals
    linkage: Linkage
    conflicts: SharedMap[Place, tuple[Conflict, ...]]

    @classmethod
    def of(cls, timetable: Timetable) -> "Findings":
        nothing = cls(
            Timetable(timetable.header),
            Layout(timetable),
            Codes(),
            Filing.empty(Calls),
            Filing.empty(Legs),
            SharedMap(frozenset()),
            Linkage(),
            SharedMap(()),
        )
        edits = [(Key("trains", t.id), None, t) for t in timetable.trains.values() if t.replaces is not None]
        everything = Reach(set(timetable.trains), set(timetable.possessions), edits=list(edits))
        everything.edits += [(Key("cancellations", c.id), None, c) for c in timetable.cancellations.values()]
        return nothing.after(timetable, everything)

    def after(self, timetable: Timetable, reach: Reach) -> "Findings":
        return _Recheck(self, timetable, reach).findings()


class _Recheck:
    def __init__(self, old: Findings, timetable: Timetable, reach: Reach) -> None:
        self.old, self.timetable = old, timetable
        self.layout = old.layout.with_limits(
            [timetable.stations[id] for id in reach.stations],
            [timetable.sections[id] for id in reach.sections],
        )
        self.withdrawals = with_edits(old.withdrawals, reach.edits)
        self.everything = not old.timetable.trains
        self.linkage, self.linked, tied = old.linkage.after(
            old.timetable, timetable, reach.trains, self.withdrawals, self._days_of
        )
        self.reach = reach = replace(reach, trains=reach.trains | tied)
        # In the order of the document where it matters, since that is their order in memory.
        ids = timetable.trains if self.everything else reach.trains
        self.trains = [timetable.trains[id] for id in ids if id in timetable.trains]
        self.old_trains = [old.timetable.trains[id] for id in reach.trains if id in old.timetable.trains]
        self.replaced = {
            train.replaces: replacements_of(train.replaces, self.withdrawals, timetable)
            for train in (*self.old_trains, *self.trains)
            if train.replaces is not None
        }
        rivals = {train.id for trains in self.replaced.values() for train in trains}
        self.days = self._days_of(reach.trains | rivals, reach.possessions)
        # The conflicts that each place in reach has from now on.
        self.conflicts: dict[Place, list[Conflict]] = defaultdict(list)

    def _days_of(self, trains: Iterable[str], possessions: Iterable[str] = ()) -> RunningDays:
        if self.everything:
            return self.timetable.days
        keys = [Key("trains", id) for id in trains] + [Key("possessions", id) for id in possessions]
        return days_of(keys, self.withdrawals, self.timetable)

    def findings(self) -> Findings:
        old, layout, reach = self.old, self.layout, self.reach
        calls, legs = rows_of(self.trains, self.days, layout, old.codes)
        changed = np.array([old.codes.trains[id] for id in reach.trains], np.int64)
        routes = [[layout.station_numbers[call.station] for call in train.calls] for train in self.old_trains]
        steps = np.array([step for route in routes for step in pairwise(route)], np.int64).reshape(-1, 2)
        left_stretches = layout.stretch_of[layout.sections_between(*steps.T)[1]].tolist()

        stations, touched = old.stations.with_rows(steps.ravel().tolist(), changed, calls)
        stations, whole = self._with_possessions(stations, self._station_of)
        edited = [layout.station_numbers[id] for id in reach.stations]
        self._check("station", stations, STATION_RULES, touched, whole.union(edited), changed)

        stretches, touched = old.stretches.with_rows(left_stretches, changed, legs)
        stretches, whole = self._with_possessions(stretches, self._stretch_of)
        # A station's crossing interval is a limit of the stretches that end there.
        whole.update(map(layout.stretch, reach.sections), *map(layout.stretches_at, edited))
        self._check("section", stretches, SECTION_RULES, touched, whole, changed)

        for id, replacements in self.replaced.items():
            self.conflicts["train", id] = list(replacement(id, replacements, self.days))
        for id in self.linked | self._coupled_on_edited_sections():
            self.conflicts["links", id] = list(merged(links(id, self.linkage.joins[id], self.timetable)))
        conflicts = {place: tuple(found) for place, found in self.conflicts.items()}
        return replace(
            old,
            timetable=self.timetable,
            layout=layout,
            stations=stations,
            stretches=stretches,
            withdrawals=self.withdrawals,
            linkage=self.linkage,
            conflicts=old.conflicts.updated(conflicts),
        )

    def _coupled_on_edited_sections(self) -> set[str]:
        """Whether they take the same track depends on how many there are."""
        stretches = {self.layout.stretch(id) for id in self.reach.sections}
        ids = self.old.codes.trains.by_number
        over_them = {ids[train] for train in self.old.stretches.at(stretches)["train"].tolist()}
        return {id for id in over_them if self.linkage.ties[id]}

    def _station_of(self, possession: Possession) -> int | None:
        return self.layout.station_numbers[possession.station] if possession.station else None

    def _stretch_of(self, possession: Possession) -> int | None:
        return self.layout.stretch(possession.section) if possession.section else None

    def _with_possessions(
        self, filing: Filing[T], place_of: Callable[[Possession], int | None]
    ) -> tuple[Filing[T], set[int]]:
        def placed(timetable: Timetable) -> Iterator[tuple[int, Possession]]:
            for id in self.reach.possessions:
                if id in timetable.possessions and (place := place_of(timetable.possessions[id])) is not None:
                    yield place, timetable.possessions[id]

        left = {place for place, _possession in placed(self.old.timetable)}
        added = [
            (place, (p, dates))
            for place, p in placed(self.timetable)
            if (dates := self.days.of_possession(p))
        ]
        places = left | {place for place, _possession in added}
        return filing.with_possessions(left, self.reach.possessions, added), places

    def _check(
        self,
        kind: PlaceKind,
        filing: Filing[T],
        rules: Sequence[Callable[[Scene[T]], Iterable[Conflict]]],
        touched: set[int],
        whole: set[int],
        changed: Ints,
    ) -> None:
        """Finds the conflicts of `changed` trains at the `touched` places, and all at the `whole` ones."""
        if not self.everything:
            self._keep_unaffected(kind, touched - whole, whole)
        for places in filing.batches(touched | whole):
            rows = filing.table.unpacked(filing.at(places))
            focus = np.ones(len(rows.train), bool)
            if not self.everything:
                place = self.layout.stretch_of[rows.section] if isinstance(rows, Legs) else rows.station
                focus = np.isin(rows.train, changed) | np.isin(place, list(whole))
            possessions = [possession for place in places for possession in filing.possessions[place]]
            works = Works.of(possessions, self.layout, self.old.codes)
            scene = Scene(self.timetable, self.layout, self.old.codes, kind, rows, works, focus)
            for conflict in merged(self._found(scene, rules)):
                self.conflicts[kind, conflict.place].append(conflict)

    def _found(
        self, scene: Scene[Any], rules: Sequence[Callable[[Scene[Any]], Iterable[Conflict]]]
    ) -> Iterable[Conflict]:
        ties = self.linkage.ties
        if ties and scene.kind == "station":
            scene = standing_together(scene, ties)
        found = (conflict for rule in rules for conflict in rule(scene))
        return between_strangers(found, ties, self.timetable) if ties else found

    def _keep_unaffected(self, kind: PlaceKind, partly: set[int], whole: set[int]) -> None:
        changed = self.reach.trains
        for number in partly | whole:
            for id in (
                [self.layout.station_ids[number]] if kind == "station" else self.layout.sections_of(number)
            ):
                if known := self.old.conflicts[kind, id]:
                    # All rules but capacity have at most two parties.
                    self.conflicts[kind, id] = [
                        conflict
                        for conflict in (() if number in whole else known)
                        if conflict.rule != "station_capacity"
                        and conflict.parties[0][0] not in changed
                        and conflict.parties[-1][0] not in changed
                    ]
