"""The <infrastructure> of an export."""

from collections.abc import Iterator
from itertools import pairwise

from timetables.formats.railml.ids import xml_id
from timetables.formats.railml.markup import decimal, group, notes, tag
from timetables.model import Line, Section, Station, Track
from timetables.timetable import Timetable

_WGS_84 = "urn:ogc:def:crs:EPSG::4326"


def infrastructure(timetable: Timetable) -> str:
    stations = timetable.stations.values()
    tracks = [track for section in timetable.sections.values() for track in _section_tracks(section)]
    tracks += [_station_track(station, track) for station in stations for track in station.tracks or ()]
    return tag(
        "infrastructure",
        group("tracks", tracks),
        group("trackGroups", filter(None, (_line(line, timetable) for line in timetable.lines.values()))),
        group("operationControlPoints", (_ocp(station, timetable.header.timezone) for station in stations)),
        id="infrastructure",
    )


def section_track_id(section: Section, track: int) -> str:
    return xml_id("sec", section.id, str(track))


def sections_of(line: Line, timetable: Timetable) -> list[Section]:
    between = timetable.network.between
    return list(
        {between[step].id: between[step] for step in pairwise(line.stations) if step in between}.values()
    )


def _section_tracks(section: Section) -> Iterator[str]:
    count = section.tracks or 1
    for track in range(1, count + 1):
        id = section_track_id(section, track)
        begin, end = (
            tag("macroscopicNode", ocpRef=xml_id("ocp", each)) for each in (section.from_, section.to)
        )
        yield tag(
            "track",
            tag(
                "trackTopology",
                tag("trackBegin", begin, id=f"{id}.begin", pos=0),
                tag("trackEnd", end, id=f"{id}.end", pos=section.length or 0),
            ),
            id=id,
            name=str(track),
            description=notes(
                assumed=section.assumed,
                unknown_length=section.length is None,
                unknown_tracks=section.tracks is None,
            ),
            type="mainTrack",
            mainDir={1: "up", 2: "down"}.get(track, "none") if count > 1 else "none",
        )


def _station_track(station: Station, track: Track) -> str:
    id, ocp, length = xml_id("trk", station.id, track.id), xml_id("ocp", station.id), track.length or 0
    platform = tag("platformEdge", id=f"{id}.platform", pos=0, ocpRef=ocp)
    return tag(
        "track",
        tag(
            "trackTopology",
            tag("trackBegin", tag("openEnd", id=f"{id}.in"), id=f"{id}.begin", pos=0),
            tag("trackEnd", tag("openEnd", id=f"{id}.out"), id=f"{id}.end", pos=length),
            tag("crossSections", tag("crossSection", id=f"{id}.middle", pos=length / 2, ocpRef=ocp)),
        ),
        tag("trackElements", tag("platformEdges", platform)) if track.platform else "",
        id=id,
        name=track.id,
        description=notes(unknown_length=track.length is None),
        type="stationTrack",
    )


def _line(line: Line, timetable: Timetable) -> str:
    """A <line> needs a track, so one with no section is left out."""
    tracks = [
        tag("trackRef", ref=section_track_id(section, track), sequence=sequence)
        for sequence, section in enumerate(sections_of(line, timetable), 1)
        for track in range(1, (section.tracks or 1) + 1)
    ]
    stations = ",".join(xml_id("ocp", id) for id in line.stations)
    description = notes(stations=stations, origin=decimal(line.origin) if line.origin else "")
    return (
        tag("line", *tracks, id=xml_id("ln", line.id), name=line.name, description=description)
        if tracks
        else ""
    )


def _ocp(station: Station, timezone: str) -> str:
    tracks = (tag("trackRef", ref=xml_id("trk", station.id, track.id)) for track in station.tracks or ())
    is_placed = station.latitude is not None and station.longitude is not None
    return tag(
        "ocp",
        tag("propOperational", operationalType="stoppingPoint" if station.halt else "station"),
        group("propEquipment", tracks),
        "" if station.district is None else tag("area", name=station.district),
        tag("geoCoord", coord=f"{station.latitude} {station.longitude}", epsgCode=_WGS_84)
        if is_placed
        else "",
        id=xml_id("ocp", station.id),
        code=station.code,
        name=station.name,
        timezone=timezone,
    )
