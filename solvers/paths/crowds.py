"""When a station is full. That needs counting only while a train that names no track is there."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from solvers.paths.uses import Closure, Crowd, Hold, Use
from timetables.calendars import Dates, RunningDays
from timetables.times import DAY, day_shifts


def crowds_during(unnamed: Hold, uses: Iterable[Use], tracks: int, days: RunningDays) -> Iterator[Crowd]:
    """The parts of `unnamed` in which `uses`, itself among them, leave no track for another train."""
    present: list[tuple[int, int, Dates, object]] = []
    for use in uses:
        track = (
            use.track if isinstance(use, Hold) else use.possession.track if isinstance(use, Closure) else None
        )
        if track is None and not isinstance(use, Hold):
            continue
        for later in day_shifts(use.start, use.end, unnamed.start + 1, unnamed.end - 1):
            if dates := unnamed.dates & days.later(use.dates, -later):
                shift, what = later * DAY, track or _journey(use, later)
                present.append((use.start + shift, use.end + shift, dates, what))
    if len(present) < tracks:
        return
    changes = {time for item in present for time in item[:2] if unnamed.start < time < unnamed.end}
    start = unnamed.start
    for end in sorted({*changes, unnamed.end}):
        taken: dict[object, Dates] = defaultdict(int)
        for since, until, dates, what in present:
            if since <= start < until:
                taken[what] |= dates
        if full := _in_at_least(tracks, taken.values()):
            yield Crowd(unnamed.owner, full, start, end)
        start = end


def _journey(use: Use, later: int) -> object:
    assert isinstance(use, Hold)
    train, call, days = use.leader
    return train, call, days + later


def _in_at_least(count: int, sets: Iterable[Dates]) -> Dates:
    at_least = [-1] + [0] * count
    for dates in sets:
        for n in range(count, 0, -1):
            at_least[n] |= at_least[n - 1] & dates
    return at_least[count]
