"""Operating points as stations, with their tracks and their time zone."""

import datetime
import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from zoneinfo import ZoneInfo

from msgspec.structs import replace

from timetables.formats.railml.contents import Contents
from timetables.formats.railml.elements import LONGEST_METRES, NOTHING, Element, parse_number
from timetables.formats.railml.ids import Namer
from timetables.formats.railml.parts import Point
from timetables.formats.railml.report import Report
from timetables.formats.railml.topology import Topology
from timetables.i18n import gettext as _
from timetables.model import Period, Station, Track
from timetables.validation.infrastructure import is_timezone

# WGS 84 and ETRS89, which differ by less than a metre.
_DEGREES = re.compile(r"(?<!\d)(4326|4258|4979|4937)$")
_LONGEST_TRACK_ID = 200


class Stations:
    """By the file's own ids. A point that is used but not described is known by its id alone."""

    def __init__(self, contents: Contents, topology: Topology, report: Report) -> None:
        self._contents, self._report = contents, report
        self._ocps = dict(contents.of["ocp"])
        used = [point.ocp for part in contents.parts.values() for point in part.points]
        used += [mark.ocp for marks in topology.marks.values() for mark in marks if mark.ocp]
        if missing := [id for id in dict.fromkeys(used) if id not in self._ocps]:
            report.say(
                "assumed", _("Operating points that the file does not describe are named by id."), *missing
            )
            self._ocps |= dict.fromkeys(missing, NOTHING)
        namer = Namer("ocp", contents.own)
        self.of = {id: self._station(namer.new(id), ocp) for id, ocp in self._ocps.items()}
        self._tracks: dict[str, dict[str, Track]] = defaultdict(dict)
        # By the ids of the point and of the <track>.
        self._track_ids: dict[tuple[str, str], str] = {}
        self._read_tracks(topology)

    def finished(self, may_be_halt: Mapping[str, bool]) -> tuple[Station, ...]:
        """With all the tracks that calls have named."""
        stations = []
        for id, station in self.of.items():
            kind = self._ocps[id].first("propOperational").text("operationalType")
            if kind == "stoppingPoint" and may_be_halt.get(station.id):
                stations.append(replace(station, halt=True))
            else:
                stations.append(replace(station, tracks=tuple(self._tracks[id].values()) or None))
        return tuple(stations)

    def track_of(self, point: Point) -> str | None:
        if known := self._track_ids.get((point.ocp, point.track_ref)):
            return known
        name = point.track_name or self._contents.of["track"].get(point.track_ref, NOTHING).label(
            "name", "code"
        )
        name, tracks = name[:_LONGEST_TRACK_ID], self._tracks[point.ocp]
        if name and tracks and name not in tracks:
            # A call at “2” means “Gleis 2”.
            name = next((id for id in tracks if id.rpartition(" ")[2] == name), name)
            tracks.setdefault(name, Track(name))
        return name or None

    def _station(self, id: str, ocp: Element) -> Station:
        name = self._contents.name(ocp, "name", "description")
        code = self._contents.name(ocp, "code", "abbrevation", "abbreviation", "number")
        district = None
        if self._contents.own and ocp is not NOTHING:
            district = ocp.first("area").attributes.get("name")
        else:
            code = code or ocp.first("designator").label("entry")
            name = (ocp.label("description") if name == code else "") or name or code or id
        latitude, longitude = self._place(ocp) or (None, None)
        return Station(id, name, district, code=code or None, latitude=latitude, longitude=longitude)

    def _place(self, ocp: Element) -> tuple[float, float] | None:
        place = ocp.first("geoCoord")
        system = place.text("epsgCode")
        numbers = [parse_number(word) for word in place.text("coord").split()[:2]]
        if not numbers or (numbers == [0, 0] and not self._contents.own):
            return None
        if len(numbers) == 2 and numbers[0] is not None and numbers[1] is not None:
            north, east = float(numbers[0]), float(numbers[1])
            if system.endswith("CRS84") or (not system and abs(north) > 90):
                north, east = east, north
            in_degrees = not system or system.endswith("CRS84") or _DEGREES.search(system)
            if in_degrees and abs(north) <= 90 and abs(east) <= 180:
                if not system:
                    message = _("Coordinates with no epsgCode are read as latitude and then longitude.")
                    self._report.say("assumed", message, ocp.text("id"))
                return north, east
        self._report.say("skipped", _("Coordinates that are not in degrees are left out."), ocp.text("id"))
        return None

    def _read_tracks(self, topology: Topology) -> None:
        tracks, own = self._contents.of["track"], self._contents.own
        at: dict[str, dict[str, Element]] = defaultdict(dict)
        for id, ocp in self._ocps.items():
            at[id] = {
                ref: NOTHING for r in ocp.all("propEquipment", "trackRef") if (ref := r.text("ref")) in tracks
            }
        for id, track in tracks.items():
            for crossing in track.all("trackTopology", "crossSections", "crossSection"):
                if ocp_id := crossing.text("ocpRef"):
                    at[ocp_id][id] = crossing
        local = {id for id, marks in topology.marks.items() if len({m.ocp for m in marks if m.ocp}) < 2}
        edges = ("trackElements", "platformEdges", "platformEdge")
        platforms = {id for id, track in tracks.items() if track.first(*edges) is not NOTHING}
        for ocp_id, found in at.items():
            # A line drawn through a point says nothing of the loops there.
            if local.isdisjoint(found):
                continue
            namer = Namer("trk", own, place=2)
            for id, crossing in found.items():
                name = crossing.label("ocpTrackID", "name") or tracks[id].label("name", "code")
                marks = topology.marks[id]
                length = min(LONGEST_METRES, abs(marks[-1].position - marks[0].position))
                is_known = "unknown-length" not in tracks[id].notes("description") if own else length > 0
                track_id = self._track_ids[ocp_id, id] = namer.new(id, name)
                self._tracks[ocp_id][track_id] = Track(
                    track_id,
                    length if is_known and id in local else None,
                    platform=id in platforms or not (platforms or own),
                )


def stated_timezone(contents: Contents, report: Report) -> str | None:
    """That of most operating points."""
    zones = Counter(ocp.text("timezone") for ocp in contents.of["ocp"].values() if ocp.text("timezone"))
    for zone in [zone for zone in zones if not is_timezone(zone)]:
        report.say("skipped", _("Time zones that are not known by that name are passed over."), zone)
        del zones[zone]
    return zones.most_common(1)[0][0] if zones else None


def clock_offsets(contents: Contents, timezone: str, period: Period | None, report: Report) -> dict[str, int]:
    """Seconds to add to the local times of the points in other time zones."""
    noon = datetime.datetime.combine(period.first if period else datetime.date(2025, 1, 1), datetime.time(12))

    def offset(zone: str) -> int:
        return int((ZoneInfo(zone).utcoffset(noon) or datetime.timedelta()).total_seconds())

    offsets = {}
    for id, ocp in contents.of["ocp"].items():
        zone = ocp.text("timezone")
        if zone not in ("", timezone) and is_timezone(zone) and (seconds := offset(timezone) - offset(zone)):
            offsets[id] = seconds
            message = _(
                "Times in other time zones are moved to {zone}, by their difference on the first date."
            )
            report.say("assumed", message.format(zone=timezone), id)
    return offsets
