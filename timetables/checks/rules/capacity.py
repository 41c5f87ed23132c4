"""`station_capacity`: the one rule that counts trains instead of comparing two."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from timetables.calendars import Dates
from timetables.checks.arrays import Ints, differs_from_previous
from timetables.checks.conflict import Conflict, Party
from timetables.checks.layout import UNKNOWN
from timetables.checks.rules.stations import held_after_departure
from timetables.checks.scene import Scene
from timetables.checks.tables import UNNAMED, Calls
from timetables.checks.ties import Mate
from timetables.checks.windows import Pairs, Windows, open_at_starts
from timetables.model import Possession
from timetables.possessions import may_enter
from timetables.times import DAY
from timetables.timetable import Timetable


class _Hold(NamedTuple):
    """A call or a closure that takes up a track at the instant in question."""

    party: Party | None
    call: int
    possession: Possession | None
    track: int
    estimated: bool
    dates: Dates
    start: int
    end: int
    # Shared by the calls that stand together as one train.
    leader: Mate | None


def station_capacity(scene: Scene[Calls]) -> Iterator[Conflict]:
    """One conflict for each set of holds that is too many when the last of them starts.

    Taking a train away changes the sets that remain, so this rule ignores the scene's focus.
    """
    calls, works, tracks = scene.rows, scene.works, scene.layout.stations.tracks
    # Named tracks alone cannot outnumber the tracks.
    counted = np.zeros(len(tracks), bool)
    counted[calls.station[calls.track == UNNAMED]] = True
    counted &= tracks != UNKNOWN
    if not counted.any():
        return
    station, dates = np.r_[calls.station, works.place], np.r_[calls.dates, works.dates]
    start, end = (
        np.r_[calls.arrival, works.start],
        np.r_[calls.departure + held_after_departure(scene), works.end],
    )
    holds = np.r_[np.ones(len(calls.station), bool), (works.track != UNNAMED) & (works.end > works.start)]

    def crowded(pairs: Pairs) -> Pairs:
        return pairs.where((np.bincount(pairs.a, minlength=len(station)) > tracks[station])[pairs.a])

    windows = Windows.of(holds & counted[station], station, start, end, scene.journeys_if_few(dates, station))
    pairs = crowded(open_at_starts(windows))
    pairs = crowded(scene.sharing_a_date(pairs, dates, dates))
    pairs = pairs.where(np.argsort(pairs.a))
    found = _holds(scene, pairs, dates, start, end)
    firsts = np.flatnonzero(differs_from_previous(pairs.a))
    bounds = pairwise([*firsts.tolist(), len(found)])
    for number, (low, high) in zip(station[pairs.a[firsts]].tolist(), bounds, strict=True):
        room = int(tracks[number])
        for on_dates, present in _by_dates(found[low:high], _overfull_dates(found[low:high], room)):
            if (needed := _tracks_needed(present, scene.timetable)) > room:
                yield _conflict(scene, number, present, on_dates, needed)


def _holds(scene: Scene[Calls], pairs: Pairs, dates: Ints, start: Ints, end: Ints) -> list[_Hold]:
    """Each `b`, with its times and dates as `a` counts them. Rows past the calls are possessions."""
    calls, works, (a, b, days) = scene.rows, scene.works, pairs
    count = len(calls.station)
    call = np.minimum(b, count - 1)
    is_call = b < count

    def leader(row: int, days: int) -> Mate | None:
        if row >= len(scene.leaders):
            return None
        train, call, later = scene.leaders[row]
        return train, call, later + days

    return list(
        map(
            _Hold,
            [
                party if flag else None
                for party, flag in zip(scene.parties(call, days), is_call.tolist(), strict=True)
            ],
            calls.call[call].tolist(),
            [None if row < count else works.possessions[row - count] for row in b.tolist()],
            np.r_[calls.track, works.track][b].tolist(),
            (calls.estimated[call] & is_call).tolist(),
            map(scene.shared, dates[a].tolist(), dates[b].tolist(), days.tolist()),
            (start[b] + days * DAY).tolist(),
            (end[b] + days * DAY).tolist(),
            map(leader, b.tolist(), days.tolist()),
        )
    )


def _overfull_dates(holds: list[_Hold], room: int) -> Dates:
    """The dates with more holds than room, counted for all dates at once."""
    more_than = [0] * (room + 1)
    for hold in holds:
        for count in range(room, 0, -1):
            more_than[count] |= more_than[count - 1] & hold.dates
        more_than[0] |= hold.dates
    return more_than[room]


def _by_dates(holds: list[_Hold], dates: Dates) -> Iterable[tuple[Dates, list[_Hold]]]:
    """Splits `dates` by which of the holds are there."""
    while dates:
        earliest, alike = dates & -dates, dates
        for hold in holds:
            alike &= hold.dates if hold.dates & earliest else ~hold.dates
        yield alike, [hold for hold in holds if hold.dates & earliest]
        dates ^= alike


def _tracks_needed(holds: list[_Hold], timetable: Timetable) -> int:
    unnamed: dict[Mate | Party, list[str]] = {}
    for hold in holds:
        if hold.party and hold.track == UNNAMED:
            unnamed.setdefault(hold.leader or hold.party, []).append(hold.party[0])
    journeys = {(hold.party[0], hold.party[3]) for hold in holds if hold.party}
    if unnamed and len(journeys) == 1:  # Back before its own track is free: it is not in its own way.
        holds = [hold for hold in holds if not hold.party]
        unnamed = dict([unnamed.popitem()])
    named = {hold.track for hold in holds} - {UNNAMED}
    inside = _most_placed([_closed_for(trains, holds, timetable) for trains in unnamed.values()])
    return len(named) + len(unnamed) - inside


def _closed_for(ids: list[str], holds: list[_Hold], timetable: Timetable) -> set[int]:
    """The tracks that are taken only by possessions which all these trains may enter."""
    trains = [timetable.trains[id] for id in ids]
    if not trains[0].possessions:
        return set()
    barred = {
        hold.track
        for hold in holds
        if not (hold.possession and all(may_enter(timetable, train, hold.possession) for train in trains))
    }
    return {hold.track for hold in holds} - barred


def _most_placed(choices: list[set[int]]) -> int:
    """How many can each have a track of their choice to themselves."""
    taken: dict[int, set[int]] = {}

    def place(choice: set[int], tried: set[int]) -> bool:
        for track in choice:
            if track not in tried:
                tried.add(track)
                if track not in taken or place(taken[track], tried):
                    taken[track] = choice
                    return True
        return False

    return sum(place(choice, set()) for choice in choices if choice)


def _conflict(scene: Scene[Calls], station: int, holds: list[_Hold], dates: Dates, needed: int) -> Conflict:
    calls = sorted([(hold.party, hold.call, hold.start) for hold in holds if hold.party])
    days = calls[0][0][3]
    starts = [start for _party, _call, start in calls]
    start, end = (
        max([hold.start for hold in holds]) - days * DAY,
        min([hold.end for hold in holds]) - days * DAY,
    )
    return Conflict(
        rule="station_capacity",
        place_kind="station",
        place=scene.layout.station_ids[station],
        severity="warning" if any(hold.estimated for hold in holds) else "error",
        parties=tuple([(train, at, visit, day - days) for (train, at, visit, day), _call, _start in calls]),
        calls=tuple([call for _party, call, _start in calls]),
        dates=scene.timetable.days.later(dates, days),
        time=start,
        start=start,
        end=end,
        shortfall=end - start,
        needed=needed,
        behind=starts.index(max(starts)),
        possessions=tuple(sorted({hold.possession.id for hold in holds if hold.possession})),
    )
