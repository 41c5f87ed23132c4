"""Numbers for the stations, stretches and tracks that the kernel works with, and their possessions."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cache, partial

from solvers.paths.uses import leg_of, stretch_key, use_of_possession
from solvers.repair.kernel.layout import EVERY_TRACK, MOST_TRACKS, Closure
from timetables.calendars import Dates
from timetables.model import Possession, Section, Station, Train
from timetables.possessions import may_enter
from timetables.times import DAY
from timetables.timetable import Timetable


class Numbers(dict[Hashable, int]):
    def __missing__(self, key: Hashable) -> int:
        self[key] = len(self)
        return self[key]


class Places:
    def __init__(self, timetable: Timetable, trains: Sequence[Train], dates: Dates) -> None:
        self._timetable, self._places, self.sites = timetable, Numbers(), Numbers()
        self.leg = cache(partial(leg_of, timetable))
        # The stations at which some call names no track, so that tracks must be counted.
        self.counted = {call.station for train in trains for call in train.calls if call.track is None}
        self._works: dict[int, list[tuple[Possession, int]]] = defaultdict(list)
        self._named_tracks: dict[str, Numbers] = defaultdict(Numbers)
        self._with_other_track: set[int] = set()
        works_trains = [train for train in trains if train.possessions]
        for possession in timetable.possessions.values():
            if timetable.days.of_possession(possession) & dates and possession.extra_time != 0:
                place = self._places[use_of_possession(possession, timetable)[0]]
                is_entered = possession.extra_time is None and any(
                    may_enter(timetable, train, possession) for train in works_trains
                )
                taken = sum(bit > 0 for _other, bit in self._works[place])
                self._works[place].append((possession, (is_entered and taken < MOST_TRACKS) << taken))
                if possession.section and possession.track is not None:
                    self._with_other_track.add(place)

    def __len__(self) -> int:
        return len(self._places)

    def of_station(self, station: Station) -> int:
        if station.halt:
            return self.of_section(self._timetable.network.sections_at(station.id)[0])
        return self._places["station", station.id]

    def of_section(self, section: Section) -> int:
        return self._places[stretch_key(self._timetable.network.stretches[section.id])]

    def track(self, station: Station, id: str | None) -> int:
        """Where the tracks are unknown, a call and a possession can still name the same one."""
        if id is None or station.tracks:
            return track_number(station, id)
        return min(self._named_tracks[station.id][id] + 1, MOST_TRACKS)

    def has_works_on_a_track(self, place: int) -> bool:
        return place in self._with_other_track

    def open_to(self, train: Train, place: int) -> int:
        """A bit for each possession there that it may enter."""
        works = self._works.get(place, ()) if train.possessions else ()
        return sum(bit for possession, bit in works if may_enter(self._timetable, train, possession))

    def closures(self, dates: Dates, first: int, last: int) -> Iterator[tuple[int, list[Closure]]]:
        """By place, all that a journey of these service dates could meet between these times."""
        for place, works in self._works.items():
            yield place, [each for pair in works for each in self._closures(*pair, dates, first, last)]

    def _closures(
        self, possession: Possession, bit: int, dates: Dates, first: int, last: int
    ) -> Iterable[Closure]:
        timetable, days = self._timetable, self._timetable.days
        track = EVERY_TRACK
        if possession.section:
            site, section = self.sites["section", possession.section], timetable.sections[possession.section]
            if possession.track is not None:
                track = self.leg(section.from_, section.to, int(possession.track)).through_track
        else:
            site, station = (
                self.sites["station", possession.station],
                timetable.stations[possession.station or ""],
            )
            if possession.track is not None:
                track = self.track(station, str(possession.track))
        for later in range((first - possession.end) // DAY, (last - possession.start) // DAY + 1):
            if days.of_possession(possession) & days.later(dates, later):
                start, end = possession.start + later * DAY, possession.end + later * DAY
                yield Closure(site, track, start, end, possession.extra_time or 0, bit)


def track_number(station: Station, id: str | None) -> int:
    """From 1, and 0 for none."""
    return next((number for number, track in enumerate(station.tracks or (), 1) if track.id == id), 0)
