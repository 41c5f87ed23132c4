"""What a rule is given: all the traffic at some places, and the means to report what it finds there."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from timetables.calendars import Dates
from timetables.checks.arrays import Flags, Ints, listed, per_value, set_bits, spread
from timetables.checks.conflict import Cause, Conflict, Party
from timetables.checks.layout import Layout
from timetables.checks.tables import NONE, UNNAMED, Codes, Table
from timetables.checks.ties import Mate
from timetables.checks.views import PlaceKind, Rule, Severity
from timetables.checks.windows import Journeys, Pairs, Windows, overlaps_between
from timetables.model import IntervalName, Possession
from timetables.possessions import may_enter
from timetables.times import DAY
from timetables.timetable import Timetable

T = TypeVar("T", bound=Table)
DatedPossession = tuple[Possession, Dates]

# Laying out one journey costs about as much as having this many pairs of rows at one station.
_PAIRS_PER_JOURNEY = 500


class Works(NamedTuple):
    """Possessions as columns. `place` is the number of a station or a section."""

    possessions: list[Possession]
    place: Ints
    track: Ints
    start: Ints
    end: Ints
    extra_time: Ints
    dates: Ints

    @classmethod
    def of(cls, possessions: Sequence[DatedPossession], layout: Layout, codes: Codes) -> "Works":
        rows = [
            (
                layout.station_numbers[p.station] if p.station else layout.section_numbers[p.section or ""],
                p.track if isinstance(p.track, int) else codes.tracks[p.track],
                p.start,
                p.end,
                NONE if p.extra_time is None else p.extra_time,
                codes.dates[dates],
            )
            for p, dates in possessions
        ]
        return cls([p for p, _dates in possessions], *np.array(rows, np.int64).reshape(-1, 6).T)


class Figures(NamedTuple):
    """The fields of the same names of many conflicts."""

    place: Ints
    warning: Flags
    time: Ints
    start: Ints
    end: Ints
    shortfall: Ints | None = None
    needed: Ints | None = None
    behind: Flags | None = None
    # As codes.
    track: Ints | None = None
    length: Ints | None = None


@dataclass(frozen=True)
class Scene(Generic[T]):
    timetable: Timetable
    layout: Layout
    codes: Codes
    kind: PlaceKind
    rows: T
    works: Works
    # The rows whose conflicts are wanted. Those among the others are known already.
    focus: Flags
    # The first rows are calls that stand together with others. This is the leader of each.
    leaders: Sequence[Mate] = ()

    def interval(self, name: IntervalName, station: Ints, section: Ints) -> Ints:
        """Each station's interval on the side of the section, or its own where that is NONE."""
        layout, timetable = self.layout, self.timetable

        def on_side(station: int, section: int) -> int:
            here = timetable.stations[layout.station_ids[station]]
            return here.interval(name, timetable.sections[layout.section_ids[section]].other_end(here.id))

        intervals: Ints = getattr(layout.stations, name)[station]
        if layout.stations.sided.any():
            rows = np.flatnonzero((layout.stations.sided[station] > 0) & (section != NONE))
            intervals[rows] = per_value(on_side, np.int64, station[rows], section[rows])
        return intervals

    def windows(self, chosen: Flags, group: Ints, start: Ints, end: Ints) -> Windows:
        return Windows.of(chosen, group, start, end, self._journeys)

    @cached_property
    def _journeys(self) -> Journeys | None:
        return self.journeys_if_few(self.rows.dates, self.rows.station)

    def journeys_if_few(self, dates: Ints, station: Ints) -> Journeys | None:
        """None if it is less work to lay the rows on one 24-hour clock."""
        days, sets = self.timetable.days, self.codes.dates.by_number
        most = np.square(np.bincount(station)).sum() // _PAIRS_PER_JOURNEY
        if days.endless or most < len(dates):
            return None
        counts = per_value(lambda code: sets[code].bit_count(), np.int64, dates)
        if counts.sum() > most:
            return None
        codes, first, which = np.unique(dates, return_index=True, return_inverse=True)
        listing = np.concatenate([set_bits(sets[code]) for code in codes.tolist()])
        row, position = spread((np.cumsum(counts[first]) - counts[first])[which], counts)
        return Journeys(row, listing[position])

    def shared(self, dates: int, other: int, days: int) -> Dates:
        """The dates of one coded set on which the other has a date `days` later."""
        sets = self.codes.dates.by_number
        if self.timetable.header.period is None:
            return 1
        return sets[dates] & (sets[other] >> days if days >= 0 else sets[other] << -days)

    def sharing_a_date(self, pairs: Pairs, dates_a: Ints, dates_b: Ints) -> Pairs:
        if self.timetable.header.period is None or not len(pairs.a):
            return pairs
        return pairs.where(per_value(self.shared, bool, dates_a[pairs.a], dates_b[pairs.b], pairs.days))

    def meetings(self, pairs: Pairs) -> Pairs:
        """The pairs of two journeys that both really run, with the conflict's first party as `a`."""
        rows, (a, b, days) = self.rows, pairs
        pairs = pairs.where(
            (self.focus[a] | self.focus[b]) & ((rows.train[a] != rows.train[b]) | (days != 0))
        )
        a, b, days = pairs = self.sharing_a_date(pairs, rows.dates, rows.dates)
        if not len(a):
            return pairs
        both = zip(self.parties(a), self.parties(b, days), strict=True)
        return pairs.swapped(np.array([one > other for one, other in both]))

    def under_works(self, chosen: Flags, place: Ints, track: Ints, start: Ints, end: Ints) -> Pairs:
        """Each row `a` that is on the track of a `chosen` possession `b` while that is in force."""
        works = self.works
        near = self.focus & np.isin(place, works.place[chosen])
        pairs = overlaps_between(
            Windows.of(near, place, start, end), Windows.of(chosen, works.place, works.start, works.end)
        )
        closed = works.track[pairs.b]
        pairs = pairs.where((closed == UNNAMED) | (closed == track[pairs.a]))
        return self.sharing_a_date(pairs, self.rows.dates, works.dates)

    def shut_out(self, place: Ints, track: Ints, start: Ints, end: Ints) -> Pairs:
        """Each row `a` that is on a track which the possession `b` closes to its train."""

        def enters(train: int, row: int) -> bool:
            return may_enter(self.timetable, self.timetable.trains[ids[train]], self.works.possessions[row])

        ids = self.codes.trains.by_number
        pairs = self.under_works(self.works.extra_time == NONE, place, track, start, end)
        if not len(pairs.a):
            return pairs
        return pairs.where(~per_value(enters, bool, self.rows.train[pairs.a], pairs.b))

    def time_under_works(self, pairs: Pairs, start: Ints, end: Ints) -> tuple[Ints, Ints]:
        a, b, days = pairs
        return (
            np.maximum(start[a], self.works.start[b] + days * DAY),
            np.minimum(end[a], self.works.end[b] + days * DAY),
        )

    def parties(self, chosen: Ints, days: Ints | None = None) -> list[Party]:
        rows, trains, stations = self.rows, self.codes.trains.by_number, self.layout.station_ids
        days = np.zeros_like(chosen) if days is None else days
        columns = listed(rows.train[chosen], rows.station[chosen], rows.visit[chosen], days)
        return [(trains[train], stations[station], visit, day) for train, station, visit, day in columns]

    def of_one(self, rule: Rule, chosen: Ints, figures: Figures) -> Iterator[Conflict]:
        """The conflicts that rows have by themselves, on all their dates."""
        sets = self.codes.dates.by_number
        dates = [sets[code] for code in self.rows.dates[chosen].tolist()]
        return self._conflicts(rule, [self.parties(chosen)], [chosen], dates, figures)

    def of_two(self, rule: Rule, pairs: Pairs, figures: Figures, cause: Cause = "") -> Iterator[Conflict]:
        a, b, days = pairs
        dates = list(
            map(self.shared, self.rows.dates[a].tolist(), self.rows.dates[b].tolist(), days.tolist())
        )
        return self._conflicts(rule, [self.parties(a), self.parties(b, days)], [a, b], dates, figures, cause)

    def of_works(self, rule: Rule, pairs: Pairs, figures: Figures, cause: Cause = "") -> Iterator[Conflict]:
        """Conflicts of a row with a possession. A mere `cause` is no part of their identity."""
        a, b, days = pairs
        dates = list(
            map(self.shared, self.rows.dates[a].tolist(), self.works.dates[b].tolist(), days.tolist())
        )
        possessions = None if cause else [(self.works.possessions[n].id,) for n in b.tolist()]
        return self._conflicts(rule, [self.parties(a)], [a], dates, figures, cause, possessions)

    def _conflicts(
        self,
        rule: Rule,
        parties: list[list[Party]],
        rows: list[Ints],
        dates: list[Dates],
        figures: Figures,
        cause: Cause = "",
        possessions: Sequence[tuple[str, ...]] | None = None,
    ) -> Iterator[Conflict]:
        def decoded(codes: Ints | None, values: Sequence[Any]) -> list[Any]:
            return [None] * count if codes is None else [values[code] for code in codes.tolist()]

        count = len(dates)
        ids = self.layout.station_ids if self.kind == "station" else self.layout.section_ids
        severities: list[Severity] = ["warning" if flag else "error" for flag in figures.warning.tolist()]
        return map(
            Conflict,
            [rule] * count,
            [self.kind] * count,
            [ids[number] for number in figures.place.tolist()],
            severities,
            zip(*parties, strict=True),
            listed(*(self.rows.call[chosen] for chosen in rows)),
            dates,
            figures.time.tolist(),
            figures.start.tolist(),
            figures.end.tolist(),
            [None] * count if figures.shortfall is None else figures.shortfall.tolist(),
            [0] * count if figures.needed is None else figures.needed.tolist(),
            [0] * count if figures.behind is None else figures.behind.astype(int).tolist(),
            possessions or [()] * count,
            [cause] * count,
            decoded(figures.track, self.codes.tracks.by_number),
            decoded(figures.length, self.codes.lengths.by_number),
        )
