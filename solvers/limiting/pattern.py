"""The quickest graph in which a given number of like pairs follow each other evenly round the day.

All that one station hands on to the next is who stops there, and the offset between the two directions within
the period. Time is counted in ticks, `count` of them to a `grain` of seconds, which makes the period whole. Rounding
every time down to a grain keeps every limit, as the limits are whole grains, and shares out the spare minutes.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, product
from math import gcd
from typing import NamedTuple

from solvers.limiting.offsets import Arc, Limits, cheapest
from solvers.limiting.period import Pair, Run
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
    grain: int
    # Down and up: the ticks of the first train's arrival and departure at each station.
    ticks: tuple[list[int], list[int]]

    def slots(self, direction: int) -> list[list[int]]:
        """The times of each train of the day."""
        period = DAY // self.grain
        return [
            [(tick + turn * period) // self.count * self.grain for tick in self.ticks[direction]]
            for turn in range(self.count)
        ]


def best_pattern(pairs: Sequence[Pair], count: int, pulse: Callable[[int], None]) -> Pattern | None:
    grain = gcd(MINUTE, *(time for pair in pairs for run in (pair.down, pair.up) for time in _times(run)))
    if len(pairs) * DAY // grain > _LARGEST_TABLE:
        return None
    steps = _Steps(count, grain)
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
    return Pattern(count, grain, (list(accumulate(down, initial=0)), up_ticks[::-1]))


class _Steps:
    """The offset is by how much the down train is later than the up train at the same point of the line."""

    def __init__(self, count: int, grain: int) -> None:
        self._count, self._grain, self.period = count, grain, DAY // grain

    def on_stretch(self, pair: Pair) -> Iterator[_Step]:
        near, far = (self._ticks(run.interval(crossing=True)) for run in (pair.up, pair.down))
        for source, target in product(
            _ways(pair.down.entry, pair.up.exit), _ways(pair.down.exit, pair.up.entry)
        ):
            down = self._running(pair, pair.down, starts=source[0], stops=target[0])
            up = self._running(pair, pair.up, starts=target[1], stops=source[1])
            if down and up:
                limits = _sum_of(down + up)
                if pair.is_single:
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
            stands = [
                self._standing(visit) if stop and behind and ahead else (0, 0)
                for visit, stop in zip((down, up), stops, strict=True)
            ]
            (down_least, _), (up_least, _) = stands
            # One of the two does the waiting.
            for down_waits in {stops[0], not stops[1]}:
                stages = (stands[0], (up_least,) * 2) if down_waits else ((down_least,) * 2, stands[1])
                limits = _sum_of(stages)
                if any(gaps) and down_waits:
                    limits = limits._replace(before=(self._arrivals_apart(gaps, -up_least),))
                elif any(gaps):
                    limits = limits._replace(after=(self._arrivals_apart(gaps, down_least),))
                if not _has_room_for_both(down, up, stops):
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
        spare = self.period - self._ticks(run.headway)
        if pair.is_absolute:
            spare -= self._ticks(run.least(starts=starts, stops=stops))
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
