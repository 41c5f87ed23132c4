"""Where a replacement loses time, and to what, read off the repaired timetable."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from solvers.repairs.passages import Passage, Passages
from timetables.calendars import Dates
from timetables.model import Possession, Train
from timetables.times import DAY
from timetables.timetable import Timetable

# A train that leaves this soon after the way is clear has waited for it.
_SOON = 600
# With no free track further on, a train may be held this many sections short of another train.
_SECTIONS_AHEAD = 4


@dataclass(frozen=True)
class Hold:
    """Seconds lost at the `call`, or on the section after it."""

    call: int
    seconds: int
    on_section: bool = False


def holds(old: Train, new: Train) -> list[Hold]:
    """The longest first."""
    late = [
        (now.arrives - was.arrives, now.departs - was.departs)
        for was, now in zip(old.calls, new.calls, strict=True)
    ]
    late[0] = 0, late[0][1]
    found = []
    for index, ((came, left), (reached, _left)) in enumerate(pairwise(late)):
        found += [Hold(index, left - came), Hold(index, reached - left, on_section=True)]
    return sorted((hold for hold in found if hold.seconds > 0), key=lambda hold: -hold.seconds)


class Obstacles:
    def __init__(self, repaired: Timetable) -> None:
        self._timetable = repaired
        self.passages = Passages(repaired)

    def mostly_for(self, hold: Hold, train: Train, date: Dates) -> Possession | Passage | None:
        """The late train that it turns round from, or a closure, if that explains over half of the hold."""
        if hold.on_section:
            return None
        call = train.calls[hold.call]
        halfway = call.departs - hold.seconds // 2
        if hold.call == 0:
            for other in self.passages.at_station(call.station, date, call.departs - DAY // 2, call.departs):
                link = other.train.turns_into
                is_last = other.call == len(other.train.calls) - 1
                if (
                    link
                    and is_last
                    and link.train in (train.id, train.replaces)
                    and other.end + link.least > halfway
                ):
                    return other
        for index, possession, since_end in self._possessions_ahead(hold, train, date):
            lasts, before_end = possession.end - possession.start, hold.seconds - since_end
            runs = train.calls[index + 1].arrives - train.calls[index].departs
            if since_end < before_end < lasts + runs:
                return possession
        return None

    def behind(self, hold: Hold, train: Train, date: Dates) -> Possession | Passage | None:
        """What it would have run into, had it not been held."""
        met = list(self._possessions_ahead(hold, train, date))
        for index, possession, since_end in met:
            if index == hold.call or since_end <= _SOON:
                return possession
        ahead = range(hold.call, min(hold.call + _SECTIONS_AHEAD, len(train.calls) - 1))
        trains = (found for index in ahead if (found := self._train_before(index, hold, train, date)))
        if (first := next(trains, None)) and (not met or first.station in _ends(train, hold.call)):
            return first
        return met[0][1] if met else None

    def on_old_track(self, old: Train, new: Train, date: Dates) -> tuple[str, Passage] | None:
        """A station where another train now stands on the track that this one had."""
        for was, now in zip(old.calls, new.calls, strict=True):
            if was.track not in (None, now.track):
                spare = self._timetable.stations[was.station].track_interval
                for other in self.passages.at_station(
                    was.station, date, was.arrives - spare, was.departs + spare
                ):
                    if other.train is not new and other.train.calls[other.call].track == was.track:
                        return was.station, other
        return None

    def _possessions_ahead(
        self, hold: Hold, train: Train, date: Dates
    ) -> Iterator[tuple[int, Possession, int]]:
        """Each with the call before it, and how long after its end the train comes."""
        calls, between = train.calls, self._timetable.network.between
        start = calls[hold.call].departs - hold.seconds
        in_force = list(self.passages.possessions(date, start, calls[-1].arrives))
        for index in range(hold.call, len(calls) - 1):
            call, onward = calls[index], calls[index + 1]
            for possession, shift in in_force:
                if possession.section == between[call.station, onward.station].id:
                    comes, goes = call.departs, onward.arrives
                elif possession.station == onward.station:
                    comes, goes = onward.arrives, onward.departs
                elif index == 0 and possession.station == call.station:
                    comes, goes = call.arrives, call.departs
                else:
                    continue
                begins, ends = possession.start + shift, possession.end + shift
                if possession.extra_time is not None:
                    if hold.on_section and index == hold.call and comes < ends and goes > begins:
                        yield index, possession, 0
                elif comes - hold.seconds < ends <= comes:
                    yield index, possession, comes - ends

    def _train_before(self, index: int, hold: Hold, train: Train, date: Dates) -> Passage | None:
        """The last on this section's track before it."""
        entry, track = train.calls[index].departs, self.passages.section_track(train, index)
        section = self._timetable.network.between[_ends(train, index)]
        before = [
            other
            for other in self.passages.on_section(section.id, date, entry - hold.seconds - _SOON, entry)
            if other.train is not train and self.passages.section_track(other.train, other.call) == track
        ]
        return max(before, key=lambda other: other.start, default=None)


def _ends(train: Train, index: int) -> tuple[str, str]:
    return train.calls[index].station, train.calls[index + 1].station
