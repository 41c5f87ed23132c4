"""An imported timetable's dates, in the period and the calendars of the existing one."""

from msgspec.structs import replace

from timetables.calendar_fitting import CalendarFitter
from timetables.calendars import Dates, RunningDays, days_later
from timetables.formats.absorbing.ids import free_id
from timetables.model import Calendar
from timetables.timetable import Timetable


class Dating:
    def __init__(self, base: Timetable, incoming: Timetable) -> None:
        self.days, self._base, self._theirs = base.days, base.calendars, incoming
        ours, theirs = base.header.period, incoming.header.period
        self._shift = (theirs.first - ours.first).days if ours and theirs else None
        self._fitter = CalendarFitter(ours.first, self.days.every_day) if ours else None
        self.calendars: dict[str, Calendar] = dict(base.calendars)
        self._known: dict[Dates, str] = {}
        for id in base.calendars:
            self._known.setdefault(self.days.of_calendar(id), id)
        # The dates that the file says anything about.
        self.covered = self.dates_of(None)

    def dates_of(self, calendar: str | None) -> Dates:
        """Those of one of the file's calendars that lie in the period."""
        if self._shift is None:
            return self.days.every_day
        return days_later(self._theirs.days.of_calendar(calendar), self._shift) & self.days.every_day

    def loses_dates(self, calendar: str | None) -> bool:
        own = self._theirs.days.of_calendar(calendar)
        return self._shift is not None and self.dates_of(calendar).bit_count() < own.bit_count()

    def calendar(self, dates: Dates, *wanted: str | None) -> str | None:
        """One with just these dates: the first of `wanted` that has them, a known one, or a new one."""
        for id in wanted:
            if (id is None or id in self.calendars) and self._held_by(self.calendars.get(id or "")) == dates:
                return id
        theirs = self._theirs.calendars.get(wanted[-1] or "") if wanted else None
        if dates not in self._known:
            assert self._fitter  # Without a period, everything has every date and no calendar.
            id = free_id(theirs.id if theirs else "imported", self.calendars)
            fits = theirs and self._held_by(theirs) == dates
            self.calendars[id] = (
                replace(theirs, id=id) if theirs and fits else self._fitter.calendar(id, dates)
            )
            self._known[dates] = id
        return self._known[dates]

    def _held_by(self, calendar: Calendar | None) -> Dates:
        if calendar is None:
            return self.days.every_day
        if self._base.get(calendar.id) is calendar:
            return self.days.of_calendar(calendar.id)
        return RunningDays(self.days.period, {calendar.id: calendar}, {}, {}).of_calendar(calendar.id)
