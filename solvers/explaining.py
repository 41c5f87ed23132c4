"""Why requests got no path: how far each gets, what is in its way, and when it could leave instead."""

import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from msgspec.structs import replace

from solvers.contract import Unmet
from solvers.paths.course import LONGEST_DELAY
from solvers.paths.finder import Finder, NoPath, Path
from solvers.paths.reasons import in_the_way
from solvers.paths.route import Impossible, stations_near
from timetables import codec
from timetables.i18n import gettext as _
from timetables.model import Request
from timetables.times import DAY, Time, format_time
from timetables.timetable import Timetable

SECONDS_FOR_ALL = 3.0
_FIRST_REACH = 900


class OutOfTime(Exception):
    pass


class Explainer:
    """For `requests` of the timetable. After `seconds` of processor time, its searches raise `OutOfTime`."""

    def __init__(self, timetable: Timetable, requests: Sequence[Request], seconds: float) -> None:
        self._timetable = timetable
        self.allow(seconds)
        self.finder = Finder(timetable, self._pulse, stations_near(requests, timetable))

    def allow(self, seconds: float) -> None:
        self._deadline = time.thread_time() + seconds

    def _pulse(self, work: int) -> None:
        if time.thread_time() > self._deadline:
            raise OutOfTime

    def obstacle(self, request: Request, failure: NoPath) -> Unmet:
        """How far it gets, and what stops it there."""
        if failure.stuck is None:
            return Unmet(request.id, failure.reason())
        stage, owners = failure.stuck.node.stage, in_the_way(failure.stuck)
        pin = self._pin_at_fault(request, stage)
        return Unmet(
            request.id,
            failure.reason() if not pin else f"{pin} {failure.reason()}" if owners else pin,
            reached=self.finder.route(request).visits[stage // 2].station.id,
            trains=tuple(owner.id for owner in owners if owner.collection == "trains"),
            possessions=tuple(owner.id for owner in owners if owner.collection == "possessions"),
        )

    def _pin_at_fault(self, request: Request, stuck_at: int) -> str | None:
        """Names the last pin that bound it, if it would have a path without its pins."""
        route = self.finder.route(request)
        pins = route.pinned(request)
        binding = [stage for stage in pins if stage <= stuck_at + 1]
        with suppress(OutOfTime):
            if binding and isinstance(self.finder.find(replace(request, pins=())), Path):
                stage = max(binding)
                text = (
                    _("The departure from {station} is pinned at {time}; without pins there is a path.")
                    if stage % 2
                    else _("The arrival at {station} is pinned at {time}; without pins there is a path.")
                )
                return text.format(
                    station=route.visits[stage // 2].station.name, time=format_time(pins[stage])
                )
        return None

    def with_nearest(self, request: Request, unmet: Unmet) -> Unmet:
        try:
            self.finder.route(request)
        except Impossible:
            return unmet
        # Without a period days are alike, so half a day either way covers them all.
        furthest = DAY // 2 if self._timetable.days.endless else DAY
        nearest = None
        try:
            for path in self.ever_nearer(request, (request.earliest - furthest, request.latest + furthest)):
                nearest = path.train.calls[0].departs
            text = (
                _("No departure within a day would work.")
                if nearest is None
                else _("The nearest departure that would work is {time}.")
            )
        except OutOfTime:
            if nearest is None:
                return unmet
            text = _("A departure at {time} would work.")
        reason = f"{unmet.reason} {text.format(time=format_time(nearest or 0))}"
        return replace(unmet, reason=reason, nearest=nearest)

    def ever_nearer(
        self, request: Request, limits: tuple[int, int], most_delay: int = LONGEST_DELAY
    ) -> Iterator[Path]:
        """Paths that leave outside the window and within `limits`, each nearer to it than the last.

        The search widens until it finds one, and then narrows by halves.
        """
        step = self.finder.occupancy.step
        early, late = request.earliest, request.latest // step * step

        def between(barren: int, reach: int) -> Path | None:
            for first, last in ((late + barren + step, late + reach), (early - reach, early - barren - step)):
                first, last = max(first, limits[0]), min(last, limits[1])
                if first <= last:
                    moved = replace(request, earliest=Time(first), latest=Time(last))
                    if isinstance(found := self.finder.find(moved, most_delay), Path):
                        return found
            return None

        barren, path = 0, None
        while path is None:
            if barren >= max(early - limits[0], limits[1] - late):
                return
            reach = max(_FIRST_REACH, 4 * barren)
            if (path := between(barren, reach)) is None:
                barren = reach
        yield path
        while (distance := _distance(path.train.calls[0].departs, early, late)) > barren + step:
            reach = barren + (distance - barren) // step // 2 * step
            if nearer := between(barren, reach):
                yield (path := nearer)
            else:
                barren = reach


def _distance(departure: int, earliest: int, latest: int) -> int:
    return max(earliest - departure, departure - latest)


def explained(
    timetable: Timetable,
    requests: Sequence[Request],
    given: Mapping[str, Unmet],
    seconds: float = SECONDS_FOR_ALL,
) -> list[Unmet]:
    """Against the final plan. Where the time runs out, what the planner has `given` stands."""
    # Requests often come as many copies of one.
    shapes = {request.id: codec.encode(replace(request, id="", number="")) for request in requests}
    samples = {shapes[request.id]: request for request in requests}
    blocked: dict[bytes, Unmet] = {}
    free: dict[bytes, Time] = {}
    if requests and seconds > 0:
        with suppress(OutOfTime):
            explainer = Explainer(timetable, requests, seconds)
            for shape, request in samples.items():
                found = explainer.finder.find(request)
                if isinstance(found, Path):
                    free[shape] = found.train.calls[0].departs
                else:
                    blocked[shape] = explainer.obstacle(request, found)
            for shape, unmet in blocked.items():
                blocked[shape] = explainer.with_nearest(samples[shape], unmet)
    listed = []
    for id, shape in shapes.items():
        reason = given[id].reason if id in given else ""
        unmet = Unmet(id, reason or _("The planner gave no reason."))
        if shape in blocked:
            unmet = replace(blocked[shape], request=id)
        elif shape in free:
            still = _("A path that leaves at {time} is still free.").format(time=format_time(free[shape]))
            unmet = Unmet(id, f"{unmet.reason} {still}", reached=samples[shape].to, nearest=free[shape])
        elif reason:
            unmet = replace(given[id], nearest=None)  # Nothing has shown that it would work.
        listed.append(unmet)
    return listed
