"""The quickest graph in which a given number of like pairs follow each other evenly round the day.

All that one station hands on to the next is who stops there, and the offset between the two directions
within the period. Time is counted in ticks, `count` of them to a `grain` of seconds, which makes the period
whole. Rounding every time down to a grain shares out the spare minutes, and keeps every limit, as the limits
are whole grains.

In an unpaired graph the down trains never wait, and some have an extra one close behind. An up train that
meets those stands for that much longer, so the pairs keep their pattern in a day that is shorter.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, product
from math import gcd
from typing import NamedTuple

from solvers.limiting.offsets import Arc, Limits, cheapest
from solvers.limiting.period import Pair, Run, spacing
from solvers.paths.course import SHORTEST_STOP
from solvers.paths.occupancy import MINUTE
from solvers.paths.route import Visit
from timetables.times import DAY

# Offsets times stretches. A long line timed to the second would take too much memory.
_LARGEST_TABLE = 2_200_000

# Whether the down and the up train stop at a station.
Stops = tuple[bool, bool]
# The least and the most ticks of each stage that a train goes through.
Stages = list[tuple[int, int]]


class _Step(NamedTuple):
    """Both trains at one station or on one stretch. The offset grows by the time that the two spend there."""

    source: Stops
    target: Stops
    limits: Limits
    down: Stages
    up: Stages


@dataclass(frozen=True)
class Pattern:
    count: int
    extra: int
    grain: int
    # In ticks: from one pair to the next, and from a down train to an extra one behind it.
    period: int
    spacing: int
    # The first train's arrival and departure at each station on its way.
    down: list[int]
    up: list[int]

    def slots(self) -> tuple[list[list[int]], list[list[int]]]:
        """Down and up: the times of each train of the day."""
        down = [
            [self._seconds(tick, turn, extras) for tick in self.down]
            for turn in range(self.count)
            for extras in range(self._extras_before(turn), self._extras_before(turn + 1) + 1)
        ]
        # How many down trains are gone as the first up train comes to a station, or have come as it leaves.
        met = [
            (tick - theirs - (stage % 2 == 0)) // self.period + 1
            for stage, (tick, theirs) in enumerate(zip(self.up, reversed(self.down), strict=True))
        ]
        met[0], met[-1] = met[1], met[-2]
        up = [
            [
                self._seconds(tick, turn, self._extras_before(turn + ahead))
                for tick, ahead in zip(self.up, met, strict=True)
            ]
            for turn in range(self.count)
        ]
        return down, up

    def _extras_before(self, turn: int) -> int:
        return turn * self.extra // self.count

    def _seconds(self, tick: int, turn: int, extras: int) -> int:
        return (tick + turn * self.period + extras * self.spacing) // self.count * self.grain


def best_pattern(
    pairs: Sequence[Pair], count: int, extra: int, pulse: Callable[[int], None]
) -> Pattern | None:
    """For `count` pairs a day, and `extra` down trains besides."""
    grain = gcd(MINUTE, *(time for pair in pairs for run in (pair.down, pair.up) for time in _times(run)))
    steps = _Steps(count, extra, grain, spacing(pairs))
    if steps.period <= 0 or len(pairs) * steps.period > _LARGEST_TABLE:
        return None
    layers = [list(steps.at_station(None, pairs[0]))]
    for pair, onward in zip(pairs, [*pairs[1:], None], strict=True):
        layers += [list(steps.on_stretch(pair)), list(steps.at_station(pair, onward))]
    if not (found := cheapest(layers, steps.period, pulse)):
        return None
    offset, taken = found
    down: list[int] = []
    up: list[int] = []
    for step, move in taken:
        spare = move - step.limits.least
        for durations, stages in ((down, step.down), (up, step.up[::-1])):
            for least, most in stages:
                durations.append(least + min(spare, most - least))
                spare -= durations[-1] - least
    up_ticks = [-tick for tick in accumulate(up, initial=offset)]
    return Pattern(
        count, extra, grain, steps.period, steps.spacing, [*accumulate(down, initial=0)], up_ticks[::-1]
    )


class _Steps:
    """The offset is by how much the down train is later than the up train at the same point of the line."""

    def __init__(self, count: int, extra: int, grain: int, spacing: int) -> None:
        self._count, self._grain, self._is_unpaired = count, grain, extra > 0
        self.spacing = self._ticks(spacing)
        self.period = DAY // grain - extra * self.spacing // count

    def on_stretch(self, pair: Pair) -> Iterator[_Step]:
        near, far = (self._ticks(run.interval(crossing=True)) for run in (pair.up, pair.down))
        for source, target in product(
            _ways(pair.down.entry, pair.up.exit), _ways(pair.down.exit, pair.up.entry)
        ):
            down = self._running(pair, pair.down, starts=source[0], stops=target[0])
            up = self._running(pair, pair.up, starts=target[1], stops=source[1])
            if down and up:
                limits = _sum_of(down + up)
                if pair.is_single or self._is_unpaired:
                    limits = limits._replace(before=((near, self.period - 1),), ceiling=self.period - far)
                yield _Step(source, target, limits, down, up)

    def at_station(self, behind: Pair | None, ahead: Pair | None) -> Iterator[_Step]:
        """The stretches by which the down train comes and goes; None at an end of the line."""
        if behind and ahead:
            down, up = behind.down.exit, ahead.up.exit
            gaps = behind.down.interval(crossing=False), ahead.up.interval(crossing=False)
        elif pair := behind or ahead:
            down, up = (pair.down.exit, pair.up.entry) if behind else (pair.down.entry, pair.up.exit)
            gaps = 0, 0
        for stops in _ways(down, up):
            if self._is_unpaired and stops[0] and not down.must_stop:
                continue
            stands = [
                self._standing(visit) if stop and behind and ahead else (0, 0)
                for visit, stop in zip((down, up), stops, strict=True)
            ]
            (down_least, _), (up_least, _) = stands
            # One of the two does the waiting.
            for down_waits in {False} if self._is_unpaired else {stops[0], not stops[1]}:
                stages = (stands[0], (up_least,) * 2) if down_waits else ((down_least,) * 2, stands[1])
                limits = _sum_of(stages)
                if any(gaps) and down_waits:
                    limits = limits._replace(before=(self._arrivals_apart(gaps, -up_least),))
                elif any(gaps):
                    limits = limits._replace(after=(self._arrivals_apart(gaps, down_least),))
                if not _has_room_for_both(down, up, stops) or (self._is_unpaired and not stops[1]):
                    gone = (self._ticks(up.held_after), self.period - 1)
                    ceiling = self.period - self._ticks(down.held_after)
                    limits = limits._replace(before=(*limits.before, gone), ceiling=ceiling)
                yield _Step(stops, stops, limits, [stages[0]], [stages[1]])

    def _ticks(self, seconds: int) -> int:
        return -(-seconds // self._grain) * self._count

    def _arrivals_apart(self, gaps: tuple[int, int], shift: int) -> Arc:
        down_later, up_later = (self._ticks(max(gap, 1)) for gap in gaps)
        return down_later + shift, self.period - up_later + shift

    def _standing(self, visit: Visit) -> tuple[int, int]:
        least = self._ticks(SHORTEST_STOP if visit.dwell is None else visit.dwell)
        tracks = max(len(visit.stop_tracks) - 1, 1)
        return least, min(tracks * self.period - self._ticks(visit.held_after), least + self.period)

    def _running(self, pair: Pair, run: Run, *, starts: bool, stops: bool) -> Stages:
        """None of them if the train could not keep clear of the one that follows it."""
        stages = []
        behind = min(self.spacing, self.period) if self._is_unpaired and run is pair.down else self.period
        spare = behind - self._ticks(pair.following(run, starts=starts, stops=stops))
        for least, most in run.stages(starts=starts, stops=stops) if spare >= 0 else ():
            slower = min((most - least) // self._grain * self._count, spare)
            stages.append((self._ticks(least), self._ticks(least) + slower))
            spare -= slower
        return stages


def _times(run: Run) -> Iterator[int]:
    yield from (run.headway, run.interval(crossing=True), run.interval(crossing=False), run.exit.dwell or 0)
    for starts, stops in product((False, True), repeat=2):
        yield from (least for least, _most in run.stages(starts=starts, stops=stops))


def _sum_of(stages: Sequence[tuple[int, int]]) -> Limits:
    return Limits(sum(least for least, _most in stages), sum(most for _least, most in stages))


def _ways(down: Visit, up: Visit) -> list[Stops]:
    """Both stop only where one of them must: otherwise it never helps."""
    choices = [[True] if v.must_stop else [False, True] if v.stop_tracks else [False] for v in (down, up)]
    both = down.must_stop or up.must_stop
    return [(one, other) for one, other in product(*choices) if both or not (one and other)]


def _has_room_for_both(down: Visit, up: Visit, stops: Stops) -> bool:
    tracks = (v.stop_tracks if stop else v.pass_tracks for v, stop in zip((down, up), stops, strict=True))
    return any(one is None or one != other for one, other in product(*tracks))
