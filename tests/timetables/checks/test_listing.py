"""Lists of conflicts that are mended after each edit, and edits that are too far apart to meet."""

import datetime
from random import Random

from msgspec.structs import replace

from tests.benchmarks.networks import Shape, network
from tests.builders import from_raw
from tests.edits import shifted
from timetables import codec
from timetables.changes import Change
from timetables.checks import check
from timetables.footprints import footprint
from timetables.model import Train

DATE = datetime.date(2027, 6, 1)
BUSY = from_raw(
    network(600, Shape(stations_per_line=5, trains_per_line=200, calls=4, calendars=2, stray=0.8))
)


def a_move(random, timetable):
    before = random.choice(list(timetable.trains.values()))
    after = codec.from_builtins(shifted(codec.to_builtins(before), random.randint(1, 90)), Train)
    return [Change("trains", before.id, before, after)]


def after(report, changes):
    return report.after(report.timetable.with_changes(changes), changes)


def test_a_mended_list_is_the_one_that_a_full_check_gives():
    random, report = Random(1), check(BUSY)
    first = report.conflicts
    for step in range(30):
        report = after(report, a_move(random, report.timetable))
        if step % 3:  # Some versions are never asked.
            full = check(report.timetable)
            assert report.conflicts == full.conflicts
            assert list(report.conflicts_on(DATE)) == [c for c in full.conflicts if full.happens_on(c, DATE)]
    assert len(first) > 100 and report.conflicts != first


def test_edits_whose_footprints_do_not_meet_bring_no_conflict_between_them():
    random, base, outcomes = Random(2), check(BUSY), set()
    for _ in range(60):
        mine, theirs = a_move(random, BUSY), a_move(random, BUSY)
        if random.random() < 0.3:  # Onto the very same path.
            before = theirs[0].before
            theirs = [Change("trains", before.id, before, replace(mine[0].after, id=before.id))]
        if mine[0].id != theirs[0].id:
            new = after(base, mine + theirs).new_since(after(base, mine), after(base, theirs))
            outcomes.add((footprint(mine).meets(footprint(theirs)), bool(new)))
    assert outcomes == {(False, False), (True, False), (True, True)}
