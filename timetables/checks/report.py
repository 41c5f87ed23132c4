"""The conflicts of one version of a timetable."""

import datetime
from collections.abc import Iterable, Mapping, Sequence

from timetables.calendars import Dates, days_later
from timetables.changes import Change
from timetables.checks.conflict import Conflict
from timetables.checks.describe import describe
from timetables.checks.findings import Findings
from timetables.checks.layout import Layout
from timetables.checks.linkage import Linkage
from timetables.checks.listing import Listing, order
from timetables.checks.reach import reach_of
from timetables.checks.unchecked import not_checked
from timetables.checks.views import ConflictView, NotChecked
from timetables.times import DAY
from timetables.timetable import Timetable

_Listings = Mapping[datetime.date | None, Listing]
_LISTINGS_KEPT = 4


def check(timetable: Timetable) -> "Report":
    """Every conflict of a valid timetable."""
    return Report(Findings.of(timetable))


class Report:
    """Immutable, and safe to share between threads."""

    def __init__(self, findings: Findings, listings: _Listings | None = None) -> None:
        self._findings = findings
        # By date: of this version, or of an earlier one to start from. It is replaced, never changed.
        self._listings = listings or {}

    @property
    def timetable(self) -> Timetable:
        return self._findings.timetable

    @property
    def layout(self) -> Layout:
        return self._findings.layout

    @property
    def linkage(self) -> Linkage:
        return self._findings.linkage

    @property
    def conflicts(self) -> Sequence[Conflict]:
        """Errors first, then by time of day."""
        return self.conflicts_on(None)

    def conflicts_on(self, date: datetime.date | None) -> Sequence[Conflict]:
        """Those that happen on this calendar date; or all."""

        def keeps(conflict: Conflict) -> bool:
            return date is None or self.happens_on(conflict, date)

        known, source = self._listings.get(date), self._findings.conflicts
        if known:
            listing = known.moved_to(source, keeps)
        elif date is None:
            listing = Listing.of(source, keeps)
        else:
            listing = Listing(source, tuple(filter(keeps, self.conflicts)))
        if listing is not known:
            others = [item for item in self._listings.items() if item[0] != date]
            self._listings = dict([*others[1 - _LISTINGS_KEPT :], (date, listing)])
        return listing.conflicts

    def not_checked(self) -> list[NotChecked]:
        """The rules that cannot be applied at a place, because its tracks are unknown."""
        return not_checked(self.timetable)

    def after(self, timetable: Timetable, changes: Iterable[Change]) -> "Report":
        """The report of `timetable`, which must be valid and be this one's with `changes`."""
        reach = reach_of(changes, self.timetable, timetable)
        if reach is None:
            return check(timetable)
        return Report(self._findings.after(timetable, reach), self._listings)

    def describe(self, conflict: Conflict) -> ConflictView:
        """One of this report's conflicts, worded in the current language."""
        return describe(conflict, self.timetable)

    def new_since(self, other: "Report", *others: "Report") -> list[Conflict]:
        """The conflicts that each of the other reports lacks, or has on fewer dates."""
        new = self._new_since(other)
        for another in others:
            keys = {conflict.key for conflict in self._new_since(another)}
            new = [conflict for conflict in new if conflict.key in keys]
        return new

    def _new_since(self, other: "Report") -> list[Conflict]:
        new = []
        for place, conflicts in self._findings.conflicts.unshared_with(other._findings.conflicts):
            known = {conflict.key: conflict.dates for conflict in other._findings.conflicts[place]}
            new += [c for c in conflicts if c.dates & ~self._own_dates(known.get(c.key, 0), other)]
        return sorted(new, key=order)

    def _own_dates(self, dates: Dates, other: "Report") -> Dates:
        """Dates of the other report's period as dates of this one's."""
        mine, theirs = self.timetable.header.period, other.timetable.header.period
        if theirs is None:
            return -1 if dates else 0  # Every bit is set in -1.
        return days_later(dates, (theirs.first - mine.first).days) if mine else 0

    def happens_on(self, conflict: Conflict, date: datetime.date) -> bool:
        """Whether some of it falls between 00:00 and 24:00 of this calendar date."""
        period = self.timetable.header.period
        if period is None:
            return True
        today = (date - period.first).days
        days = range(conflict.start // DAY, max(conflict.end - 1, conflict.time) // DAY + 1)
        return any(day <= today and conflict.dates >> (today - day) & 1 for day in days)
