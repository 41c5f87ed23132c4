import datetime

import pytest
from msgspec.structs import replace

from solvers.contract import Problem, Result, Scope
from solvers.rostering.task import FleetTask
from solvers.run import run_planner
from tests.builders import raw_train, timetable
from tests.timetables.rotations.shuttle import BACK, DIESEL, OUT, shuttle
from timetables.changes import Change
from timetables.errors import NitkaError
from timetables.model import Haul, Rotation

PERIOD = {"first": "2027-03-01", "last": "2027-03-07"}
MONDAY, TUESDAY = datetime.date(2027, 3, 1), datetime.date(2027, 3, 2)


def plan(given, monitor=None, **fields):
    return run_planner("locomotives", Problem(document=given.to_document(), **fields), monitor)


@pytest.mark.parametrize(("turnaround", "locomotives"), [(30, 1), (31, 2)])
def test_with_no_types_it_adds_one_from_the_options(turnaround, locomotives):
    given = timetable("A B C", [OUT, BACK])
    proposal = plan(given, options={"turnaround": turnaround})
    planned = given.with_changes(proposal.changes)
    assert proposal.fleet.fleet.locomotives == locomotives
    assert [each.turnaround for each in planned.locomotive_types.values()] == [turnaround * 60]
    assert plan(planned).changes == ()


def test_it_replaces_the_rotations_for_the_trains_of_the_date():
    extra = raw_train("3", "A 10:05, B 10:25", calendar="m")
    calendars = [{"id": "m", "weekdays": ["mon"]}]
    given = shuttle([OUT, BACK, extra], {"light_speed": 60}, period=PERIOD, calendars=calendars)
    for dates, locomotives in (((TUESDAY,), 1), ((MONDAY,), 2), (None, 2)):
        rotations = given.with_changes(plan(given, scope=Scope(dates=dates)).changes).rotations
        assert "r" not in rotations
        assert sum(each.days for each in rotations.values()) == locomotives


def test_trains_that_are_left_have_their_reasons():
    trains = [OUT, BACK, raw_train("3", "A 12:00, B 12:20"), raw_train("4", "B 13:00, A 13:20")]
    assert plan(shuttle(trains, {"categories": ["freight"]})).fleet.lines() == [
        "1 locomotive hauls 2 of 4 trains.",
        "It is proven that no fewer will do.",
        "Diesel: 1, with trains for 3% of the day, and running light for 0 s in all.",
        "Train 1, A 10:00 – C, has no locomotive. No train is left to bring its locomotive back from C to A. "
        "Allow light running, or add a train.",
        "Train 2, C 11:10 – A, has no locomotive. "
        "No type can haul it: Diesel may not haul the category Passenger.",
    ]


def test_no_trains_need_no_locomotives():
    assert plan(timetable()).fleet.lines() == ["No train runs, so no locomotive is needed."]


def test_stopped_at_once_it_still_covers_the_trains():
    class Impatient:
        def report(self, progress):
            pass

        def should_stop(self):
            return True

    proposal = plan(
        timetable("A B C", [OUT, BACK], locomotive_types=[DIESEL, DIESEL | {"id": "e"}]), Impatient()
    )
    assert (proposal.status, proposal.bound, proposal.fleet.uncovered) == ("stopped", None, ())


@pytest.mark.parametrize(
    ("scope", "words"),
    [
        (Scope(dates=(MONDAY, TUESDAY)), "Give one date"),
        (Scope(dates=(datetime.date(2030, 1, 1),)), "outside the timetable's period"),
        (Scope(trains=("1",)), "no requests or trains"),
    ],
)
def test_a_bad_scope_is_refused(scope, words):
    with pytest.raises(NitkaError, match=words):
        plan(shuttle(period=PERIOD), scope=scope)


def test_any_planners_answer_is_verified():
    given = shuttle()
    task = FleetTask.of(Problem(document=given.to_document()))
    good = Rotation(id="x", name="X", type="d", hauls=(Haul("1"), Haul("2")))

    def answer(collection, after, **fields):
        return Result(status="optimal", changes=(Change(collection, after.id, None, after),), **fields)

    with pytest.raises(NitkaError, match="train 1 ends at C, but train 1 starts from A"):
        task.proposal(answer("rotations", replace(good, hauls=good.hauls[:1])))
    with pytest.raises(NitkaError, match="Locomotive type Diesel is outside the scope"):
        task.proposal(answer("locomotive_types", replace(given.locomotive_types["d"], turnaround=0)))
    boastful = task.proposal(answer("rotations", good, bound=2))
    assert (boastful.status, boastful.bound, boastful.fleet.fewest) == ("finished", None, None)
