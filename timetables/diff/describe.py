"""Each change as a line that an engineer can read."""

from collections.abc import Sequence
from typing import Any, Literal

import msgspec

from timetables.changes import Change
from timetables.diff import trains
from timetables.diff.crossings import crossing_changes
from timetables.diff.facts import differing_values
from timetables.diff.names import Names
from timetables.diff.vocabulary import calendar_text, days_text, listed, value_text
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.model import Calendar, Cancellation, Line, Possession, Request, Train
from timetables.times import format_duration, format_time
from timetables.timetable import Timetable


class Difference(msgspec.Struct, frozen=True):
    collection: str
    id: str
    action: Literal["added", "changed", "deleted"]
    # "Train 2041".
    label: str
    # One line that stands alone, with the first few details.
    summary: str
    details: tuple[str, ...]


def describe_changes(
    before: Timetable, after: Timetable, changes: Sequence[Change], *, crossings: bool = True
) -> list[Difference]:
    """One for each change, in the same order. Both timetables must be valid."""
    names = Names(after, before)
    crossed = crossing_changes(before, after, changes, names) if crossings else {}
    return [_difference(change, names, crossed) for change in changes]


def _difference(change: Change, names: Names, crossed: dict[str, list[str]]) -> Difference:
    old, new = change.before, change.after
    label = names.label(change.key, new or old)
    action: Literal["added", "changed", "deleted"]
    replaced = names.find("trains", new.replaces or "") if old is None and isinstance(new, Train) else None
    if replaced:
        action, days = "added", days_text(names, new.calendar)
        alike = msgspec.structs.replace(replaced, calendar=new.calendar, replaces=new.replaces)
        details = trains.phrases(names, alike, new, ()) or [_("keeps its path")]
        form = _("Train {number} is replaced ({days}): {details}")
        summary = form.format(number=replaced.number, days=days, details=listed(details, "; "))
    elif old is None or new is None:
        action = "added" if old is None else "deleted"
        outline = _outline(names, new or old)
        if outline:
            form = _("{object} added: {details}") if old is None else _("{object} deleted: {details}")
        else:
            form = _("{object} added") if old is None else _("{object} deleted")
        summary, details = form.format(object=label, details=outline), [outline] if outline else []
        if old is None and not isinstance(new, Train):
            details = [f"{row.what}: {row.texts[0]}" for row in differing_values(names, new, None)]
    else:
        action = "changed"
        if isinstance(new, Train):
            details = trains.phrases(names, old, new, crossed.get(change.id, ()))
            form, subject = _("{object} {details}"), new.number or label
        else:
            details = _changed_values(names, old, new)
            form, subject = _("{object}: {details}"), label
        summary = form.format(object=subject, details=listed(details, "; "))
        if not details:
            summary = _("{object} is written differently but means the same").format(object=label)
    return Difference(change.collection, change.id, action, label, summary, tuple(details))


def _changed_values(names: Names, old: Any, new: Any) -> list[str]:
    details = []
    if isinstance(old, Line) and set(old.stations) != set(new.stations):
        # Rather than the whole list twice over.
        for form, one, other in [
            (_("now shows {stations}"), new, old),
            (_("no longer shows {stations}"), old, new),
        ]:
            if only := [names.station(id) for id in one.stations if id not in other.stations]:
                details.append(form.format(stations=listed(only)))
        old = msgspec.structs.replace(old, stations=new.stations)
    for what, (was, now) in differing_values(names, old, new):
        if was is None:
            form = _("{what} added ({new})")
        elif now is None:
            form = _("{what} removed (was {old})")
        else:
            form = _("{what} changed from {old} to {new}")
        details.append(form.format(what=what, old=was, new=now))
    return details


def _outline(names: Names, value: Any) -> str:
    """What tells this object from others of its kind, beyond its label."""
    match value:
        case Train():
            parts = [trains.outline(names, value)]
        case Request():
            parts = [
                _("{origin} to {destination}, leaving between {earliest} and {latest}").format(
                    origin=names.station(value.from_),
                    destination=names.station(value.to),
                    earliest=format_time(value.earliest),
                    latest=format_time(value.latest),
                )
            ]
        case Possession():
            parts = [_possession(value)]
        case Calendar():
            text = calendar_text(value)
            return "" if text == names.of("calendars", value.id) else text
        case Line():
            return ngettext("{n} station", "{n} stations", len(value.stations)).format(n=len(value.stations))
        case Cancellation():
            parts = []
        case _:
            length = getattr(value, "length", None)
            return "" if length is None else value_text(names, "length", length)
    if value.calendar is not None:
        parts.append(days_text(names, value.calendar))
    return ", ".join(parts)


def _possession(possession: Possession) -> str:
    if possession.extra_time is None:
        whole, one = _("closed from {start} to {end}"), _("track {track} closed from {start} to {end}")
    else:
        whole = _("{extra} slower from {start} to {end}")
        one = _("track {track} is {extra} slower from {start} to {end}")
    return (whole if possession.track is None else one).format(
        track=possession.track,
        extra=format_duration(possession.extra_time or 0),
        start=format_time(possession.start),
        end=format_time(possession.end),
    )
