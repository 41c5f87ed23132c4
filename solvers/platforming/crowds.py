"""Who is at a station at the same moment, on any date."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from solvers.platforming.stays import Hold, Stay
from timetables.calendars import Dates
from timetables.model import Possession, Station
from timetables.possessions import may_enter
from timetables.times import DAY
from timetables.timetable import Timetable


class Crowd(NamedTuple):
    """What takes up the station at some instant."""

    stays: tuple[Stay, ...]
    closed: frozenset[str]

    def tracks_needed(self) -> int:
        """As `station_capacity` counts them before anything is changed."""
        named = self.closed.union(*(stay.named for stay in self.stays))
        return len(named) + sum(not stay.named for stay in self.stays)


class _Piece(NamedTuple):
    """A hold or a closure as one day's clock sees it, which is `day` days after its service day."""

    start: int
    end: int
    day: int
    dates: Dates
    what: tuple[Stay, Hold] | Possession


def closures_at(station: Station, timetable: Timetable) -> list[Possession]:
    possessions = timetable.possessions.values()
    return [each for each in possessions if each.station == station.id and each.end > each.start]


def crowds_at(station: Station, stays: Sequence[Stay], timetable: Timetable) -> list[Crowd]:
    """It also notes each stay's `rivals`, among which it may be itself, and the tracks `closed` to it."""
    crowds: dict[Crowd, None] = {}
    present: list[_Piece] = []
    for moment, starting in groupby(_pieces(station, stays, timetable), lambda piece: piece.start):
        present = [piece for piece in present if piece.end > moment]
        dates = 0
        for piece in starting:
            if moment >= 0:  # Whatever starts before midnight is also there as the day before sees it.
                dates |= piece.dates
                for other in present:
                    if other.dates & piece.dates:
                        _meet(piece, other, station, timetable)
            present.append(piece)
        for together in _by_dates(present, dates):
            there = dict.fromkeys(each[0] for each in together if isinstance(each, tuple))
            closed = {str(each.track) for each in together if isinstance(each, Possession) and each.track}
            crowds[Crowd(tuple(there), frozenset(closed))] = None
    return [crowd for crowd in crowds if crowd.stays]


def _pieces(station: Station, stays: Sequence[Stay], timetable: Timetable) -> list[_Piece]:
    days = timetable.days
    whole = [
        _Piece(hold.start, hold.end, 0, hold.dates, (stay, hold)) for stay in stays for hold in stay.holds
    ]
    whole += [
        _Piece(each.start, each.end, 0, days.of_possession(each), each)
        for each in closures_at(station, timetable)
    ]
    # Dates count from this day, so that none before the period's first is lost.
    earliest = min((piece.start // DAY for piece in whole), default=0)
    pieces = [
        _Piece(start - day * DAY, end - day * DAY, day, days.later(dates, day - earliest), what)
        for start, end, _day, dates, what in whole
        for day in range(start // DAY, (end - 1) // DAY + 1)
    ]
    return sorted(pieces, key=lambda piece: piece.start)


def _meet(one: _Piece, other: _Piece, station: Station, timetable: Timetable) -> None:
    if isinstance(one.what, Possession):
        one, other = other, one
    if isinstance(one.what, Possession):
        return
    stay, hold = one.what
    if isinstance(works := other.what, Possession):
        is_there = hold.gone - one.day * DAY > other.start
        if is_there and not may_enter(timetable, timetable.trains[hold.train], works):
            stay.closed.update(track.id for track in station.tracks or () if works.track in (None, track.id))
        return
    rival, held = works
    is_one_journey = hold.train == held.train and one.day == other.day
    are_mates = hold.leader[:2] == held.leader[:2] and hold.leader[2] - one.day == held.leader[2] - other.day
    if not is_one_journey and not are_mates:
        stay.rivals[rival] = rival.rivals[stay] = None


def _by_dates(pieces: list[_Piece], dates: Dates) -> Iterator[Iterable[tuple[Stay, Hold] | Possession]]:
    """Each set of them that is there on some of the dates."""
    groups = [dates] if dates else []
    for own in dict.fromkeys(piece.dates for piece in pieces):
        groups = [part for group in groups for part in (group & own, group & ~own) if part]
    for group in groups:
        yield [piece.what for piece in pieces if piece.dates & group]
