"""Programs that an administrator registers as planners."""

import json
from pathlib import Path

import pytest

from solvers import registry
from solvers.contract import schemas
from tests.builders import invented
from tests.solvers.networks import RandomNetwork
from tests.solvers.planning import Recorder, line, plan, request
from tests.solvers.registered import EXAMPLE, EXAMPLES, register, wait_until_gone
from timetables.errors import NitkaError

TIMETABLE = line(request("1", "A C", "10:00-12:00"))
REPORT = """print('{"progress": {"fraction": 0, "laid": 0, "requested": 1}}', flush=True)\n"""
RESULT = """print('{"result": {"status": "finished", "bound": 7}}', flush=True)\n"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    def run(script, monitor=None, timetable=TIMETABLE, time_limit=8):
        monkeypatch.setenv("NITKA_PLANNERS", str(register(tmp_path, script)))
        return plan(timetable, "trial", monitor, time_limit=time_limit)

    return run


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.setenv("NITKA_DATA", str(tmp_path))
    return tmp_path / "planners.toml"


@pytest.mark.parametrize(
    ("script", "complaint"),
    [
        ("", "ended without a result"),
        ("os.write(2, b'no licence'); print('Hello')", r"contract .*: Hello\n.*ends with:\nno licence"),
        ("os.write(1, b'\\xff\\n')", "does not follow the contract"),
        ("""print('{"status": "finished"}')""", "unknown field `status`"),
        ("""print('{"failure": "Too many stations."}')""", "^Too many stations.$"),
        ("os.write(2, b'x\\n' * 10**5); 1 / 0", "(?s)exit status 1.*ZeroDivisionError"),
        (RESULT + "os.kill(os.getpid(), signal.SIGKILL)", "signal 9"),
    ],
)
def test_bad_output_fails_plainly(run, script, complaint):
    with pytest.raises(NitkaError, match=complaint) as caught:
        run(script)
    assert len(str(caught.value)) < 2500


@pytest.mark.parametrize(
    "script", ["time.sleep(600)", f"while True: {REPORT}", "os.close(1); time.sleep(600)"]
)
@pytest.mark.usefixtures("short_grace")
def test_an_overrun_is_ended_even_if_it_never_reads_a_large_problem(run, script):
    with pytest.raises(NitkaError, match="overran"):
        run(script, timetable=invented("lines/long"), time_limit=0.1)


def test_stop_keeps_the_last_result_of_a_program_that_does_not_catch_it(run):
    proposal = run(RESULT + REPORT + "time.sleep(600)", Recorder(enough=lambda progress: True))
    assert (proposal.status, proposal.bound) == ("stopped", 7)
    [unmet] = run(REPORT + "time.sleep(600)", Recorder(enough=lambda progress: True)).unmet
    assert "was stopped" in unmet.reason


def test_a_program_may_answer_stop(run):
    answers = f"def end(*_):\n {RESULT} os._exit(0)\nsignal.signal(signal.SIGTERM, end)\n"
    assert run(answers + REPORT + "time.sleep(600)", Recorder(enough=lambda progress: True)).bound == 7


@pytest.mark.usefixtures("short_grace")
def test_a_program_may_not_ignore_stop(run):
    ignores = "signal.signal(signal.SIGTERM, signal.SIG_IGN)\n"
    with pytest.raises(NitkaError, match="did not stop"):
        run(ignores + REPORT + "time.sleep(600)", Recorder(enough=lambda progress: True))


def test_it_gets_no_secrets_and_leaves_nothing_running(run, tmp_path, monkeypatch):
    monkeypatch.setenv("NITKA_SECRET_KEY", "invented")
    helper = "subprocess.Popen(['sleep', '600']).pid"
    seen = f"[{helper}, list(os.environ), json.load(sys.stdin)['scope']['requests']]"
    run(f"json.dump({seen}, open('seen', 'w'))\n{RESULT}")
    pid, variables, requests = json.loads((tmp_path / "seen").read_text())
    assert requests == ["1"] and "NITKA_LANGUAGE" in variables and "NITKA_SECRET_KEY" not in variables
    wait_until_gone(pid)


@pytest.mark.parametrize(
    ("table", "complaint"),
    [
        ("command = 'sh -c x'", "wrongly registered.*Expected `array`"),
        ("comand = ['x']", "unknown field `comand`"),
        ("title = 'X'", "neither a command nor a queue"),
        ("command = ['x']\noptions_schema.properties.a.type = 'integer'", "“a” has no default"),
        ("command = ['x']\noptions_schema.type = 'thing'", "options_schema"),
        ("command = ['./absent']", "cannot be started.*absent"),
        ("queue = 'far'", "not installed here.*“far”"),
        ("command = [", "Cannot read .*planners.toml"),
    ],
)
def test_a_slip_in_the_file_is_named_and_spares_the_other_planners(file, table, complaint):
    file.write_text(f"[trial]\n{table}\n")
    with pytest.raises(NitkaError, match=complaint):
        plan(TIMETABLE, "trial")
    assert "priority" in registry.planners()


def test_the_default_is_listed_first_and_an_installed_planner_can_have_a_queue(file):
    file.write_text("[another]\nqueue = 'far'\n[priority]\nqueue = 'near'\n")
    assert registry.names()[:8] == [
        "lay",
        "priority",
        "limiting",
        "exact",
        "repair",
        "tracks",
        "locomotives",
        "another",
    ]
    assert (registry.queue_of("priority"), registry.queue_of("lay")) == ("near", "")
    assert plan(TIMETABLE).laid == 1


def test_the_example_lays_paths_that_the_checker_passes(monkeypatch):
    monkeypatch.setenv("NITKA_PLANNERS", str(EXAMPLES / "planners.toml"))
    assert plan(invented("lines/small"), EXAMPLE).laid > 0
    networks = map(RandomNetwork, range(10))
    timetables = (each.timetable([each.request(n, via=0) for n in range(4)]) for each in networks)
    assert sum(plan(timetable, EXAMPLE).laid for timetable in timetables) > 0


@pytest.mark.parametrize("message", schemas())
def test_the_published_schemas_are_current(message):
    path = Path(__file__).parents[2] / "docs" / "schemas" / f"{message}.json"
    assert json.loads(path.read_text()) == schemas()[message], (
        "Run: python -m solvers.publishing docs/schemas"
    )
