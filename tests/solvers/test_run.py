"""`run_planner` lets no bad result through. The planners here come from real entry points."""

import sys
from types import SimpleNamespace

import pytest

from solvers import registry
from solvers.contract import Result, Scope
from solvers.verifying import Proposal
from tests.builders import raw_train, train
from tests.solvers.planning import line, plan, request
from timetables import codec
from timetables.changes import Change, read_changes
from timetables.errors import NitkaError

TIMETABLE = line(
    request("1", "A C", "10:00-12:00", dwells={"B": 120}),
    trains=[raw_train("up", "C 11:10, B 11:25, A 11:40")],
)
GOOD = "A 10:00 track=1, B 10:13-10:15 track=1 dwell=120, C 10:28 track=1"


@pytest.fixture
def answer(tmp_path, monkeypatch):
    """Runs a planner that gives the answer of `solve`."""
    folder = tmp_path / "trial-1.0.dist-info"
    folder.mkdir()
    (folder / "METADATA").write_text("Name: trial\nVersion: 1.0\n")
    (folder / "entry_points.txt").write_text(
        "[nitka.planners]\ntrial = trial:PLANNER\nbroken = no_such_module:X\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    planner = SimpleNamespace()
    monkeypatch.setitem(sys.modules, "trial", SimpleNamespace(PLANNER=planner))

    def run(solve):
        planner.solve = lambda problem, monitor: solve()
        return plan(TIMETABLE, "trial")

    return run


def adding(*trains):
    return lambda: Result(status="finished", changes=tuple(Change("trains", t.id, None, t) for t in trains))


def test_a_good_result_becomes_a_proposal_that_survives_json(answer):
    proposal = answer(adding(train("1", GOOD)))
    assert (proposal.laid, proposal.requested) == (1, 1)
    assert proposal.sectional_speed == pytest.approx(20 / (28 / 60))
    again = codec.decode(codec.encode(proposal), Proposal)
    assert read_changes(codec.to_builtins(again.changes)) == list(proposal.changes)


def test_a_request_that_the_planner_passes_over_is_listed_as_unmet(answer):
    assert [unmet.request for unmet in answer(adding()).unmet] == ["1"]


@pytest.mark.parametrize(
    ("bad", "complaint"),
    [
        (train("1", GOOD, number="3"), "“number” differs"),
        (train("1", GOOD, length=500), "“length” differs"),
        (train("1", GOOD, replaces="up"), "replaces another train"),
        (train("1", "A 10:00 track=1, B 10:13 track=1"), "shortest route"),
        (train("1", GOOD.replace("10:00", "09:59")), "outside the window"),
        (train("1", GOOD.replace(" dwell=120", "")), "lacks the required stop of 2 min at B"),
        (train("1", GOOD.replace("10:28 track=1", "10:28")), "names no track at C"),
        (train("1", GOOD.replace("10:28", "10:31")), "B – C 1 min slower"),
        (train("1", GOOD.replace("10:28", "10:27")), "adds a conflict"),
        (train("1", GOOD.replace("10:", "11:")), "adds a conflict"),
        (train("1", GOOD.replace("10:28", "09:00")), "time runs backwards"),
        (train("9", GOOD), "Train 9 is outside the scope"),
    ],
)
def test_a_bad_train_is_refused(answer, bad, complaint):
    with pytest.raises(NitkaError, match=f"“trial” was refused.*{complaint}"):
        answer(adding(bad))


def test_a_planner_may_not_clear_its_way(answer):
    removal = Change("trains", "up", TIMETABLE.trains["up"], None)
    with pytest.raises(NitkaError, match="Train up is outside the scope"):
        answer(lambda: Result(status="finished", changes=(removal,)))


@pytest.mark.parametrize("result", [None, object(), Result(status="splendid")])
def test_something_that_is_no_result_is_refused(answer, result):
    with pytest.raises(NitkaError, match="does not follow the contract"):
        answer(lambda: result)


def test_a_crash_is_a_plain_message(answer):
    with pytest.raises(NitkaError, match="“trial” crashed: ZeroDivisionError"):
        answer(lambda: 1 / 0)


@pytest.mark.usefixtures("answer")
def test_a_planner_that_cannot_be_loaded_does_not_hide_the_others():
    assert {"priority", "trial"} <= registry.planners().keys() - {"broken"}
    with pytest.raises(NitkaError, match="“broken” cannot be loaded"):
        registry.find("broken")


def test_unknown_names_are_refused():
    with pytest.raises(NitkaError, match=r"no planner called “best”.*priority"):
        plan(TIMETABLE, "best")
    with pytest.raises(NitkaError, match="no request with the id “7”"):
        plan(TIMETABLE, scope=Scope(("7",)))
