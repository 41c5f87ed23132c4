"""Several timetables as one."""

import datetime
from collections.abc import Sequence
from dataclasses import replace as replace_lists
from typing import Any

from msgspec.structs import replace

from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import LISTS, Calendar, Period
from timetables.naming import label
from timetables.timetable import Timetable
from timetables.validation import validate


def combine(parts: Sequence[tuple[str, Timetable]]) -> Timetable:
    """Every object of the named `parts`, under the first one's name. Objects that share an id must agree."""
    first_name, first = parts[0]
    if len(parts) == 1:
        return first
    periods = [part.header.period for _name, part in parts if part.header.period]
    period = Period(min(p.first for p in periods), max(p.last for p in periods)) if periods else None
    lists: dict[str, dict[str, Any]] = {collection: {} for collection in LISTS}
    source: dict[tuple[str, str], str] = {}
    for name, part in parts:
        if part.header.timezone != first.header.timezone:
            raise NitkaError(
                _("Cannot combine {one} and {other}: their time zones differ ({zone}, {other_zone}).").format(
                    one=first_name, other=name, zone=first.header.timezone, other_zone=part.header.timezone
                )
            )
        if (own := part.header.period) and period and (own.first, own.last) != (period.first, period.last):
            part = _held_to(own.first, own.last, part)
        for collection, objects in lists.items():
            for id, value in part.objects(collection).items():
                origin = source.setdefault((collection, id), name)
                if objects.setdefault(id, value) != value:
                    raise NitkaError(
                        _(
                            "Cannot combine {one} and {other}: {object} has the same id in both, but differs."
                        ).format(one=origin, other=name, object=label(collection, value, with_id=True))
                    )
    combined = Timetable(replace(first.header, period=period), **lists)
    try:
        validate(combined)
    except NitkaError as error:
        raise NitkaError(_("The files do not fit together. {cause}").format(cause=error)) from error
    return combined


def _held_to(first: datetime.date, last: datetime.date, timetable: Timetable) -> Timetable:
    """Writes the period into the calendars, so that nothing gains dates when the period grows."""
    calendars = {
        id: replace(
            calendar,
            first=max(calendar.first or first, first),
            last=min(calendar.last or last, last),
            added=tuple(date for date in calendar.added if first <= date <= last),
        )
        for id, calendar in timetable.calendars.items()
    }
    whole = Calendar(f"{first}_{last}", first=first, last=last, name=f"{first} – {last}")
    lists: dict[str, Any] = {"calendars": calendars}
    for collection in ("trains", "possessions", "requests"):
        lists[collection] = dict(timetable.objects(collection))
        for id, value in timetable.objects(collection).items():
            if value.calendar is None:
                calendars[whole.id] = whole
                lists[collection][id] = replace(value, calendar=whole.id)
    return replace_lists(timetable, **lists)
