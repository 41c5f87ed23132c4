"""The period of the graph: for how long a pair of trains takes up a stretch, and which one limits a line."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from solvers.paths.route import Route, Visit
from timetables.times import DAY


@dataclass(frozen=True)
class Run:
    """One direction over a stretch, from the route's station `first` to its station `last`."""

    route: Route
    first: int
    last: int

    @property
    def entry(self) -> Visit:
        return self.route.visits[self.first]

    @property
    def exit(self) -> Visit:
        return self.route.visits[self.last]

    @property
    def headway(self) -> int:
        return self.route.leg(self.last - 1).headway

    def interval(self, *, crossing: bool) -> int:
        """The crossing or the arrival interval where it leaves the stretch."""
        side = self.route.visits[self.last - 1].station.id
        return self.exit.station.interval("crossing_interval" if crossing else "arrival_interval", side)

    def stages(self, *, starts: bool, stops: bool) -> list[tuple[int, int]]:
        """The least and the most time for each section, and for each halt between them."""
        visits, stages = self.route.visits, []
        for index in range(self.first, self.last):
            if index > self.first:
                stages.append((visits[index].dwell or 0,) * 2)
            stages.append(
                self.route.running_time(
                    index,
                    starts=visits[index].must_stop or (starts and index == self.first),
                    stops=visits[index + 1].must_stop or (stops and index + 1 == self.last),
                )
            )
        return stages

    def least(self, *, starts: bool, stops: bool) -> int:
        return sum(least for least, _most in self.stages(starts=starts, stops=stops))


@dataclass(frozen=True)
class Pair:
    """A train each way over one stretch."""

    down: Run
    up: Run

    @property
    def is_single(self) -> bool:
        return self.down.route.sections[self.down.first].tracks == 1

    @property
    def is_absolute(self) -> bool:
        return self.down.route.sections[self.down.first].block == "absolute"

    def periods(self) -> list[int]:
        """Seconds, for the four ways of passing trains.

        Both enter the stretch without stopping; both leave it so; down never stops; up never stops.
        """
        ways = ((True, True), (False, False), (False, True), (True, False))
        return [self._period(down_stops, up_stops) for down_stops, up_stops in ways]

    @property
    def period(self) -> int:
        return min(self.periods())

    @property
    def capacity(self) -> int:
        """Pairs a day, with the directions taking turns."""
        return DAY // self.period

    def following(self, run: Run, *, starts: bool = False, stops: bool = False) -> int:
        """The least time between two trains of one direction."""
        return run.headway + (run.least(starts=starts, stops=stops) if self.is_absolute else 0)

    def _period(self, down_stops: bool, up_stops: bool) -> int:
        """At each end one train stands: that which has left the stretch, or else that which will enter."""
        turns, following = 0, 1
        for run, other, stops, other_stops in (
            (self.down, self.up, down_stops, up_stops),
            (self.up, self.down, up_stops, down_stops),
        ):
            ends = {"starts": self.is_single and not other_stops, "stops": self.is_single and stops}
            gap = run.interval(crossing=True)
            if stops and not other.entry.must_stop:  # The other runs through, and so arrives as it enters.
                gap = max(gap, _arrival_interval(other))
            turns += run.least(**ends) + gap
            following = max(following, self.following(run, **ends))
        return max(following, turns if self.is_single else 0)


def runs_of(route: Route) -> list[Run]:
    last = len(route.visits) - 1
    ends = [index for index, visit in enumerate(route.visits) if index in (0, last) or not visit.station.halt]
    return [Run(route, first, last) for first, last in pairwise(ends)]


def pairs_of(down: Route, up: Route) -> list[Pair]:
    """In the order of `down`. `up` calls at the same stations the other way round."""
    return [Pair(*runs) for runs in zip(runs_of(down), reversed(runs_of(up)), strict=True)]


def limiting(pairs: Sequence[Pair]) -> Pair:
    return max(pairs, key=lambda pair: pair.period)


def spacing(pairs: Sequence[Pair]) -> int:
    """How closely two down trains that never wait can follow each other over the whole line."""
    visits = pairs[0].down.route.visits
    held = max((visit.dwell or 0) + visit.held_after for visit in visits)
    return max(held, *(pair.following(pair.down) for pair in pairs))


def _arrival_interval(run: Run) -> int:
    """That which holds for a train as it comes to the station where it enters the stretch."""
    return run.entry.station.interval("arrival_interval", run.route.visits[run.first - 1].station.id)
