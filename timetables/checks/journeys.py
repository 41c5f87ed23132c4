"""The parties of a conflict, as its sentence tells of them."""

from typing import Any

from timetables.checks.conflict import Conflict
from timetables.checks.together import end_of_stretch
from timetables.model import Call
from timetables.times import DAY
from timetables.timetable import Timetable

# A message, the time that it gives first (the dates are those of that moment), and its own placeholders.
Wording = tuple[str, int, dict[str, Any]]


class Journey:
    """One party of a conflict, with its times as the first party counts them."""

    def __init__(self, conflict: Conflict, party: int, timetable: Timetable) -> None:
        train, _station, _visit, day = conflict.parties[party]
        self.train = timetable.trains[train]
        self.index = conflict.calls[party]
        self.call = self.train.calls[self.index]
        self.offset = day * DAY
        self._timetable = timetable
        self.leaves_as = self.train.number_at(self.index)
        # At a station it is known by the number that it came with.
        came = conflict.place_kind == "station" and self.index > 0
        self.number = self.train.number_at(self.index - 1) if came else self.leaves_as

    @property
    def arrives(self) -> int:
        return self.call.arrives + self.offset

    @property
    def departs(self) -> int:
        return self.call.departs + self.offset

    def name(self, call: Call) -> str:
        return self._timetable.stations[call.station].name

    def exit(self, *, of_stretch: bool = False) -> tuple[str, int]:
        """Where and when it leaves the section, or the whole stretch."""
        index = end_of_stretch(self.train, self.index, self._timetable) if of_stretch else self.index + 1
        call = self.train.calls[index]
        return self.name(call), call.arrives + self.offset
