"""The calendars that the tables name or describe, and the period that holds them."""

import datetime
from collections.abc import Iterable
from typing import Any

from msgspec.structs import replace

from timetables import codec
from timetables.calendar_fitting import CalendarFitter
from timetables.calendars import RunningDays
from timetables.formats.ids import digest
from timetables.formats.tables.clock import Clock
from timetables.formats.tables.day_words import days_in_words, parse_days
from timetables.formats.tables.draft import Draft, stated
from timetables.formats.tables.report import Spot, bad
from timetables.formats.tables.table import Row, Table
from timetables.i18n import gettext as _
from timetables.model import HEADER_ID, Calendar, Period

# Stands for a cell that says so; None is a cell that says nothing.
EVERY_DAY = ""
_MOST_LISTED = 7


class Days:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._named: dict[str, Calendar] = draft.lists["calendars"]
        self._described: dict[str, tuple[Calendar, Spot]] = {}
        self._found: dict[tuple[str, str], str] = {}
        self._of_dates: dict[frozenset[datetime.date], str] = {}
        self._settled: dict[str | None, str | None] = {EVERY_DAY: None}

    def read(self, table: Table) -> None:
        for row in table.rows():
            name = row.text("name")
            same = (id for id, each in self._named.items() if name and each.name == name)
            id = row.text("id") or next(same, None) or self._draft.new_id("calendars", name)
            fields = row.get("days", lambda text: parse_days(text, table.clock)) or {}
            fields |= stated(name=name or None) | row.other_fields()
            self._draft.put("calendars", id, fields, row.spot(), whole=True)

    def of_text(self, text: str, clock: Clock, spot: Spot) -> str:
        if (key := (spot.table, text)) not in self._found:
            ids = [text] if text in self._named else [id for id, c in self._named.items() if c.name == text]
            if len(ids) > 1:
                raise bad(_("Several calendars are called “{text}”. Write its id."), text)
            self._found[key] = (
                ids[0] if ids else self._describe(Calendar("-", **_tuples(parse_days(text, clock))), spot)
            )
        return self._found[key]

    def of_dates(self, dates: Iterable[datetime.date], spot: Spot) -> str:
        if (key := frozenset(dates)) not in self._of_dates:
            first, last = min(key), max(key)
            calendar = Calendar("-", weekdays=(), added=tuple(sorted(key)))
            if len(key) > _MOST_LISTED:
                bits = sum(1 << (date - first).days for date in key)
                calendar = CalendarFitter(first, bits).calendar("-", bits)
                calendar = replace(
                    calendar, first=calendar.first or first, last=calendar.last or last, name=None
                )
            self._of_dates[key] = self._describe(calendar, spot)
        return self._of_dates[key]

    def of_row(self, row: Row, date: datetime.date | None = None) -> str | None:
        """By its days, its date, or its first and last date. `date` is that of a timestamp."""
        clock = row.table.clock
        first, last = row.get("first", clock.date), row.get("last", clock.date)
        if first and last and last < first:
            row.problem("last", _("The last date is before the first."))
        if first or last:
            pattern = row.get("days", lambda text: _tuples(parse_days(text, clock))) or {}
            return self._describe(Calendar("-", **pattern | stated(first=first, last=last)), row.spot())
        if date := row.get("date", clock.date) or date:
            return self.of_dates([date], row.spot())
        return row.get("days", lambda text: self.of_text(text, clock, row.spot("days")))

    def _describe(self, calendar: Calendar, spot: Spot) -> str:
        if calendar == Calendar("-"):
            return EVERY_DAY
        id = f"days-{digest(codec.encode(calendar).decode(), 10)}"
        self._described.setdefault(id, (replace(calendar, id=id, name=days_in_words(calendar)[:80]), spot))
        return id

    def settle(self, chosen: Period | None, *, is_stated: bool) -> None:
        """Gives the timetable its period, and each description a known calendar with its dates, if any."""
        draft, base = self._draft, self._draft.base
        own = [c for c, _spot in self._described.values()]
        own += [c for id, c in self._named.items() if id not in base.calendars]
        dates = [date for each in own for date in (each.first, each.last, *each.added) if date]
        period = draft.header.period
        # A project with nothing dated in it yet may take the tables' dates.
        is_free = not (is_stated or base.trains or base.requests or base.possessions)
        if period is None or (is_free and not all(period.first <= date <= period.last for date in dates)):
            if own or not (is_stated or base.trains):
                draft.report.survey.lacks.append("period")
                period = chosen or (self._guessed_period(own, dates) if own else period)
            draft.lists["header"][HEADER_ID] = replace(draft.header, period=period)
        if not self._described or period is None or not 0 <= (period.last - period.first).days < 40_000:
            return
        described = {id: calendar for id, (calendar, _spot) in self._described.items()}
        days = RunningDays(period, {**described, **self._named}, {}, {})
        by_dates = {days.of_calendar(id): id for id in reversed(self._named)}
        for id, (calendar, spot) in self._described.items():
            bits = days.of_calendar(id)
            if id not in self._named and bits and bits in by_dates:
                self._settled[id] = by_dates[bits]
            elif id not in self._named:
                draft.put("calendars", id, codec.to_builtins(calendar), spot)
            for date in calendar.added or (() if bits else (calendar.first, calendar.last)):
                if date and not period.first <= date <= period.last:
                    draft.report.count("outside", str(date))

    def _guessed_period(self, own: list[Calendar], dates: list[datetime.date]) -> Period:
        first, last = min(dates, default=datetime.date.today()), max(dates, default=datetime.date.today())
        if any(each.weekdays != () and not (each.first and each.last) for each in own):
            first, last = first.replace(month=1, day=1), last.replace(month=12, day=31)
        message = _("The tables give no period, so it is taken as {first} – {last}.")
        self._draft.report.say("assumed", message.format(first=first, last=last))
        return Period(first, last)

    def settled(self, id: str | None) -> str | None:
        return self._settled.get(id, id)


def _tuples(fields: dict[str, Any]) -> dict[str, Any]:
    return {name: tuple(value) if isinstance(value, list) else value for name, value in fields.items()}
