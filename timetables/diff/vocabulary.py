"""The railway's words for the fields of the model and for their values."""

from collections.abc import Iterable, Sequence
from typing import Any

from timetables import codec
from timetables.calendars import WEEKDAYS
from timetables.diff.names import Names
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.model import Agency, Calendar, Link, Norm, Period, Record, Track
from timetables.times import Time, date_text, format_duration, format_time

_REFERENCES = {
    "category": "categories",
    "from_": "stations",
    "to": "stations",
    "station": "stations",
    "section": "sections",
    "replaces": "trains",
    "train": "trains",
    "coupled_to": "trains",
    "possession": "possessions",
    "instead_of": "possessions",
    "type": "locomotive_types",
}
_DURATIONS = {
    "crossing_interval",
    "arrival_interval",
    "track_interval",
    "headway",
    "extra_time",
    "stretch",
    "dwell",
    "turnaround",
}


def field_name(field: str) -> str:
    return {
        "name": _("name"),
        "timezone": _("time zone"),
        "period": _("period"),
        "note": _("note"),
        "agency": _("agency"),
        "operator": _("operator"),
        "kind": _("kind"),
        "priority": _("priority"),
        "district": _("district"),
        "halt": _("type"),
        "tracks": _("number of tracks"),
        "crossing_interval": _("crossing interval"),
        "arrival_interval": _("arrival interval"),
        "track_interval": _("track interval"),
        "code": _("code"),
        "latitude": _("latitude"),
        "longitude": _("longitude"),
        "from_": _("first station"),
        "to": _("last station"),
        "length": _("length"),
        "block": _("block system"),
        "headway": _("headway"),
        "numbers": _("train numbers"),
        "origin": _("first kilometre post"),
        "locked": _("locked against planners"),
        "turns_into": _("turnround"),
        "assumed": _("assumed track count"),
        "stations": _("stations"),
        "weekdays": _("days of the week"),
        "month_days": _("days of the month"),
        "first": _("first date"),
        "last": _("last date"),
        "number": _("number"),
        "category": _("category"),
        "calendar": _("running days"),
        "replaces": _("replaced train"),
        "train": _("train"),
        "possession": _("possession"),
        "possessions": _("possessions that it may enter"),
        "instead_of": _("possession that it stands instead of"),
        "section": _("section"),
        "station": _("station"),
        "track": _("track"),
        "start": _("start"),
        "end": _("end"),
        "extra_time": _("extra running time"),
        "via": _("stations on the way"),
        "earliest": _("earliest departure"),
        "latest": _("latest departure"),
        "stretch": _("allowed slack per section"),
        "turnaround": _("turnaround time"),
        "sections": _("sections that it may work"),
        "categories": _("categories that it may haul"),
        "light_speed": _("speed when running light"),
        "type": _("locomotive type"),
        "days": _("number of locomotives"),
        "date": _("date"),
        "hauls": _("trains in order"),
    }.get(field) or field.replace("_", " ")


def call_field_name(field: str) -> str:
    """With a `{station}` to fill in."""
    return {
        "arrival": _("arrival at {station}"),
        "departure": _("departure from {station}"),
        "track": _("track at {station}"),
        "section_track": _("section track after {station}"),
        "dwell": _("required stop at {station}"),
        "technical": _("technical stop at {station}"),
        "pickup": _("boarding at {station}"),
        "drop_off": _("alighting at {station}"),
        "estimated": _("estimated time at {station}"),
        "number": _("number from {station}"),
        "coupled_to": _("coupled train from {station}"),
        "pinned": _("pinned time at {station}"),
        "connections": _("connections at {station}"),
    }.get(field) or _("{field} at {station}").format(field=field.replace("_", " "), station="{station}")


