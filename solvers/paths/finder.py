"""From a request to a train that conflicts with nothing, or to the reason why there is none."""

from collections import defaultdict
from collections.abc import Callable, Container, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import msgspec

from solvers.paths.course import LONGEST_DELAY, Course
from solvers.paths.gaps import NEVER, Block, Gaps, is_clear
from solvers.paths.occupancy import Lane, Occupancy
from solvers.paths.reasons import blocked, meets_itself
from solvers.paths.route import Impossible, Route
from solvers.paths.search import Stuck, Timing, quickest
from solvers.paths.uses import Crowd, Hold, PlaceKey, Use, uses_of_train
from timetables.model import Call, Request, Train
from timetables.times import DAY, Time
from timetables.timetable import Timetable

_TRIES_AGAINST_ITSELF = 24
_LATER_DAYS = range(1, NEVER)
# By stage: uses of the train's own journeys, and how many days later each of them counts.
Ghosts = dict[int, list[tuple[Use, range]]]


@dataclass(frozen=True, eq=False)
class Path:
    train: Train
    uses: list[tuple[PlaceKey, Use]]
    duration: int
    metres: float | None
    # What it loses against running on an empty line.
    delay: int


@dataclass(frozen=True)
class NoPath:
    # Worded only when asked, since most failures are never shown.
    reason: Callable[[], str]
    # Where the search ended, if other trains, possessions or pins ended it.
    stuck: Stuck | None = None


