"""The timetable as the planner has changed it so far, with the checker's report."""

from collections.abc import Iterable

from msgspec.structs import replace

from solvers.platforming.occupation import Occupation
from timetables.changes import Change
from timetables.checks import Report
from timetables.model import Call, Train


def with_trains(report: Report, trains: Iterable[Train]) -> Report:
    timetable = report.timetable
    changes = [Change("trains", train.id, timetable.trains[train.id], train) for train in trains]
    return report.after(timetable.with_changes(changes), changes) if changes else report


def with_tracks(report: Report, occupations: Iterable[Occupation]) -> Report:
    trains = report.timetable.trains
    calls: dict[str, list[Call]] = {}
    for occupation in occupations:
        for (id, index), track in occupation.new_tracks():
            if id not in calls:
                calls[id] = list(trains[id].calls)
            calls[id][index] = replace(calls[id][index], track=track)
    return with_trains(report, [replace(trains[id], calls=tuple(each)) for id, each in calls.items()])
