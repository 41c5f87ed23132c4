"""The dates on which each service runs."""

import datetime
from collections.abc import Container
from typing import NamedTuple

from timetables.calendars import Dates, on_weekday, span
from timetables.formats.gtfs.archive import Archive
from timetables.formats.gtfs.report import Report
from timetables.i18n import gettext as _
from timetables.validation.infrastructure import LONGEST_PERIOD_YEARS

DAY_COLUMNS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


class Services(NamedTuple):
    # The date of bit 0 in every set of dates here.
    origin: datetime.date
    dates: dict[str, Dates]
    # The range that calendar.txt gives, where it gives one.
    ranges: dict[str, Dates]


def read_services(archive: Archive, wanted: Container[str], report: Report) -> Services:
    weekly = []
    for row in archive.rows("calendar.txt", "service_id", *DAY_COLUMNS, "start_date", "end_date"):
        if (service := row.text("service_id")) in wanted:
            days = [day for day, name in enumerate(DAY_COLUMNS) if row.text(name) and row.choice(name, 0, 1)]
            first, last = row.date("start_date"), row.date("end_date")
            if days and first <= last:
                weekly.append((service, days, first, last))
    exceptions: dict[tuple[str, datetime.date], bool] = {}
    for row in archive.rows("calendar_dates.txt", "service_id", "date", "exception_type"):
        if (service := row.text("service_id")) in wanted:
            runs = row.choice("exception_type", 1, 2) == 1
            if exceptions.setdefault((service, row.date("date")), runs) != runs:
                cause = _("{column} “{value}” is both added to and removed from the service “{service}”")
                raise row.misfit("date", cause, service=service[:60])

    if not weekly and not all(exceptions.values()):
        message = _("calendar_dates.txt removes dates, but calendar.txt gives none. Part of it may be lost.")
        report.say("note", message)

    starts = [first for _service, _days, first, _last in weekly]
    starts += [date for (_service, date), runs in exceptions.items() if runs]
    origin = min(starts, default=datetime.date.min)
    horizon = datetime.date(min(origin.year + LONGEST_PERIOD_YEARS - 1, datetime.MAXYEAR), 12, 31)
    services = Services(origin, {}, {})
    for service, days, first, last in weekly:
        if last > horizon:
            report.count("endless", service)
        within = span((first - origin).days, (min(last, horizon) - origin).days)
        dates = sum(on_weekday(origin, day, within.bit_length()) for day in days) & within
        services.dates[service] = services.dates.get(service, 0) | dates
        services.ranges[service] = within
    for (service, date), runs in exceptions.items():
        if origin <= date <= horizon:
            bit, dates = 1 << (date - origin).days, services.dates.get(service, 0)
            services.dates[service] = dates | bit if runs else dates & ~bit
        elif runs:
            report.count("endless", service)
    return services
