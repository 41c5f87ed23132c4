"""Which dates a variant or daily timetable may be made for."""

import datetime
from collections.abc import Iterable, Sequence
from zoneinfo import ZoneInfo

from studio.api.errors import Refusal
from studio.projects.models import Branch, TimetableKind
from studio.variants.models import Variant
from studio.versions.snapshots import at_commit
from timetables.i18n import gettext as _

_MOST_DAILY_DAYS = 3


def next_day(parent: Branch, above: Variant | None) -> datetime.date:
    """Tomorrow on the railway, or else the parent's next date, or else its first."""
    header = at_commit(parent.project, parent.head).timetable.header
    assert header.period
    tomorrow = datetime.datetime.now(ZoneInfo(header.timezone)).date() + datetime.timedelta(1)
    if above:
        return next((date for date in above.days if date >= tomorrow), above.days[0])
    return tomorrow if header.period.first <= tomorrow <= header.period.last else header.period.first


def checked(kind: str, dates: Iterable[datetime.date], parent: Branch, above: Variant | None) -> list[str]:
    """The dates as a `Variant` keeps them."""
    days = sorted(set(dates))
    period = at_commit(parent.project, parent.head).timetable.header.period
    assert period
    if not days:
        raise Refusal(_("Pick at least one date."))
    if outside := [day for day in days if not period.first <= day <= period.last]:
        message = _("{date} is outside the timetable's period, {first} – {last}.")
        raise Refusal(message.format(date=outside[0], first=period.first, last=period.last))
    if kind == TimetableKind.DAILY and not (days[-1] - days[0]).days + 1 == len(days) <= _MOST_DAILY_DAYS:
        raise Refusal(_("A daily timetable covers one to three days in a row."))
    if above and set(days).isdisjoint(above.days):
        message = _("“{name}” holds on none of these dates. Pick one of its own: {dates}.")
        raise Refusal(message.format(name=parent.name, dates=in_short(above.dates)))
    return [day.isoformat() for day in days]


def in_short(dates: Sequence[str]) -> str:
    if len(dates) <= _MOST_DAILY_DAYS:
        return ", ".join(dates)
    return f"{dates[0]} … {dates[-1]} ({len(dates)})"
