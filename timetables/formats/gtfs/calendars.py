"""A calendar for each service."""

from collections.abc import Iterable
from functools import reduce
from operator import or_

from timetables.calendar_fitting import CalendarFitter
from timetables.calendars import Dates
from timetables.formats.gtfs.services import Services
from timetables.formats.ids import Ids
from timetables.model import Calendar


class Calendars:
    """Services with the same dates share a calendar."""

    def __init__(self, services: Services, used: Iterable[str]) -> None:
        used = sorted(set(used))
        fitter = CalendarFitter(services.origin, reduce(or_, (services.dates[service] for service in used)))
        self.period = fitter.period
        self.of_service: dict[str, Calendar] = {}
        ids = Ids()
        shared: dict[Dates, Calendar] = {}
        for service in used:
            dates = services.dates[service]
            if dates not in shared:
                shared[dates] = fitter.calendar(ids.new(service), dates, services.ranges.get(service, 0))
            self.of_service[service] = shared[dates]
