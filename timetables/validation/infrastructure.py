"""Faults of the header and the network."""

from collections.abc import Iterator
from zoneinfo import ZoneInfo

from timetables.i18n import gettext as _
from timetables.model import Header, Line, Section, Station
from timetables.timetable import Timetable
from timetables.validation.faults import Fault, repeated, unknown

LONGEST_PERIOD_YEARS = 100


def is_timezone(name: str) -> bool:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        return False
    return True


def header_faults(header: Header, timetable: Timetable) -> Iterator[Fault]:
    if not is_timezone(header.timezone):
        yield Fault(_("“{name}” is not a time zone such as Europe/Warsaw").format(name=header.timezone))
    if period := header.period:
        if period.last < period.first:
            yield Fault(
                _("its period ends on {last}, before it starts on {first}").format(
                    first=period.first, last=period.last
                )
            )
        elif period.last.year - period.first.year > LONGEST_PERIOD_YEARS:
            yield Fault(_("its period is longer than {n} years").format(n=LONGEST_PERIOD_YEARS))


def station_faults(station: Station, timetable: Timetable) -> Iterator[Fault]:
    for id in repeated(track.id for track in station.tracks or ()):
        yield Fault(_("the track id “{id}” is repeated").format(id=id))
    if station.sides:
        yield from unknown(timetable, "stations", *station.sides)
        if station.id in station.sides:
            yield Fault(_("its sides are named by its neighbours, not by itself"))
    if not station.halt:
        return
    if station.tracks:
        yield Fault(_("a halt has no tracks"))
    sections = timetable.network.sections_at(station.id)
    if len(sections) != 2:
        yield Fault(_("a halt lies between exactly two sections, but this has {n}").format(n=len(sections)))
    elif _signalling(sections[0], towards=station.id) != _signalling(
        sections[1], towards=sections[1].other_end(station.id)
    ):
        yield Fault(
            _(
                "it is a halt, so sections {one} and {other} must have the same tracks, block and headway"
            ).format(one=sections[0].id, other=sections[1].id)
        )


def _signalling(section: Section, towards: str) -> tuple[int | None, str, int, int]:
    """With its headways in this direction and against it."""
    forward = section.to == towards
    return (
        section.tracks,
        section.block,
        section.headway_of(forward=forward),
        section.headway_of(forward=not forward),
    )


def section_faults(section: Section, timetable: Timetable) -> Iterator[Fault]:
    yield from unknown(timetable, "stations", section.from_, section.to)
    yield from unknown(timetable, "categories", *(section.running_times or ()))
    network = timetable.network
    if section.from_ == section.to:
        yield Fault(_("it joins {station} to itself").format(station=network.station_name(section.to)))
    elif (first := network.between[section.from_, section.to]).id != section.id:
        yield Fault(
            _("section {other} already joins {stations}").format(
                other=first.id, stations=network.section_name(section)
            )
        )


def line_faults(line: Line, timetable: Timetable) -> Iterator[Fault]:
    yield from unknown(timetable, "stations", *line.stations)
