from itertools import product
from random import Random

import pytest
from msgspec.structs import replace

from solvers.platforming.limits import added
from solvers.platforming.remit import is_over_tracks
from solvers.tracks.draft import with_trains
from tests.builders import from_raw
from tests.solvers.planning import PERIOD
from tests.solvers.tracks.stations import assign, at_b, junction, random_call
from tests.timetables.checks import random_timetables
from timetables.checks import check

CALENDARS = [{"id": "odd", "month_days": "odd"}, {"id": "even", "month_days": "even"}]
TRACKS = [{"id": "1", "length": 500}, {"id": "2"}, {"id": "3", "platform": False}]


def crowded(random):
    trains = [
        random_call(random, str(n), hours=0.7, longest=25, tracks=3, named=0.65)
        | random.choice([{}, {}, {}, {"calendar": "odd"}, {"calendar": "even"}, {"locked": True}])
        for n in range(4)
    ]
    works = {"id": "w", "station": "B", "track": random.choice("123"), "start": "23:55", "end": "24:20"}
    fields = {"period": PERIOD, "calendars": CALENDARS, "possessions": [works][: random.randint(0, 1)]}
    return junction(*trains, tracks=TRACKS, interval=120, **fields)


def cost(before, after):
    """Trains with no track or with a conflict over it, and then choices undone. The checker alone judges."""
    old, new = at_b(before.timetable), at_b(after.timetable)
    troubled = {id for each in after.conflicts if each.rule != "station_capacity" for id in each.trains}
    troubled |= {id for id, track in new.items() if track is None}
    return len(troubled), sum(old[id] not in (None, new[id]) for id in old), troubled


def every_assignment(before):
    def on(train, track):
        first, call, last = train.calls
        return replace(train, calls=(first, replace(call, track=track), last))

    trains = [train for train in before.timetable.trains.values() if not train.locked]
    for choice in product(*({train, *(on(train, id) for id in "123")} for train in trains)):
        after = with_trains(before, choice)
        *figures, troubled = cost(before, after)
        moved = {new.id for old, new in zip(trains, choice, strict=True) if old != new}
        if not moved & troubled and not added(before, after):
            yield figures


@pytest.mark.parametrize("seed", range(16))
def test_it_changes_as_little_as_brute_force(seed):
    before = check(crowded(Random(seed)))
    planned, _report = assign(before.timetable, shift=0)
    assert list(cost(before, check(planned))[:2]) == min(every_assignment(before))


@pytest.mark.parametrize("seed", range(25))
def test_it_adds_no_conflict_to_a_timetable_that_uses_every_field(seed):
    timetable = from_raw(random_timetables.document(Random(seed)))
    planned, report = assign(timetable)
    after = check(planned)
    assert after.new_since(check(timetable)) == []
    assert report.unplaced or not [
        each for each in after.conflicts if is_over_tracks(each) and timetable.stations[each.place].tracks
    ]
