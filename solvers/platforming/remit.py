"""What a planner of tracks is asked to work on, and how far it may go."""

from collections.abc import Mapping, Set
from dataclasses import dataclass
from functools import reduce
from operator import or_
from typing import Annotated, Final

from msgspec import Meta, Struct
from msgspec.structs import replace

from solvers.contract import Problem, read_options
from timetables.checks import Conflict, Report
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Station, Train
from timetables.times import DAY
from timetables.timetable import Timetable

LONGEST_SHIFT: Final = 5
_RULES = ("station_track", "station_capacity", "track_length", "platform", "possession")


class Options(Struct, frozen=True, forbid_unknown_fields=True):
    stations: list[str] = []
    shift: Annotated[float, Meta(ge=0, le=LONGEST_SHIFT)] = LONGEST_SHIFT
    give_way: bool = True
    keep_tracks: bool = False


def is_over_tracks(conflict: Conflict) -> bool:
    return conflict.place_kind == "station" and (conflict.rule in _RULES or conflict.cause == "other_track")


@dataclass(frozen=True)
class Remit:
    # As the engineer left it.
    timetable: Timetable
    options: Options
    # The stations to work on, and how many more were asked for that list no tracks.
    stations: Mapping[str, Station]
    without_tracks: int
    # The ids of the trains that run on the dates asked for.
    trains: Set[str]

    @classmethod
    def of(cls, problem: Problem, timetable: Timetable) -> "Remit":
        if problem.scope.requests or problem.scope.trains:
            raise NitkaError(_("Tracks are assigned by station; give no requests or trains to lay."))
        # Another planner of this task may have options of its own besides.
        known = {name: value for name, value in problem.options.items() if name in Options.__struct_fields__}
        options = read_options(replace(problem, options=known), Options)
        for id in options.stations:
            if id not in timetable.stations:
                raise NitkaError(_("The timetable has no station with the id “{id}”.").format(id=id))
        asked = [s for s in timetable.stations.values() if not options.stations or s.id in options.stations]
        stations = {station.id: station for station in asked if station.tracks}
        lacking = sum(not station.tracks and not station.halt for station in asked)
        return cls(timetable, options, stations, lacking, _running(problem, timetable))

    @property
    def longest_shift(self) -> int:
        return round(self.options.shift * 60)

    def may_change(self, train: Train) -> bool:
        return not train.locked and train.id in self.trains

    def conflicts(self, report: Report) -> list[Conflict]:
        """Those that it is asked to remove."""
        return [
            conflict
            for conflict in report.conflicts
            if is_over_tracks(conflict)
            and conflict.place in self.stations
            and not self.trains.isdisjoint(conflict.trains)
        ]

    def against_shift(self, id: str, seconds: int) -> str | None:
        """Why the train may not run that much later than the engineer has it."""
        train, request = self.timetable.trains[id], self.timetable.requests.get(id)
        if abs(seconds) > self.longest_shift:
            return _("it is shifted by more than {minutes:g} min").format(minutes=self.options.shift)
        if any(call.pinned for call in train.calls) or (request and request.pins):
            return _("it is shifted, but has pinned times")
        leaves = train.calls[0].departs
        window = range(request.earliest, request.latest + 1) if request else ()
        if leaves in window and leaves + seconds not in window:
            return _("it is shifted out of the window of its request")
        return None


def _running(problem: Problem, timetable: Timetable) -> set[str]:
    days, dates = timetable.days, problem.scope.dates
    if dates is None:
        return {train.id for train in timetable.trains.values() if days.of_train(train)}
    wanted = reduce(or_, map(days.of_date, dates), 0)
    if dates and not wanted:
        raise NitkaError(_("{date} is outside the timetable's period.").format(date=dates[0]))
    return {
        train.id
        for train in timetable.trains.values()
        for day in range(train.calls[0].arrives // DAY, train.calls[-1].departs // DAY + 1)
        if days.later(days.of_train(train), day) & wanted
    }
