"""Timetable periods and operating periods, as sets of dates."""

import datetime
from collections.abc import Iterator
from contextlib import suppress

from msgspec.structs import replace

from timetables.calendar_fitting import CalendarFitter
from timetables.calendars import Dates, days_later, on_weekday, span
from timetables.formats.ids import digest
from timetables.formats.imported import Survey, Unreadable
from timetables.formats.railml import limits
from timetables.formats.railml.contents import Contents
from timetables.formats.railml.elements import NOTHING, Element
from timetables.formats.railml.ids import EVERY_DAY, Namer
from timetables.formats.railml.parts import MOST_DAYS, Part
from timetables.formats.railml.report import Report
from timetables.i18n import gettext as _
from timetables.model import Calendar, Period
from timetables.validation.infrastructure import LONGEST_PERIOD_YEARS

_FARTHEST_HOLIDAY = 366


def stated_period(contents: Contents) -> Period | None:
    """That of its timetable periods, or else from its first date to its last. None if it is open-ended."""
    for tag in ("timetablePeriod", "operatingPeriod"):
        elements = contents.of[tag].values()
        ranges = [each for element in elements for each in _ranges(element)]
        if ranges and not any(map(_is_open, elements)):
            first, last = min(first for first, _last in ranges), max(last for _first, last in ranges)
            if last.year - first.year <= LONGEST_PERIOD_YEARS:
                return Period(first, last)
    return None


def _is_open(element: Element) -> bool:
    """Weekdays with no dates. A few special services beside them say nothing of the period."""
    return not all(_range(element)) and not all(all(_range(day)) for day in element.all("operatingDay"))


def _ranges(element: Element) -> Iterator[tuple[datetime.date, datetime.date]]:
    for each in (element, *element.children):
        first, last = _range(each)
        if first and not last and (mask := each.text("bitMask")):
            with suppress(OverflowError):
                last = first + datetime.timedelta(len(mask) - 1)
        if first and last and each.text("type") != "exclude":
            yield first, last


def _range(element: Element) -> tuple[datetime.date | None, datetime.date | None]:
    single = element.date("singleDate")
    first, last = single or element.date("startDate"), single or element.date("endDate")
    if first and last and last < first:
        raise element.fault(
            _("it ends on {last}, before it starts on {first}").format(first=first, last=last)
        )
    return first, last


def _bits(element: Element, name: str, length: int | None = None) -> str:
    bits = "".join(element.text(name).split())
    if bits.strip("01") or length not in (None, len(bits)):
        raise element.misfit(name, _("a 0 or 1 for each day"))
    return bits


