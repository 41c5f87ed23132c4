"""What no repair planner gets away with."""

import pytest

from solvers.contract import Cause, Problem, Result, Scope
from solvers.repairs.task import RepairTask
from tests.builders import train
from tests.solvers.repair.works import passenger, with_works, works
from timetables.changes import Change
from timetables.errors import NitkaError
from timetables.model import Cancellation

OLD = "A 10:00, B 10:13-10:15 dwell=60, C 10:28"
GOOD = "A 10:00, B 10:13-11:00 dwell=60, C 11:13"


def replaced(route, **fields):
    fields = {"number": "1", "category": "passenger", "replaces": "1", "calendar": "day"} | fields
    return Change("trains", "new", None, train("new", route, **fields))


def verify(*changes, old=OLD, locked=False, options=None, **result):
    timetable = with_works([passenger("1", old, locked=locked)], works("BC", "10:00-11:00"))
    task = RepairTask.of(Problem(document=timetable.to_document(), options=options or {}))
    return task.proposal(Result(changes=changes, **{"status": "finished"} | result))


def test_a_sound_repair_is_costed_and_explained():
    report = verify(replaced(GOOD), causes=(Cause("new", "B", possession="w"),)).repair
    assert (report.cost, report.conflicts, report.conflicts_left) == (450, 1, 0)
    assert report.journeys[0].change == "reaches C at 11:13, not 10:28"
    assert report.journeys[0].cause == "waits 45 min at B for the possession B – C 10:00–11:00"


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (replaced("A 09:30, B 09:43-09:45 dwell=60, C 09:58"), "leaves A 30 min early"),
        (replaced("A 10:48, B 11:00, C 11:11"), "drops or shortens the required stop at B"),
        (replaced("A 10:00, B 10:13"), "leaves the route"),
        (replaced(GOOD, number="7"), "another number"),
        (replaced("A 10:00, B 10:13-11:00 dwell=60, C 11:05"), "adds a conflict"),
        (replaced(GOOD, replaces=None), "neither replaces nor cancels"),
        (Change("trains", "1", None, train("1", GOOD)), "only adds objects"),
        (
            Change("cancellations", "x", None, Cancellation(id="x", calendar="day", train="1")),
            "was not allowed",
        ),
        (Change("cancellations", "x", None, Cancellation(id="x", calendar="day", possession="w")), "neither"),
    ],
)
def test_a_repair_beyond_its_limits_is_refused(change, words):
    with pytest.raises(NitkaError, match=words):
        verify(change)


def test_locks_and_pins_hold():
    with pytest.raises(NitkaError, match="is locked"):
        verify(replaced(GOOD), locked=True)
    with pytest.raises(NitkaError, match="pinned time at B"):
        verify(replaced(GOOD), old="A 10:00, B 10:13-10:15 dwell=60 pinned=departure, C 10:28")


def test_a_repair_that_leaves_a_conflict_is_not_optimal():
    proposal = verify(status="optimal", bound=0)
    assert (proposal.status, proposal.bound, proposal.repair.conflicts_left) == ("finished", None, 1)


def test_it_takes_no_requests():
    with pytest.raises(NitkaError, match="works on dates"):
        RepairTask.of(Problem(document=with_works([]).to_document(), scope=Scope(("r",))))