class Finder:
    """Finds paths in its `occupancy` without changing it. `pulse` is told of work done, and may raise."""

    def __init__(
        self,
        timetable: Timetable,
        pulse: Callable[[int], None] = lambda work: None,
        near: Container[str] | None = None,
    ) -> None:
        self.occupancy = Occupancy(timetable, pulse, near)
        self._timetable, self._pulse = timetable, pulse
        self._routes: dict[bytes, Route] = {}
        self._courses: dict[Hashable, Course] = {}

    def route(self, request: Request) -> Route:
        """Raises `Impossible` if even an empty line would not do."""
        shape = (request.from_, request.via, request.to, request.category, request.length, request.dwells)
        key = msgspec.json.encode((shape, request.stretch))
        if key not in self._routes:
            self._routes[key] = Route(request, self._timetable, self.occupancy.step)
        return self._routes[key]

    def find(self, request: Request, most_delay: int = LONGEST_DELAY) -> Path | NoPath:
        self._pulse(0)
        if self._timetable.days.endless and request.latest > request.earliest + DAY:
            request = msgspec.structs.replace(request, latest=Time(request.earliest + DAY))  # Days are alike.
        try:
            route = self.route(request)
        except Impossible as error:
            return NoPath(partial(str, error))
        found = self._find(request, route, self._course(request, route, liberal=False), most_delay)
        has_choice = any(visit.station.halt for visit in route.visits) or any(
            (section.tracks or 1) > 1 for section in route.sections
        )
        if isinstance(found, NoPath) and has_choice and most_delay >= LONGEST_DELAY:
            return self._find(request, route, self._course(request, route, liberal=True), most_delay)
        return found

    def _course(self, request: Request, route: Route, *, liberal: bool) -> Course:
        key = (route, request.calendar, request.earliest // DAY, request.latest // DAY, liberal, request.pins)
        if key not in self._courses:
            self._courses[key] = Course(request, route, self.occupancy, liberal=liberal)
        return self._courses[key]

    def _find(self, request: Request, route: Route, course: Course, most_delay: int) -> Path | NoPath:
        if course.start.rest >= NEVER:
            return NoPath(meets_itself)
        step, longest = self.occupancy.step, route.least + min(most_delay, LONGEST_DELAY)
        window = whole = (int(request.earliest), request.latest // step * step)
        ghosts: Ghosts = {}
        for attempt in range(_TRIES_AGAINST_ITSELF):
            gaps_of = partial(_gaps_with, ghosts, {}) if ghosts else _plain_gaps
            timing = quickest(course, window, longest, step, gaps_of, self._pulse)
            if isinstance(timing, Stuck):
                if not attempt:
                    return NoPath(partial(blocked, timing, route, self._timetable), timing)
                if window[1] == whole[1]:
                    break
                skip = max(step, (whole[1] - window[1]) // 4 // step * step)
                window, ghosts = (window[1] + skip, whole[1]), {}
                continue
            tracks = [_free_track(timing, stage, gaps_of) for stage in range(0, len(timing.moves), 2)]
            named = [move.tracks[track] for move, track in zip(timing.moves[::2], tracks, strict=True)]
            path = self.path(
                request, timing.times, named, [move.section_track for move in timing.moves[1::2]]
            )
            own = list(self._meetings_with_itself(path, route, timing, tracks))
            if not own:
                return path
            # Keep the departure, or the next search would find the same path a little later.
            window = (timing.times[0], timing.times[0])
            for stage, use, days_later in own:
                ghosts.setdefault(stage, []).append((use, days_later))
        return NoPath(meets_itself)

    def path(
        self,
        request: Request,
        times: Sequence[int],
        tracks: Sequence[str | None],
        section_tracks: Sequence[int | None] = (),
    ) -> Path:
        """`times` has an arrival and a departure for each station of the route. Nothing is checked."""
        route = self.route(request)
        last, calls = len(route.visits) - 1, []
        for index, visit in enumerate(route.visits):
            arrival, departure = times[2 * index], times[2 * index + 1]
            calls.append(
                Call(
                    id=f"c{index + 1}",
                    station=visit.station.id,
                    arrival=Time(arrival) if index > 0 else None,
                    departure=Time(departure) if index < last else None,
                    track=tracks[index],
                    section_track=section_tracks[index] if index < len(section_tracks) else None,
                    dwell=visit.dwell,
                    technical=route.carries_passengers and visit.dwell is None and departure > arrival,
                )
            )
        train = Train(
            id=request.id,
            number=request.number,
            category=request.category,
            calendar=request.calendar,
            length=request.length,
            calls=tuple(calls),
        )
        dates = self._timetable.days.of_calendar(request.calendar)
        uses = uses_of_train(train, dates, self._timetable, self.occupancy.stands)
        duration = times[-1] - times[0]
        return Path(train, list(uses), duration, route.length, duration - route.least)

    def _meetings_with_itself(
        self, path: Path, route: Route, timing: Timing, tracks: list[int]
    ) -> Iterator[tuple[int, Use, range]]:
        """Where it meets its journey of a later day, or takes up two tracks of a station that may be full."""
        if path.duration + route.longest_interval <= DAY and not route.comes_back:
            return
        own = defaultdict(list)
        for key, use in path.uses:
            own[self.occupancy.place(key)].append(use)
        for stage, move in enumerate(timing.moves):
            first, second = timing.times[stage : stage + 2]
            lane = move.lanes[0 if stage % 2 else tracks[stage // 2]]
            for use in own[lane.place]:
                suspects = [(use, _LATER_DAYS)]
                if lane.place.crowds and isinstance(use, Hold) and use.start < first:
                    suspects.append((Crowd(use.owner, use.dates, use.start, use.end), range(NEVER)))
                for suspect in suspects:
                    if not all(is_clear(block, first, second) for block in lane.blocks(*suspect)):
                        yield stage, *suspect
            if move.gate:
                for use in own[move.gate.place]:
                    if not all(
                        is_clear(block, second, second) for block in move.gate.blocks(use, _LATER_DAYS)
                    ):
                        yield stage, use, _LATER_DAYS


def _plain_gaps(lane: Lane, stage: int) -> Gaps:
    return lane.gaps()


def _gaps_with(ghosts: Ghosts, made: dict[tuple[Lane, int], Gaps], lane: Lane, stage: int) -> Gaps:
    if stage not in ghosts:
        return lane.gaps()
    if (lane, stage) not in made:
        own: list[Block] = [block for ghost in ghosts[stage] for block in lane.blocks(*ghost)]
        made[lane, stage] = gaps = Gaps()
        for block in lane.gaps().blocks + own:
            gaps.add(block)
    return made[lane, stage]


def _free_track(timing: Timing, stage: int, gaps_of: Callable[[Lane, int], Gaps]) -> int:
    first, second = timing.times[stage : stage + 2]
    lanes = timing.moves[stage].lanes
    return next(k for k, lane in enumerate(lanes) if gaps_of(lane, stage).admits(first, second))
