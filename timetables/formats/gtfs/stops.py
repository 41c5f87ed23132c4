"""Stations, with their platforms gathered under them."""

from collections import defaultdict

from timetables.formats.deriving.hops import straight_distance
from timetables.formats.gtfs.archive import Archive
from timetables.formats.gtfs.rows import Row
from timetables.formats.ids import Ids
from timetables.model import Station

# A boarding area lies under a platform, which lies under a station.
_DEEPEST = 3
_SAME_PLACE_METRES = 300
_MOST_NAMESAKES = 50


class Stops:
    """Makes a station when a train first calls at it, so that faults in bus stops do no harm."""

    def __init__(self, archive: Archive) -> None:
        self._rows = archive.by_id("stops.txt", "stop_id", "stop_name")
        self._ids = Ids()
        self._of_stop: dict[str, str] = {}
        self._parents: set[str] = set()
        self.stations: dict[str, Station] = {}

    def station_of(self, stop: str) -> str | None:
        if stop not in self._of_stop and stop in self._rows:
            family = [self._rows[stop]]
            while len(family) < _DEEPEST and (parent := self._rows.get(family[0].text("parent_station"))):
                family.insert(0, parent)
            top = family[0].text("stop_id")
            if top not in self._of_stop:
                station = _station(self._ids.new(top), family)
                self.stations[station.id] = station
                self._of_stop[top] = station.id
            self._of_stop[stop] = self._of_stop[top]
            if len(family) > 1:
                self._parents.add(self._of_stop[top])
        return self._of_stop.get(stop)

    def namesakes(self) -> dict[str, str]:
        """Platforms that lack a parent but share a name and a place, each with the one that stands for it."""
        kept: dict[str, list[Station]] = defaultdict(list)
        joined = {}
        for id, station in sorted(self.stations.items()):
            if id in self._parents:
                continue
            for other in kept[station.name][:_MOST_NAMESAKES]:
                if (metres := straight_distance(station, other)) is not None and metres <= _SAME_PLACE_METRES:
                    joined[id] = other.id
                    break
            else:
                kept[station.name].append(station)
        return joined


def _station(id: str, family: list[Row]) -> Station:
    """The parent comes first; a platform fills in what it lacks."""
    name = next(filter(None, (row.name("stop_name") for row in family)), id)
    code = family[0].name("stop_code") or None
    for row in family:
        latitude, longitude = row.number("stop_lat", 90), row.number("stop_lon", 180)
        # Feeds write 0, 0 for a place that they do not know.
        if latitude is not None and longitude is not None and (latitude or longitude):
            return Station(id, name, code=code, latitude=latitude, longitude=longitude)
    return Station(id, name, code=code)
