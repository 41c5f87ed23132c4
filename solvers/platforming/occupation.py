"""One station's stays, and the tracks on which they have no conflict."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from solvers.platforming.crowds import Crowd, crowds_at
from solvers.platforming.remit import Remit
from solvers.platforming.stays import CallKey, Stay, stays_at
from timetables.checks import Report
from timetables.model import Station
from timetables.times import DAY


class Occupation:
    """A stay is either `placed`, with no conflict over its track, or left as the timetable has it."""

    def __init__(self, station: Station, keys: Sequence[CallKey], report: Report, remit: Remit) -> None:
        self.station, self.tracks, self._remit = station, station.tracks or (), remit
        self.stays = sorted(stays_at(station, keys, report, remit), key=lambda s: s.holds[0].start % DAY)
        self.crowds: dict[Stay, list[Crowd]] = defaultdict(list)
        for crowd in crowds_at(station, self.stays, report.timetable):
            for stay in crowd.stays:
                self.crowds[stay].append(crowd)
        self.placed: dict[Stay, str] = {}
        for stay in self.stays:
            stay.allowed = self._allowed(stay)
        for stay in self.stays:
            if len(stay.named) == 1 and (track := min(stay.named)) in self.free_for(stay):
                if not remit.options.give_way and any(stay.open.values()):
                    stay.allowed = [track]
                if all(stay.calls[key].track for key in stay.open):
                    self.placed[stay] = track

    def _allowed(self, stay: Stay) -> list[str]:
        kept = {call.track for key, call in stay.calls.items() if key not in stay.open}
        if self._remit.options.keep_tracks:
            kept.update(stay.open.values())
        if stay in stay.rivals or not (stay.open or stay.named):
            return []
        usable = [track.id for track in self.tracks if stay.fits(track) and track.id not in stay.closed]
        return [id for id in usable if kept <= {id, None}]

    def held_by(self, stay: Stay) -> set[str]:
        return {self.placed[stay]} if stay in self.placed else stay.named

    def free_for(self, stay: Stay) -> list[str]:
        taken = {track for rival in stay.rivals for track in self.held_by(rival)}
        return [track for track in stay.allowed if track not in taken]

    def unplaced(self) -> list[Stay]:
        """Without those on other dates, and those that may not be given a track but have room."""
        return [
            stay
            for stay in self.stays
            if stay not in self.placed
            and not self._remit.trains.isdisjoint(stay.trains)
            and (stay.open or stay.named or self._lacks_room(stay))
        ]

    def _lacks_room(self, stay: Stay) -> bool:
        is_crowded = any(crowd.tracks_needed() > len(self.tracks) for crowd in self.crowds[stay])
        return is_crowded or not any(map(stay.fits, self.tracks))

    def new_tracks(self) -> Iterator[tuple[CallKey, str]]:
        for stay, track in self.placed.items():
            yield from ((key, track) for key in stay.open if stay.calls[key].track != track)
