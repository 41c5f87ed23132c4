"""Why requests got no path: how far each gets, what is in its way, and when it could leave instead."""

import time
from collections.abc import Mapping, Sequence
from contextlib import suppress

from msgspec.structs import replace

from solvers.contract import Unmet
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
        return Unmet(
            request.id,
            " ".join(filter(None, (self._pin_at_fault(request, stage), failure.reason()))),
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
        """Widens the window until it holds a path, then narrows it again by halves."""
        try:
            self.finder.route(request)
        except Impossible:
            return unmet
        step = self.finder.occupancy.step
        # Without a period days are alike, so half a day either way covers them all.
        furthest = DAY // 2 if self._timetable.days.endless else DAY
        barren, nearest = 0, None
        try:
            while nearest is None and barren < furthest:
                reach = min(max(_FIRST_REACH, 4 * barren), furthest)
                if (nearest := self._departure(request, barren, reach)) is None:
                    barren = reach
            while nearest is not None and (distance := _distance(request, nearest)) > barren + step:
                reach = barren + max(1, (distance - barren) // step // 2) * step
                if (nearer := self._departure(request, barren, reach)) is None:
                    barren = reach
                else:
                    nearest = nearer
            text = (
                _("No departure within a day would work.")
                if nearest is None
                else _("The nearest departure that would work is {time}.")
            )
        except OutOfTime:
            if nearest is None:
                return unmet
            text = _("A departure at {time} would work.")
        return replace(
            unmet, reason=f"{unmet.reason} {text.format(time=format_time(nearest or 0))}", nearest=nearest
        )

    def _departure(self, request: Request, barren: int, reach: int) -> Time | None:
        """One with a free path, more than `barren` and at most `reach` outside the window."""
        step = self.finder.occupancy.step
        early, late = request.earliest, request.latest // step * step
        for first, last in ((late + barren + step, late + reach), (early - reach, early - barren - step)):
            found = self.finder.find(replace(request, earliest=Time(first), latest=Time(last)))
            if isinstance(found, Path):
                return found.train.calls[0].departs
        return None


def _distance(request: Request, departure: int) -> int:
    return max(request.earliest - departure, departure - request.latest)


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
        listed.append(unmet)
    return listed
