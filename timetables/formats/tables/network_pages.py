"""The timetable's header, categories, calendars and network, as pages."""

from itertools import pairwise

from timetables import codec
from timetables.formats.tables import cells
from timetables.formats.tables.cells import Cells, Names, page, take
from timetables.formats.tables.clock import Clock
from timetables.formats.tables.day_words import days_in_words, parse_days
from timetables.formats.tables.report import BadCell
from timetables.formats.tables.sheets import Page
from timetables.formats.tables.station_lists import NO_LINE
from timetables.model import Calendar, Section, Station, Track
from timetables.timetable import Timetable

_INTERVALS = dict.fromkeys(("crossing_interval", "arrival_interval", "track_interval"), cells.minutes)
_SIGNALLING = {"tracks": cells.same, "block": cells.same, "headway": cells.minutes}


def header_page(timetable: Timetable) -> Page:
    fields, dates = codec.to_builtins(timetable.header), {}
    period = timetable.header.period
    if period and period.unknown_fields is None and period.first.year >= 1900 and period.last.year < 2200:
        dates = fields.pop("period")
    row = take(fields, dict.fromkeys(("name", "timezone", "note"), cells.text)) | dates
    return page("header", [row], ("name", "timezone", "first", "last"))


def categories_page(timetable: Timetable) -> Page:
    writers = {"id": cells.text, "name": cells.text, "kind": cells.same}
    writers["priority"] = lambda value: value if abs(value) < 1e15 else None
    rows = [take(codec.to_builtins(each), writers) for each in timetable.categories.values()]
    return page("categories", rows, ("name", "kind", "priority", "id"))


def calendars_page(timetable: Timetable) -> Page:
    return page("calendars", list(map(_calendar, timetable.calendars.values())), ("name", "days", "id"))


def _calendar(calendar: Calendar) -> Cells:
    fields, days = codec.to_builtins(calendar), days_in_words(calendar)
    try:
        said = codec.to_builtins(parse_days(days, Clock((), (), None))) if cells.text(days) else None
    except BadCell:  # A date too far off for a table.
        said = None
    rest = {name: value for name, value in fields.items() if said is None or said.get(name) != value}
    return take(rest, {"id": cells.text, "name": cells.text}) | ({} if said is None else {"days": days})


def _has_plain_tracks(station: Station) -> bool:
    """Numbered from 1 and all alike, so that a count and a length say everything."""
    tracks = station.tracks or ()
    length = tracks[0].length if tracks else None
    plain = tuple(Track(str(n + 1), length) for n in range(len(tracks)))
    return 0 < len(tracks) < 100 and tracks == plain and (length is None or cells.metres(length) is not None)


def _station(station: Station, *, has_track_sheet: bool) -> Cells:
    fields, tracks = codec.to_builtins(station), {}
    if station.tracks and _has_plain_tracks(station):
        tracks = {"tracks": len(fields.pop("tracks")), "track_length": station.tracks[0].length}
    elif station.tracks and has_track_sheet:
        del fields["tracks"]
    writers: dict[str, cells.Writer] = {"id": cells.text, "name": cells.text, "district": cells.text}
    writers |= {"halt": cells.flag, "latitude": cells.same, "longitude": cells.same, **_INTERVALS}
    writers["code"] = lambda code: None if code.endswith(" .") else cells.text(code)
    return take(fields, writers) | tracks


def stations_page(timetable: Timetable) -> Page:
    rows = [_station(each, has_track_sheet=True) for each in timetable.stations.values()]
    return page("stations", rows, ("name", "code", "halt", "tracks", "id"))


def station_list_page(timetable: Timetable) -> Page:
    """Line by line, with the sections between, as one table that stands alone."""
    rows, between = [], timetable.network.between
    unlisted = dict(timetable.stations)
    for line in timetable.lines.values():
        sections = [between.get(step) for step in pairwise(line.stations)]
        if not sections or None in sections:
            continue
        is_measured = all(section and section.length is not None for section in sections)
        metres, before = line.origin, None
        for id, section in zip(line.stations, (*sections, None), strict=True):
            row = _station(timetable.stations[id], has_track_sheet=False) | {"line": line.name or line.id}
            if is_measured:
                row["km"] = cells.kilometres(round(metres))
            elif before is not None:
                row["distance"] = cells.kilometres(round(before))
            if section:
                row |= {"section_tracks": section.tracks, "block": section.block}
                row["headway"] = cells.minutes(section.headway)
                before = section.length
                metres += before or 0
            rows.append(row)
            unlisted.pop(id, None)
    rows += [_station(each, has_track_sheet=False) | {"line": NO_LINE} for each in unlisted.values()]
    return page("stations", rows, ("line", "name", "code", "halt", "tracks", "id"))


def tracks_page(timetable: Timetable, names: Names) -> Page:
    writers = {"length": cells.metres, "platform": cells.flag}
    rows = []
    for station in timetable.stations.values():
        for track in () if _has_plain_tracks(station) else station.tracks or ():
            fields = codec.to_builtins(track) | {"platform": track.platform}
            rows.append(
                {"station": names.station(station.id), "track": fields.pop("id")} | take(fields, writers)
            )
    return page("tracks", rows, ("station", "track", "length", "platform"))


def _has_plain_norms(section: Section) -> bool:
    """Whether rows of running times say all that there is."""
    every = (section.running_times or {}).values()
    return bool(every) and all(
        (norms.forward or norms.backward)
        and all(
            each is None or each.unknown_fields is None for each in (norms, norms.forward, norms.backward)
        )
        for norms in every
    )


def sections_page(timetable: Timetable, names: Names) -> Page:
    writers: dict[str, cells.Writer] = {"id": cells.text, "from": names.station, "to": names.station}
    writers |= {"length": cells.kilometres, "assumed": cells.flag, **_SIGNALLING}
    rows = []
    for section in timetable.sections.values():
        fields = codec.to_builtins(section)
        if _has_plain_norms(section):
            del fields["running_times"]
        rows.append(take(fields, writers))
    return page("sections", rows, ("from", "to", "length", "tracks", "block", "headway", "id"))


def lines_page(timetable: Timetable, names: Names) -> Page:
    writers: dict[str, cells.Writer] = {"id": cells.text, "name": cells.text, "stations": names.listed}
    rows = [take(codec.to_builtins(line), writers) for line in timetable.lines.values()]
    return page("lines", rows, writers)


def norms_page(timetable: Timetable, names: Names) -> Page:
    rows = []
    for section in timetable.sections.values():
        ends = [names.station(section.from_), names.station(section.to)]
        for category, norms in (section.running_times or {}).items():
            for norm, (one, other) in ((norms.forward, ends), (norms.backward, ends[::-1])):
                if norm:
                    row: Cells = {"from": one, "to": other, "category": names.category(category)}
                    rows.append(
                        row | {name: cells.minutes(getattr(norm, name)) for name in ("pure", "start", "stop")}
                    )
    return page("norms", rows, ("from", "to", "category", "pure", "start", "stop"))