class Periods:
    """Bit 0 is the first date of `period`. With no period, a set of dates is 1, or 0 for never."""

    def __init__(self, contents: Contents, period: Period | None, survey: Survey, report: Report) -> None:
        self._contents, self._period, self._survey, self._report = contents, period, survey, report
        self._length = (period.last - period.first).days + 1 if period else 1
        self.every_day = span(0, self._length - 1)
        self._operating = contents.of["operatingPeriod"]
        if len(self._operating) > limits.OPERATING_PERIODS:
            cause = _("the file has more than {n} operating periods")
            raise contents.timetable.fault(cause.format(n=limits.OPERATING_PERIODS))
        self._fitter = CalendarFitter(period.first, self.every_day) if period else None
        self._namer = Namer("op", contents.own)
        self._dates: dict[str, Dates] = {}
        self._holidays: dict[int, Dates] = {}
        self._calendars: dict[tuple[str, Dates], Calendar] = {}
        if contents.own:  # It keeps the calendars that no train uses.
            for id in self._operating:
                self.calendar(id, self._of_operating(id))

    @property
    def calendars(self) -> tuple[Calendar, ...]:
        return tuple(self._calendars.values())

    def of_part(self, part: Part) -> Dates:
        reference = part.element.first("operatingPeriodRef")
        if id := reference.text("ref"):
            if id not in self._operating:
                raise reference.unknown("ref", "operatingPeriod")
            dates = self._of_operating(id)
        else:
            dates = self._within(self._timetable_period(part.element))
        return self._with_special_services(dates & self._within(reference), reference)

    def day_offset(self, part: Part) -> int:
        operating = self._operating.get(part.element.first("operatingPeriodRef").text("ref"), NOTHING)
        return operating.whole("dayOffset", MOST_DAYS) or 0

    def calendar(self, operating: str, dates: Dates) -> str | None:
        """The id of the calendar for a train whose first part names this operating period."""
        if not self._fitter or (dates == self.every_day and operating in ("", EVERY_DAY)):
            return None
        if self._dates.get(operating) != dates:
            operating = ""
        if (operating, dates) not in self._calendars:
            id = self._namer.new(operating or f"days-{digest(hex(dates), 8)}")
            calendar = self._fitter.calendar(id, dates)
            name = self._contents.name(self._operating.get(operating, NOTHING), "name", "description")
            if name or self._contents.own:
                calendar = replace(calendar, name=name or None)
            self._calendars[operating, dates] = calendar
        return self._calendars[operating, dates].id

    def _origin(self, element: Element) -> datetime.date:
        if self._period is None:
            message = _(
                "Line {line}: trains run on certain days, but the file has no first and last date. "
                "Give the timetable's period."
            )
            raise Unreadable(message.format(line=element.line), self._survey)
        return self._period.first

    def _timetable_period(self, element: Element) -> Element:
        known = self._contents.of["timetablePeriod"]
        only = next(iter(known.values())) if len(known) == 1 else NOTHING
        return known.get(element.text("timetablePeriodRef"), only)

    def _within(self, element: Element) -> Dates:
        first, last = _range(element)
        if not first and not last:
            return self.every_day
        origin, end = self._origin(element), self._length - 1
        return span(
            max(0, (first - origin).days) if first else 0, min(end, (last - origin).days) if last else end
        )

    def _of_operating(self, id: str) -> Dates:
        if id not in self._dates:
            element = self._operating[id]
            whole = self._timetable_period(element)
            dates = self._within(element) & self._within(whole)
            if mask := _bits(element, "bitMask"):
                dates &= self._masked(mask, element, whole)
            elif days := list(element.all("operatingDay")):
                running = 0
                for each in days:
                    running |= self._of_operating_day(each) & self._within(each)
                dates &= running
            elif any(special.text("type") == "include" for special in element.all("specialService")):
                dates = 0
            self._dates[id] = self._with_special_services(dates, element)
        return self._dates[id]

    def _masked(self, mask: str, element: Element, whole: Element) -> Dates:
        """A mask has a digit for each day of the timetable period, but some tools start at its own date."""
        if self._period is None and mask in ("1" * len(mask), "0" * len(mask)):
            return int(mask[0])
        origin, ranges = self._origin(element), (_range(whole), _range(element))
        fitting = [first for first, last in ranges if first and last and (last - first).days + 1 == len(mask)]
        start = fitting[0] if fitting else ranges[1][0] or ranges[0][0] or origin
        if not fitting:
            message = _("A bit mask that does not fit its period is read from the period's first date.")
            self._report.say("assumed", message, element.text("id"))
        offset = (start - origin).days
        dates = days_later(int(mask[::-1], 2), min(offset, self._length)) & self.every_day
        if dates.bit_count() < mask.count("1"):
            self._report_outside(element)
        return dates

    def _of_operating_day(self, element: Element) -> Dates:
        dates = self._on_weekdays(element)
        # The lowest ranking counts, so it comes last.
        for deviance in sorted(element.all("operatingDayDeviance"), key=lambda d: -(d.whole("ranking") or 0)):
            days = self._near_holidays(deviance.whole("holidayOffset", _FARTHEST_HOLIDAY) or 0)
            dates = dates & ~days | (days and days & self._on_weekdays(deviance))
        return dates

    def _near_holidays(self, offset: int) -> Dates:
        if offset not in self._holidays:
            periods = self._contents.of["timetablePeriod"].values()
            holidays = (holiday for period in periods for holiday in period.all("holidays", "holiday"))
            days = {
                (date - self._origin(h)).days + offset for h in holidays if (date := h.date("holidayDate"))
            }
            self._holidays[offset] = sum(1 << day for day in days if 0 <= day < self._length)
        return self._holidays[offset]

    def _on_weekdays(self, element: Element) -> Dates:
        code = _bits(element, "operatingCode", 7)
        if code in ("1111111", "0000000"):
            return self.every_day * int(code[0])
        origin = self._origin(element)
        return (
            sum(on_weekday(origin, day, self._length) for day in range(7) if code[day] == "1")
            & self.every_day
        )

    def _with_special_services(self, dates: Dates, element: Element) -> Dates:
        for special in element.all("specialService"):
            if special.text("type") not in ("include", "exclude"):
                raise special.misfit("type", _("include or exclude"))
            if not any(_range(special)):
                special.required("singleDate")
            days = self._within(special)
            dates = dates | days if special.text("type") == "include" else dates & ~days
            if not days and special.text("type") == "include":
                self._report_outside(element)
        return dates

    def _report_outside(self, element: Element) -> None:
        message = _("Running days outside the timetable's period are left out.")
        self._report.say("skipped", message, element.label("id", "ref"))
