"""The calls at a station, in the groups that must have one track."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from solvers.platforming.remit import Remit
from timetables.calendars import Dates
from timetables.checks import Report
from timetables.checks.stands import Stands
from timetables.checks.ties import Mate
from timetables.model import Call, Station, Track

# A train's id, and the position of one of its calls.
CallKey = tuple[str, int]


class Hold(NamedTuple):
    """How one call takes up its track on some of its dates."""

    train: str
    dates: Dates
    start: int
    # It is out of the way of works when it is `gone`, and of the next train at the `end`.
    gone: int
    end: int
    leader: Mate


@dataclass(eq=False)
class Stay:
    """A call, with those that it is coupled to or turns round with on any date."""

    calls: dict[CallKey, Call] = field(default_factory=dict)
    holds: list[Hold] = field(default_factory=list)
    # The calls that may get another track, each with the one that the engineer gave it.
    open: dict[CallKey, str | None] = field(default_factory=dict)
    # The tracks that its calls name. More than one is a conflict.
    named: set[str] = field(default_factory=set)
    length: float = 0
    needs_platform: bool = False
    # The tracks that are closed to it on some date, and those that it could take if they were free.
    closed: set[str] = field(default_factory=set)
    allowed: list[str] = field(default_factory=list)
    # Those that are there at the same time on some date. A dict keeps their order the same on every run.
    rivals: dict["Stay", None] = field(default_factory=dict)

    @property
    def first(self) -> CallKey:
        return next(iter(self.calls))

    @property
    def trains(self) -> list[str]:
        return list(dict.fromkeys(id for id, _index in self.calls))

    def fits(self, track: Track) -> bool:
        is_long_enough = track.length is None or self.length <= track.length
        return is_long_enough and (track.platform or not self.needs_platform)

    def moves(self, track: str) -> int:
        """How many of the engineer's choices it would undo on this track."""
        return sum(chosen not in (None, track) for chosen in self.open.values())


def calls_by_station(remit: Remit) -> dict[str, list[CallKey]]:
    found: dict[str, list[CallKey]] = {id: [] for id in remit.stations}
    for train in remit.timetable.trains.values():
        for index, call in enumerate(train.calls):
            if call.station in found:
                found[call.station].append((train.id, index))
    return found


def stays_at(station: Station, keys: Sequence[CallKey], report: Report, remit: Remit) -> list[Stay]:
    """As they are in the report's timetable, and as yet without their rivals and tracks."""
    timetable, stands = report.timetable, Stands.of_report(report)
    stays = []
    for group in _groups(keys, report):
        stay = Stay()
        for id, index in group:
            train = timetable.trains[id]
            call = stay.calls[id, index] = train.calls[index]
            if call.track is not None:
                stay.named.add(call.track)
            if remit.may_change(train):
                stay.open[id, index] = remit.timetable.trains[id].calls[index].track
            if call.dwell is not None and not call.technical:
                stay.needs_platform |= timetable.categories[train.category].kind in ("passenger", "suburban")
            for stand in stands.at(train, index, timetable.days.of_train(train)):
                gone = max(stand.departure, call.arrives + 1)
                end = stand.departure + max(station.interval("track_interval", stand.towards), 1)
                stay.holds.append(Hold(id, stand.dates, call.arrives, gone, end, stand.leader))
                if train.stops_at(index):
                    stay.length = max(stay.length, stand.length or 0)
        if stay.holds:
            stays.append(stay)
    return stays


def _groups(keys: Sequence[CallKey], report: Report) -> Iterator[list[CallKey]]:
    """In each, a call that arrives comes before one that starts here."""
    seen: set[CallKey] = set()
    for key in keys:
        if key not in seen:
            group = [key]
            for id, index in group:
                ties = report.linkage.ties[id]
                mates = ties.at_station.get(index, ()) if ties else ()
                group += sorted({(other, call) for other, call, _days in mates}.difference(group))
            seen.update(group)
            yield sorted(group, key=lambda each: each[1] == 0)
