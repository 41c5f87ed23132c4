"""Starts a new period's timetable from an earlier one."""

import datetime
from dataclasses import replace

from msgspec import structs

from timetables.formats.imported import Imported, Remark
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.links import without_links_to
from timetables.model import Calendar, Period
from timetables.possessions import without_possessions
from timetables.timetable import Timetable


def carried_over(timetable: Timetable, period: Period) -> Imported:
    """The same network and trains in `period`, less what was arranged for the old period's own dates."""
    old = timetable.header.period or period
    years = years_between(old.first, period.first)
    calendars = {id: _moved(calendar, old, years) for id, calendar in timetable.calendars.items()}
    gone = {id for id, train in timetable.trains.items() if train.replaces is not None}
    trains = {id: without_links_to(train, gone) for id, train in timetable.trains.items() if id not in gone}
    result = replace(
        timetable,
        header=structs.replace(timetable.header, period=period),
        calendars=calendars,
        trains={id: without_possessions(train, timetable.possessions) for id, train in trains.items()},
        cancellations={},
        possessions={},
    )
    remarks = []
    left_out = {
        "possessions": len(timetable.possessions),
        "cancellations": len(timetable.cancellations),
        "replacements": len(gone),
    }
    if any(left_out.values()):
        message = _(
            "Possessions ({possessions}), cancellations ({cancellations}) and replacement trains "
            "({replacements}) belong to the old period."
        )
        remarks.append(Remark("skipped", message.format(**left_out)))
    if unlinked := sum(train != timetable.trains[id] for id, train in trains.items()):
        message = ngettext(
            "{n} train loses a turnround, coupling or connection with a replacement train.",
            "{n} trains lose turnrounds, couplings or connections with replacement trains.",
            unlinked,
        )
        remarks.append(Remark("skipped", message.format(n=unlinked)))
    if dated := [
        each for each in calendars.values() if each.first or each.last or each.added or each.removed
    ]:
        message = ngettext(
            "The dates of {n} calendar keep their day and month, so check movable holidays: {names}.",
            "The dates of {n} calendars keep their day and month, so check movable holidays: {names}.",
            len(dated),
        )
        names = ", ".join([each.name or each.id for each in dated[:5]] + ["…"] * (len(dated) > 5))
        remarks.append(Remark("assumed", message.format(n=len(dated), names=names)))
    if idle := sum(not result.days.of_train(train) for train in trains.values()):
        message = ngettext(
            "{n} train runs on no date of the new period.",
            "{n} trains run on no date of the new period.",
            idle,
        )
        remarks.append(Remark("note", message.format(n=idle)))
    return Imported(result, tuple(remarks))


def years_between(earlier: datetime.date, later: datetime.date) -> int:
    return round((later - earlier).days / 365.25)


def years_later(date: datetime.date, years: int) -> datetime.date:
    year = min(max(date.year + years, datetime.MINYEAR), datetime.MAXYEAR)
    try:
        return date.replace(year=year)
    except ValueError:  # 29 February
        return date.replace(year=year, day=28)


def _moved(calendar: Calendar, old: Period, years: int) -> Calendar:
    def moved(dates: tuple[datetime.date, ...]) -> tuple[datetime.date, ...]:
        return tuple(sorted({years_later(date, years) for date in dates}))

    # A range that reached an end of the old period is no season: it reaches that end of the new one too.
    first, last = calendar.first, calendar.last
    return structs.replace(
        calendar,
        first=years_later(first, years) if first and first > old.first else None,
        last=years_later(last, years) if last and last < old.last else None,
        added=moved(calendar.added),
        removed=moved(calendar.removed),
    )
