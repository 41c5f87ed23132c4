"""`turnround`, `coupling` and `connection`: whether linked journeys fit each other."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from timetables.calendars import Dates
from timetables.checks.conflict import Cause, Conflict
from timetables.checks.joins import Join, serves_passengers
from timetables.checks.ties import Mate
from timetables.model import Call, Section
from timetables.times import DAY
from timetables.timetable import Timetable


def links(id: str, joins: Sequence[Join], timetable: Timetable) -> Iterator[Conflict]:
    """The conflicts filed under this train. Of two linked trains, that is the one with the smaller id."""
    for join in joins:
        if id == min(join.train, join.other):
            yield from _RULES[join.rule](_Pair(join, timetable))
    turning = [join for join in joins if join.rule == "turnround" and join.other == id and join.fits]
    for one, other in combinations(turning, 2):
        yield from _both_turning(_Pair(one, timetable), _Pair(other, timetable))


class _Pair:
    """The two journeys of a join. Times count from the service day of the one that has the link."""

    def __init__(self, join: Join, timetable: Timetable) -> None:
        self.join, self.timetable = join, timetable
        self.train, self.other = timetable.trains[join.train], timetable.trains[join.other]
        self.offset = join.days * DAY

    def calls(self, step: int = 0) -> tuple[Call, Call]:
        return self.train.calls[self.join.call + step], self.other.calls[self.join.other_call + step]

    def conflict(
        self,
        cause: Cause,
        *,
        step: int = 0,
        section: Section | None = None,
        shortfall: int | None = None,
        estimated: bool = False,
        third: tuple[Mate, Dates] | None = None,
    ) -> Conflict:
        """Marked on the train that has the link: at its call, or `step` calls later, or on a section."""
        join, trains = self.join, self.timetable.trains
        own: Mate = (join.train, join.call + step, 0)
        mates = [own, (join.other, join.other_call + step, join.days), *([third[0]] if third else [])]
        mates.sort()
        days, call = mates[0][2], self.train.calls[own[1]]
        start = call.departs if section else call.arrives
        end = self.train.calls[own[1] + 1].arrives if section else start + (shortfall or 0)
        parties = []
        for id, index, day in mates:
            *earlier, here = (each.station for each in trains[id].calls[: index + 1])
            parties.append((id, here, earlier.count(here), day - days))
        return Conflict(
            rule=join.rule,
            place_kind="section" if section else "station",
            place=section.id if section else call.station,
            severity="warning" if estimated else "error",
            parties=tuple(parties),
            calls=tuple(index for _id, index, _day in mates),
            dates=self.timetable.days.later(third[1] if third else join.dates, days),
            time=(end if cause == "arrives_apart" else start) - days * DAY,
            start=start - days * DAY,
            end=end - days * DAY,
            shortfall=shortfall,
            needed=join.least,
            behind=mates.index(own),
            cause=cause,
        )


def _too_soon(pair: _Pair) -> Iterator[Conflict]:
    call, other = pair.calls()
    if (shortfall := call.arrives + pair.join.least - other.departs - pair.offset) > 0:
        yield pair.conflict("", shortfall=shortfall, estimated=call.estimated or other.estimated)


def _other_track(pair: _Pair, step: int = 0) -> Iterator[Conflict]:
    call, other = pair.calls(step)
    if call.track and other.track and call.track != other.track:
        yield pair.conflict("other_track", step=step)


def _turnround(pair: _Pair) -> Iterator[Conflict]:
    if pair.join.fits:
        yield from _too_soon(pair)
        yield from _other_track(pair)
    else:
        yield pair.conflict("elsewhere")


def _both_turning(one: _Pair, other: _Pair) -> Iterator[Conflict]:
    first, second = sorted((one, other), key=lambda pair: pair.calls()[0].arrives - pair.offset)
    days = second.join.days - first.join.days
    if dates := second.join.dates & one.timetable.days.later(first.join.dates, -days):
        yield second.conflict("turned_twice", third=((first.join.train, first.join.call, days), dates))


def _coupling(pair: _Pair) -> Iterator[Conflict]:
    here, there = pair.train.calls[pair.join.call : pair.join.call + 2]
    section = pair.timetable.network.between[here.station, there.station]
    if not pair.join.fits:
        yield pair.conflict("elsewhere", section=section)
        return
    other_here, other_there = pair.calls()[1], pair.calls(1)[1]
    if apart := abs(other_here.departs + pair.offset - here.departs):
        estimated = here.estimated or other_here.estimated
        yield pair.conflict("", section=section, shortfall=apart, estimated=estimated)
    if apart_there := abs(other_there.arrives + pair.offset - there.arrives):
        estimated = there.estimated or other_there.estimated
        yield pair.conflict("arrives_apart", section=section, shortfall=apart_there, estimated=estimated)
    usual = section.default_track(forward=section.from_ == here.station)
    if (here.section_track or usual) != (other_here.section_track or usual):
        yield pair.conflict("other_track", section=section)
    yield from _other_track(pair)
    yield from _other_track(pair, 1)


def _connection(pair: _Pair) -> Iterator[Conflict]:
    if not pair.join.call or not serves_passengers(pair.train, pair.join.call):
        yield pair.conflict("sets_nobody_down")
    elif pair.join.fits:
        yield from _too_soon(pair)
    else:
        yield pair.conflict("elsewhere")


_RULES = {"turnround": _turnround, "coupling": _coupling, "connection": _connection}
