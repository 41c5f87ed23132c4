"""The journeys that a possession hits: the checker's own rules, run also on journeys that were withdrawn."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from operator import or_
from typing import Any, Literal

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from timetables.calendars import Dates
from timetables.changes import Change
from timetables.checks.conflict import Conflict
from timetables.checks.report import Report
from timetables.checks.rules import sections, stations
from timetables.checks.rules.capacity import station_capacity
from timetables.checks.scene import DatedPossession, Scene, Works
from timetables.checks.tables import Calls, Codes, Legs, tabulate
from timetables.checks.together import standing_together
from timetables.checks.views import PlaceKind
from timetables.model import Possession, Train
from timetables.times import DAY, Time
from timetables.validation import validate

State = Literal["runs", "replaced", "cancelled"]


class Hit(Struct, frozen=True):
    """The journeys of one train that meet a possession at one time, and that fared alike."""

    train: str
    # When it first runs into the possession, counted from the start of the journey's date.
    time: Time
    dates: list[datetime.date]
    state: State
    # The train that replaces it on these dates.
    replacement: str | None = None


def hits(report: Report) -> dict[str, list[Hit]]:
    """By the id of each possession of the timetable."""
    timetable = report.timetable
    return _hits(report, [(p, timetable.days.of_possession(p)) for p in timetable.possessions.values()])


def would_hit(
    report: Report, possessions: Sequence[Possession], dates: Iterable[datetime.date]
) -> dict[str, list[Hit]]:
    """The same for possessions that are only being tried, each starting on these dates."""
    timetable = report.timetable
    tried = [replace(possession, calendar=None) for possession in possessions]
    changes = [Change("possessions", each.id, None, each) for each in tried]
    validate(timetable.with_changes(changes), changes)
    on_dates = reduce(or_, map(timetable.days.of_date, dates), 0)
    return _hits(report, [(each, on_dates) for each in tried])


def _hits(report: Report, dated: Sequence[DatedPossession]) -> dict[str, list[Hit]]:
    timetable, days = report.timetable, report.timetable.days
    near = {p.station or timetable.sections[p.section or ""].from_ for p, dates in dated if dates}
    trains = [t for t in timetable.trains.values() if any(call.station in near for call in t.calls)]
    running = _Traffic(report, {train.id: days.of_train(train) for train in trains})
    withdrawn = _Traffic(report, {t.id: days.of_calendar(t.calendar) & ~days.of_train(t) for t in trains})
    replacements = defaultdict(list)
    for train in timetable.trains.values():
        replacements[train.replaces].append(train)

    def fates(train: Train, dates: Dates) -> Iterator[tuple[State, str | None, Dates]]:
        yield "runs", None, dates & days.of_train(train)
        dates &= ~days.of_train(train)
        for other in replacements.get(train.id, ()):
            yield "replaced", other.id, dates & days.of_calendar(other.calendar)
            dates &= ~days.of_calendar(other.calendar)
        yield "cancelled", None, dates

    def of_one(works: DatedPossession) -> Iterator[Hit]:
        for id, time, dates in _first_meetings([*running.hit(works), *withdrawn.hit(works, runs=False)]):
            for state, by, some in fates(timetable.trains[id], dates):
                if some:
                    yield Hit(id, Time(time), list(days.listed(some)), state, by)

    return {works[0].id: list(of_one(works)) if works[1] else [] for works in dated}


# A train, a time of its own service day, and its dates.
_Meeting = tuple[str, int, Dates]


def _first_meetings(meetings: Iterable[_Meeting]) -> Iterator[_Meeting]:
    """A journey that runs into the possession twice counts once."""
    counted: dict[str, Dates] = defaultdict(int)
    first: dict[tuple[str, int], Dates] = defaultdict(int)
    for train, time, dates in sorted(meetings, key=lambda meeting: (meeting[1], meeting[0])):
        first[train, time] |= dates & ~counted[train]
        counted[train] |= dates
    return ((train, time, dates) for (train, time), dates in first.items())


class _Traffic:
    """Some trains, each on some of its dates."""

    def __init__(self, report: Report, dates: dict[str, Dates]) -> None:
        self.report, self.codes = report, Codes()
        trains = [report.timetable.trains[id] for id, some in dates.items() if some]
        self.tables = None
        if trains:
            calls, legs = tabulate(trains, [dates[train.id] for train in trains], report.layout, self.codes)
            self.tables = calls.packed(), legs.packed()

    def hit(self, works: DatedPossession, *, runs: bool = True) -> Iterator[_Meeting]:
        """Only journeys that run can stand together with others, or crowd a station."""
        if self.tables is None:
            return
        (calls, legs), layout, possession = self.tables, self.report.layout, works[0]
        if possession.section:
            rows = Legs.unpacked(legs[legs["section"] == layout.section_numbers[possession.section]])
            on_line = self._scene("section", rows, [works])
            found = [*sections.possession(on_line), *(c for c in sections.running_time(on_line) if c.cause)]
            yield from ((each.trains[0], each.start, each.dates) for each in found)
            return
        here = Calls.unpacked(calls[calls["station"] == layout.station_numbers[possession.station or ""]])
        scene = self._scene("station", here, [works])
        if runs:
            scene = standing_together(scene, self.report.linkage.ties)
        yield from ((each.trains[0], each.start, each.dates) for each in stations.possession(scene))
        if runs and possession.track is not None:
            crowded = self._scene("station", here, [works, *self._neighbours(possession)])
            for each in station_capacity(standing_together(crowded, self.report.linkage.ties)):
                if possession.id in each.possessions:
                    yield from self._without_a_track(each)

    def _scene(self, kind: PlaceKind, rows: Any, dated: Sequence[DatedPossession]) -> Scene[Any]:
        timetable, layout = self.report.timetable, self.report.layout
        works = Works.of(dated, layout, self.codes)
        return Scene(timetable, layout, self.codes, kind, rows, works, np.ones(len(rows.train), bool))

    def _neighbours(self, possession: Possession) -> Iterator[DatedPossession]:
        timetable = self.report.timetable
        for other in timetable.possessions.values():
            beside = other.station == possession.station and other.id != possession.id
            if beside and (dates := timetable.days.of_possession(other)):
                yield other, dates

    def _without_a_track(self, crowd: Conflict) -> Iterator[_Meeting]:
        timetable = self.report.timetable
        for (train, _station, _visit, day), call in zip(crowd.parties, crowd.calls, strict=True):
            if timetable.trains[train].calls[call].track is None:
                yield train, crowd.start - day * DAY, timetable.days.later(crowd.dates, day)
