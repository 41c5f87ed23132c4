"""Where no track fits, tries to run one train a little earlier or later. The checker judges each try."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial

from solvers.contract import Cause
from solvers.platforming.crowds import closures_at
from solvers.platforming.limits import added, shift_of
from solvers.platforming.occupation import Occupation
from solvers.platforming.remit import Remit, is_over_tracks
from solvers.platforming.stays import CallKey, Stay
from solvers.tracks.draft import with_tracks, with_trains
from solvers.tracks.habits import place_in_turn, rank_tracks
from solvers.tracks.improving import Improver
from timetables.checks import Report
from timetables.slack import shifted
from timetables.slack.partners import coupled_with
from timetables.times import DAY


class Shifter:
    def __init__(
        self, report: Report, remit: Remit, calls: Mapping[str, Sequence[CallKey]], improver: Improver
    ) -> None:
        self.report, self.causes = report, dict[str, Cause]()
        self._remit, self._calls, self._improver = remit, calls, improver
        self._coupled = cache(
            lambda id: [t.id for t in coupled_with(remit.timetable, remit.timetable.trains[id])]
        )
        # The shifts that the line does not allow, whatever the tracks.
        self._barred: set[tuple[str, int]] = set()

    def mend(self, station: str) -> None:
        occupation = self._occupation(station, self.report)
        for key in [stay.first for stay in occupation.unplaced()]:
            stay = next((each for each in occupation.unplaced() if each.first == key), None)
            shifts = self._shifts(occupation, stay) if stay else ()
            if any(self._try(occupation, key, id, seconds) for id, seconds in shifts):
                occupation = self._occupation(station, self.report)

    def _occupation(self, station: str, report: Report) -> Occupation:
        return Occupation(self._remit.stations[station], self._calls[station], report, self._remit)

    def _shifts(self, occupation: Occupation, stay: Stay) -> list[tuple[str, int]]:
        """Whole minutes first, the shortest first, and for the train that matters least."""
        if not any(map(stay.fits, occupation.tracks)):
            return []
        timetable, found = self.report.timetable, set[tuple[str, int]]()
        clearing = partial(_clearing, self._remit.longest_shift)
        for hold in stay.holds:
            for works in closures_at(occupation.station, timetable):
                for seconds in clearing(hold.start, hold.gone, works.start, works.end):
                    found.update((id, seconds) for id in stay.trains)
            for rival in stay.rivals:
                for held in rival.holds:
                    for seconds in clearing(hold.start, hold.end, held.start, held.end):
                        found.update((id, seconds) for id in stay.trains)
                        found.update((id, -seconds) for id in rival.trains)

        def rank(shift: tuple[str, int]) -> tuple[bool, int, float, bool, str]:
            id, seconds = shift
            priority = timetable.categories[timetable.trains[id].category].priority
            return seconds % 60 != 0, abs(seconds), priority, seconds < 0, id

        # Where only this stay is left out of too many, somebody must leave, or nothing is gained.
        overfull = [
            crowd.stays
            for crowd in occupation.crowds[stay]
            if len(crowd.stays) > len(occupation.tracks)
            and all(each is stay or each in occupation.placed for each in crowd.stays)
        ]
        return [
            (id, seconds)
            for id, seconds in sorted(found, key=rank)
            if all(_thins(stays, self._coupled(id), seconds) for stays in overfull)
        ]

    def _try(self, before: Occupation, key: CallKey, id: str, seconds: int) -> bool:
        if not self._improver.has_time or (id, seconds) in self._barred:
            return False
        remit, station, ids = self._remit, before.station.id, self._coupled(id)
        trains = [shifted(self.report.timetable.trains[each], seconds) for each in ids]
        if any(
            not remit.may_change(train)
            or remit.against_shift(train.id, shift_of(remit.timetable.trains[train.id], train))
            for train in trains
        ):
            return False
        report = with_trains(self.report, trains)
        new = report.new_since(self.report)
        if not all(is_over_tracks(conflict) and conflict.place in remit.stations for conflict in new):
            self._barred.add((id, seconds))
            return False
        here = self._placed_anew(station, report, ids, key)
        if len(here.unplaced()) >= len(before.unplaced()):
            return False
        places = dict.fromkeys(conflict.place for conflict in new if conflict.place != station)
        report = with_tracks(report, [here, *(self._placed_anew(each, report, ids) for each in places)])
        if added(self.report, report):
            return False
        self.report = report
        self.causes |= {each: Cause(each, station) for each in ids}
        return True

    def _placed_anew(
        self, station: str, report: Report, ids: list[str], key: CallKey | None = None
    ) -> Occupation:
        occupation = self._occupation(station, report)
        rank_tracks(occupation, report.timetable)
        touched = [s for s in occupation.stays if s.first == key or any(id in ids for id in s.trains)]
        place_in_turn(occupation)
        self._improver.near(occupation, touched)
        return occupation


def _thins(stays: Sequence[Stay], ids: list[str], seconds: int) -> bool:
    """Whether shifting these trains could part any two that are at the station together."""
    own = [stay for stay in stays if any(id in ids for id in stay.trains)]
    others = [held for stay in stays if stay not in own for held in stay.holds]
    return any(
        (held.end - hold.start if seconds > 0 else hold.end - held.start) % DAY <= abs(seconds)
        for stay in own
        for hold in stay.holds
        for held in others
    )


def _clearing(most: int, start: int, end: int, other_start: int, other_end: int) -> Iterator[int]:
    """The shifts that just take one span out of another, also rounded up to whole minutes."""
    for sign, overlap in ((1, (other_end - start) % DAY), (-1, (end - other_start) % DAY)):
        for seconds in (overlap, -(-overlap // 60) * 60):
            if 0 < seconds <= most:
                yield sign * seconds