def value_text(names: Names, field: str, value: Any) -> str:
    if field == "calendar":
        return days_text(names, value)
    if field in _REFERENCES:
        return names.of(_REFERENCES[field], value)
    if field in _DURATIONS:
        return format_duration(value)
    if field == "length":
        return _("{n} m").format(n=value)
    if field == "origin":
        return _("km {n}").format(n=f"{value / 1000:.10g}")
    if field == "numbers":
        return ", ".join(f"{numbers.first}–{numbers.last}" for numbers in value) or _("none")
    if field == "turns_into":
        return _link(names, value)
    if field == "connections":
        return ", ".join(_link(names, link) for link in value) or _("none")
    if field in ("possessions", "sections", "categories"):
        return ", ".join(names.of(field, id) for id in value) or _("none")
    if field == "light_speed":
        return _("{n} km/h").format(n=value)
    if field == "hauls":
        return listed([haul.number or names.of("trains", haul.train) for haul in value], most=40)
    if field in ("stations", "via"):
        return ", ".join(map(names.station, value)) or _("none")
    if field == "weekdays":
        return _weekdays(value)
    if field in ("kind", "block", "month_days", "pinned", "pickup", "drop_off"):
        return _choice(value)
    if field == "halt":
        return _("halt") if value else _("station")
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, Time):
        return format_time(value)
    if isinstance(value, Period):
        return _("{first} to {last}").format(first=value.first, last=value.last)
    if isinstance(value, Agency):
        return ", ".join(filter(None, (value.name, value.url, value.phone)))
    if isinstance(value, tuple | dict | Record):
        return codec.encode(value).decode() if value else _("none")
    return str(value)


def _link(names: Names, link: Link) -> str:
    form = _("train {train} after at least {least}") if link.least else _("train {train}")
    return form.format(train=names.of("trains", link.train), least=format_duration(link.least))


def _choice(value: str) -> str:
    return {
        "passenger": _("passenger"),
        "suburban": _("suburban"),
        "freight": _("freight"),
        "pickup": _("pick-up freight"),
        "engine": _("light engine"),
        "works": _("works"),
        "automatic": _("automatic block"),
        "absolute": _("absolute block"),
        "arrival": _("the arrival"),
        "departure": _("the departure"),
        "both": _("arrival and departure"),
        "none": _("not allowed"),
        "on_request": _("on request"),
        "by_phone": _("if booked by phone"),
        "odd": _("odd dates"),
        "even": _("even dates"),
    }.get(value, value)


def _weekdays(days: Iterable[str]) -> str:
    short = [_("Mon"), _("Tue"), _("Wed"), _("Thu"), _("Fri"), _("Sat"), _("Sun")]
    return ", ".join(name for day, name in zip(WEEKDAYS, short, strict=True) if day in days) or _("none")


def days_text(names: Names, calendar_id: str | None) -> str:
    if calendar_id is None:
        return _("every day")
    calendar = names.find("calendars", calendar_id)
    return calendar_id if calendar is None else calendar.name or calendar_text(calendar)


def calendar_text(calendar: Calendar) -> str:
    added, removed = ([date_text(date) for date in dates] for dates in (calendar.added, calendar.removed))
    if calendar.weekdays == ():
        return listed([date for date in added if date not in removed]) or _("no days")
    parts = [_weekdays(calendar.weekdays)] if calendar.weekdays else []
    parts += [_choice(calendar.month_days)] if calendar.month_days else []
    parts = parts or [_("every day")]
    parts += [_("from {date}").format(date=date_text(calendar.first))] if calendar.first else []
    parts += [_("until {date}").format(date=date_text(calendar.last))] if calendar.last else []
    parts += [_("also {dates}").format(dates=listed(added))] if added else []
    parts += [_("except {dates}").format(dates=listed(removed))] if removed else []
    return ", ".join(parts)


def track_text(track: Track) -> str:
    platform = _("with a platform") if track.platform else _("without a platform")
    return platform if track.length is None else f"{_('{n} m').format(n=track.length)}, {platform}"


def norm_text(norm: Norm) -> str:
    if not norm.start and not norm.stop:
        return format_duration(norm.pure)
    return _("{pure} (+{start} to start, +{stop} to stop)").format(
        pure=format_duration(norm.pure), start=format_duration(norm.start), stop=format_duration(norm.stop)
    )


def listed(items: Sequence[str], separator: str = ", ", most: int = 3) -> str:
    """The first few, and how many more there are."""
    rest = len(items) - most
    if rest <= 0:
        return separator.join(items)
    return separator.join([*items[:most], ngettext("and {n} more", "and {n} more", rest).format(n=rest)])
