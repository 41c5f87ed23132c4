"""What every planner of paths must do: those installed, and the example or those in NITKA_PLANNERS."""

import os
from contextlib import closing
from unittest.mock import patch

import jsonschema
import pytest

from solvers import registry
from solvers.contract import Problem, Result, Scope, schemas, task_of
from solvers.hosting import Hosts
from solvers.run import prepare
from tests.builders import invented, raw_train
from tests.solvers.planning import Recorder, line, plan, request
from tests.solvers.registered import EXAMPLES
from timetables import codec
from timetables.checks import check

REGISTERED = {"NITKA_PLANNERS": os.environ.get("NITKA_PLANNERS") or str(EXAMPLES / "planners.toml")}
with patch.dict(os.environ, REGISTERED):
    NAMES = [name for name in registry.names() if task_of(registry.find(name)) == "paths"]

# The windows are wide, so that even a planner that never crosses trains can lay both.
PAIR = (request("1", "A C", "10:00-11:20"), request("2", "C A", "10:00-11:20"))


@pytest.fixture(params=NAMES)
def name(request):
    with patch.dict(os.environ, REGISTERED):
        yield request.param


def test_it_describes_itself_and_its_options(name):
    planner = registry.find(name)
    assert planner.name == name and planner.title() and planner.summary()
    schema = planner.options_schema()
    jsonschema.validate({key: option["default"] for key, option in schema["properties"].items()}, schema)


def test_its_messages_fit_the_schemas_and_survive_json(name):
    problem, monitor = Problem(document=line(*PAIR).to_document()), Recorder()
    assert codec.decode(codec.encode(problem), Problem) == problem
    prepare(planner := registry.find(name))
    result = planner.solve(problem, monitor)
    for kind, message in {"problem": problem, "progress": monitor.reports[-1], "result": result}.items():
        jsonschema.validate(codec.to_builtins(message), schemas()[kind])
    assert len(codec.decode(codec.encode(result), Result).changes) == 2


def test_it_keeps_to_the_scope_and_leaves_met_requests_alone(name):
    assert [change.id for change in plan(line(*PAIR), name, scope=Scope(("2",))).changes] == ["2"]
    met = line(*PAIR, trains=[raw_train("1", "A 10:00, B 10:12, C 10:23")])
    assert [change.id for change in plan(met, name).changes] == ["2"]


def test_nothing_to_do_is_no_error(name):
    proposal = plan(line(), name)
    assert (proposal.changes, proposal.requested, proposal.sectional_speed) == ((), 0, None)


def test_it_works_in_a_timetable_that_already_has_conflicts(name):
    head_on = [raw_train("x", "A 09:50, B 10:05"), raw_train("y", "B 09:50, A 10:05")]
    timetable = line(*PAIR, trains=head_on)
    assert check(timetable).conflicts
    assert plan(timetable, name).laid == 2


def test_an_unmet_request_names_what_blocks_it(name):
    closed = [{"id": "bridge", "section": "BC", "start": "00:00", "end": "24:00"}]
    proposal = plan(line(*PAIR, possessions=closed), name)
    assert [unmet.request for unmet in proposal.unmet] == ["1", "2"]
    assert all(unmet.possessions == ("bridge",) and "00:00" in unmet.reason for unmet in proposal.unmet)


def test_the_same_seed_gives_the_same_result(name):
    timetable = line(
        *(request(str(n), "A D" if n % 2 else "D A", "10:00-10:50") for n in range(6)),
        stations="A B C D",
        section={"headway": 300},
    )
    assert plan(timetable, name, seed=7) == plan(timetable, name, seed=7)


def test_its_last_report_is_its_result(name):
    monitor = Recorder()
    proposal = plan(line(*PAIR), name, monitor)
    fractions, last = [progress.fraction for progress in monitor.reports], monitor.reports[-1]
    assert fractions == sorted(fractions) and fractions[-1] == 1
    assert (last.laid, last.requested) == (proposal.laid, 2)
    assert last.sectional_speed in (None, pytest.approx(proposal.sectional_speed))


def test_stopping_keeps_the_best_result_so_far(name):
    monitor = Recorder(enough=lambda progress: progress.laid > 0)
    proposal = plan(invented("lines/long"), name, monitor)
    # A program runs beside us, and a quick one may have finished before Stop reaches it.
    assert proposal.status in (("stopped", "finished") if registry.is_external(name) else ("stopped",))
    assert proposal.laid >= next((progress.laid for progress in monitor.reports if progress.laid), 0)


@pytest.mark.parametrize("seconds", [1e-6, 0.2])
def test_at_the_time_limit_it_returns_what_it_has(name, seconds):
    proposal = plan(invented("lines/long"), name, time_limit=seconds)
    assert proposal.status == "time_limit" or (proposal.status == "finished" and seconds > 0.1)
    assert proposal.laid + len(proposal.unmet) == 150


def test_it_works_in_a_process_of_its_own(name):
    with closing(Hosts()) as hosts:
        assert hosts.run(name, Problem(document=line(*PAIR).to_document()), Recorder()).laid == 2
