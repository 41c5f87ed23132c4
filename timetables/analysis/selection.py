"""The part of a timetable that is analysed: a line, a district and a date, each of which may be left open."""

import datetime
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Section, Train
from timetables.timetable import Timetable


class Selection:
    def __init__(
        self,
        timetable: Timetable,
        line: str | None = None,
        district: str | None = None,
        date: datetime.date | None = None,
    ) -> None:
        self.timetable, self.line, self.district, self.date = timetable, line, district, date
        if line and line not in timetable.lines:
            raise NitkaError(_("There is no line “{name}”.").format(name=line[:200]))
        if district and all(each.district != district for each in timetable.stations.values()):
            raise NitkaError(_("There is no district “{name}”.").format(name=district[:200]))
        if date and not timetable.days.of_date(date):
            raise NitkaError(_("{date} is outside the timetable's period.").format(date=date))

    @cached_property
    def sections(self) -> dict[str, Section]:
        """In the line's order. A section belongs to the districts of both its ends."""
        timetable = self.timetable
        found = list(timetable.sections.values())
        if self.line:
            pairs = pairwise(timetable.lines[self.line].stations)
            found = [each for pair in pairs if (each := timetable.network.between.get(pair))]
        return {
            each.id: each
            for each in found
            if self._is_in_district(each.from_) or self._is_in_district(each.to)
        }

    @cached_property
    def stations(self) -> set[str]:
        ends = (id for section in self.sections.values() for id in (section.from_, section.to))
        return set(filter(self._is_in_district, ends))

    def trains(self) -> Iterator[Train]:
        """Those that use one of its sections: with its date as their service date, or else all."""
        days, between = self.timetable.days, self.timetable.network.between
        wanted = days.of_date(self.date) if self.date else None
        for train in self.timetable.trains.values():
            if wanted is None or days.of_train(train) & wanted:
                pairs = pairwise(call.station for call in train.calls)
                if any(between[pair].id in self.sections for pair in pairs):
                    yield train

    @cached_property
    def day(self) -> datetime.date | None:
        """For what needs one day: its date, or else the first with the most trains. None with no period."""
        days = self.timetable.days
        if self.date or days.period is None:
            return self.date
        first = days.period.first
        counts: Counter[datetime.date] = Counter()
        for dates, trains in Counter(map(days.of_train, self.trains())).items():
            counts.update(dict.fromkeys(days.listed(dates), trains))
        # Not the very first date, on which the trains of the night before are missing.
        return max(counts, key=lambda date: (counts[date], date != first, -date.toordinal()), default=first)

    def _is_in_district(self, station: str) -> bool:
        return not self.district or self.timetable.stations[station].district == self.district
