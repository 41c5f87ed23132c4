"""Why a journey was changed, in the railway's words."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from solvers.contract import Cause
from solvers.repairs.holds import Hold, Obstacles, holds
from solvers.repairs.journeys import Alteration
from solvers.repairs.passages import Passage
from timetables.calendars import Dates
from timetables.checks import Conflict, Report
from timetables.i18n import gettext as _
from timetables.model import Possession, Train
from timetables.times import DAY, format_clock, format_duration
from timetables.timetable import Timetable

_MOST_HOLDS = 2
# A second hold is told only if it is at least this share of the first.
_WORTH_TELLING = 0.25


class Causes:
    def __init__(self, before: Report, repaired: Timetable, given: Sequence[Cause]) -> None:
        self._before, self._repaired, self._obstacles = before, repaired, Obstacles(repaired)
        self._given: dict[str, list[Cause]] = defaultdict(list)
        for cause in given:
            self._given[cause.id].append(cause)
        self._conflicts: dict[str, list[tuple[Conflict, int]]] = defaultdict(list)
        for conflict in sorted(before.conflicts, key=lambda each: (not each.possessions, each.time)):
            for id, _station, _visit, day in conflict.parties:
                self._conflicts[id].append((conflict, day))

    def of(self, altered: Alteration) -> str:
        """As on the first of its dates."""
        date, new = altered.dates & -altered.dates, altered.new
        told = list(dict.fromkeys(self._held(altered, new, date))) if new else []
        return "; ".join(told) or self._not_held(altered, date)

    def _held(self, altered: Alteration, new: Train, date: Dates) -> Iterator[str]:
        found = holds(altered.old, new)
        for hold in found[:_MOST_HOLDS]:
            if hold.seconds >= found[0].seconds * _WORTH_TELLING:
                # A planner blames the last thing in the way, which may be only a small part of the wait.
                main = self._obstacles.mostly_for(hold, new, date)
                station = new.calls[hold.call].station
                if isinstance(main, Passage):
                    yield _("waits {time} at {station} for {other}, which turns round as this train").format(
                        time=format_duration(hold.seconds),
                        station=self._repaired.network.station_name(station),
                        other=main.train.number,
                    )
                else:
                    named = main or self._named(altered, station)
                    yield self._hold(hold, new, named or self._obstacles.behind(hold, new, date))

    def _named(self, altered: Alteration, station: str | None = None) -> Possession | Train | None:
        """What the planner blames, there or anywhere."""
        for cause in self._given[altered.id]:
            if station is None or cause.station in (None, station):
                possession = self._repaired.possessions.get(cause.possession or "")
                if named := possession or self._repaired.trains.get(cause.train or ""):
                    return named
        return None

    def _hold(self, hold: Hold, train: Train, obstacle: Possession | Passage | Train | None) -> str:
        call, network = train.calls[hold.call], self._repaired.network
        section = network.between[call.station, train.calls[hold.call + 1].station]
        fields = {"station": network.station_name(call.station), "section": network.section_name(section)}
        if isinstance(obstacle, Possession):
            fields["possession"] = self._possession(obstacle)
            if obstacle.extra_time is not None:
                message = _("loses {time} under the speed restriction {possession}")
            elif hold.on_section:
                message = _("loses {time} on {section} because of the possession {possession}")
            else:
                message = _("waits {time} at {station} for the possession {possession}")
        elif obstacle is None:
            message = (
                _("loses {time} on {section}")
                if hold.on_section
                else _("waits {time} at {station} for a free path")
            )
        else:
            fields["other"] = (obstacle if isinstance(obstacle, Train) else obstacle.train).number
            if hold.on_section:
                message = _("loses {time} on {section} because of {other}")
            elif isinstance(obstacle, Passage) and _was_ahead(obstacle, train, hold.call):
                message = _("waits {time} at {station} to follow {other}")
            else:
                message = _("gives way to {other} at {station} for {time}")
        return message.format(time=format_duration(hold.seconds), **fields)

    def _not_held(self, altered: Alteration, date: Dates) -> str:
        """It is cancelled, or only changes tracks."""
        days, named = self._repaired.days, self._named(altered)
        had = (c for c, day in self._conflicts[altered.old.id] if days.later(c.dates, day) & date)
        if conflict := next(had, None):
            others = [id for id in conflict.trains if id != altered.old.id]
            if conflict.possessions:
                named = self._repaired.possessions[conflict.possessions[0]]
            elif others:
                return _("conflicted with {other}").format(other=self._repaired.trains[others[0]].number)
            else:
                return self._before.describe(conflict).message
        if isinstance(named, Possession):
            message = (
                _("would run into the possession {possession}")
                if named.extra_time is None
                else _("meets the speed restriction {possession}")
            )
            return message.format(possession=self._possession(named))
        if altered.new and (taken := self._obstacles.on_old_track(altered.old, altered.new, date)):
            return _("leaves its track at {station} to {other}").format(
                station=self._repaired.network.station_name(taken[0]), other=taken[1].train.number
            )
        if named:
            return _("makes room for {other}").format(other=named.number)
        return _("makes room for delayed trains")

    def _possession(self, possession: Possession) -> str:
        network = self._repaired.network
        place = (
            network.section_name(self._repaired.sections[possession.section])
            if possession.section
            else network.station_name(possession.station or "")
        )
        if possession.track is not None:
            place = _("{place}, track {track},").format(place=place, track=possession.track)
        return f"{place} {format_clock(possession.start)}–{format_clock(possession.end)}"


def _was_ahead(other: Passage, train: Train, index: int) -> bool:
    """It goes the same way, and did not overtake here."""
    call = train.calls[index]
    came = other.train.calls[other.call].arrives + other.days * DAY
    return other.station == call.station and came <= call.arrives
