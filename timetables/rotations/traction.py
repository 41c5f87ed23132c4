"""The rules by which locomotives work, for those who plan rotations and those who check them."""

import datetime
import heapq
from collections.abc import Collection
from functools import cached_property
from itertools import pairwise

from timetables.i18n import gettext as _
from timetables.model import LocomotiveType, Section, Train
from timetables.timetable import Timetable


def trains_to_haul(timetable: Timetable, dates: Collection[datetime.date | None]) -> list[Train]:
    """Those that run on one of the dates, where None stands for any."""
    days, wanted = timetable.days, 0
    for date in dates:
        wanted |= days.of_date(date) if date else days.every_day
    return [train for train in timetable.trains.values() if days.of_train(train) & wanted]


def tractions(timetable: Timetable) -> dict[str, "Traction"]:
    return {id: Traction(timetable, each) for id, each in timetable.locomotive_types.items()}


class Traction:
    """One type of locomotive on one timetable."""

    def __init__(self, timetable: Timetable, type: LocomotiveType) -> None:
        self.timetable, self.type = timetable, type
        self._sections = None if type.sections is None else frozenset(type.sections)
        self._light_times: dict[str, dict[str, int]] = {}

    def refusal(self, train: Train) -> str | None:
        """Why it may not haul the train, as a clause."""
        network, type = self.timetable.network, self.type
        if type.categories is not None and train.category not in type.categories:
            category = self.timetable.categories[train.category].name
            return _("{type} may not haul the category {category}").format(type=type.name, category=category)
        if self._sections is not None:
            for ends in pairwise(call.station for call in train.calls):
                if network.between[ends].id not in self._sections:
                    section = network.section_name(network.between[ends])
                    return _("{type} may not work {section}").format(type=type.name, section=section)
        return None

    def turnaround(self, station: str) -> int:
        return (self.type.turnarounds or {}).get(station, self.type.turnaround)

    def ready(self, train: Train) -> int:
        """When it can leave the train's last station. Never at once, or a cycle could need no locomotive."""
        last = train.calls[-1]
        return max(last.arrives + self.turnaround(last.station), train.calls[0].departs + 1)

    def transfer(self, origin: str, destination: str) -> int | None:
        """Seconds from being ready at one station to being ready at another. None if it cannot get there."""
        if origin == destination:
            return 0
        seconds = self.light_times(origin).get(destination)
        return None if seconds is None else seconds + self.turnaround(destination)

    def light_times(self, origin: str) -> dict[str, int]:
        """The seconds to each station that it can reach light, by the quickest way that it may take."""
        if origin not in self._light_times:
            found = self._light_times[origin] = {}
            queue = [(0, origin)]
            while queue:
                time, station = heapq.heappop(queue)
                if station not in found:
                    found[station] = time
                    for other, seconds in self._light_ways.get(station, ()):
                        if other not in found:
                            heapq.heappush(queue, (time + seconds, other))
        return self._light_times[origin]

    @cached_property
    def _light_ways(self) -> dict[str, list[tuple[str, int]]]:
        ways: dict[str, list[tuple[str, int]]] = {}
        for section in self.timetable.sections.values():
            may_work = self._sections is None or section.id in self._sections
            if may_work and (seconds := self._light_time(section)) is not None:
                for end in (section.from_, section.to):
                    ways.setdefault(end, []).append((section.other_end(end), seconds))
        return ways

    def _light_time(self, section: Section) -> int | None:
        if self.type.light_speed is None:
            return None
        if section.length is None:
            return self._quickest_runs.get(section.id)
        return round(section.length * 3.6 / self.type.light_speed)

    @cached_property
    def _quickest_runs(self) -> dict[str, int]:
        """Over a section of unknown length it takes as long as the quickest train."""
        between = self.timetable.network.between
        quickest: dict[str, int] = {}
        for train in self.timetable.trains.values():
            for call, following in pairwise(train.calls):
                id, seconds = between[call.station, following.station].id, following.arrives - call.departs
                quickest[id] = min(seconds, quickest.get(id, seconds))
        return quickest
