"""Whatever a Python planner does in its own process, the caller gets a result or a plain message."""

import os
import subprocess
import sys
from contextlib import closing

import pytest

from solvers import hosting
from solvers.contract import Problem
from tests.servers import wait_for
from tests.solvers.planning import Recorder, line, request
from tests.solvers.registered import install, wait_until_gone
from timetables import formats
from timetables.errors import NitkaError

TIMETABLE = line(request("1", "A C", "10:00-12:00"))
REPORT = "monitor.report(Progress(0, 0, 1))"
HANG = "sum(range(10**15))"  # In compiled code, which lets no other thread or signal handler run.


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    with closing(hosting.Hosts()) as hosts:
        yield lambda monitor=None, name="trial", time_limit=1: hosts.run(
            name, Problem(document=TIMETABLE.to_document(), time_limit=time_limit), monitor or Recorder()
        )


@pytest.mark.parametrize(
    ("solve", "complaint"),
    [
        ("1 / 0", "crashed: ZeroDivisionError"),
        ("os.kill(os.getpid(), signal.SIGKILL)", "crashed: it was ended by signal 9"),
        (
            "print('no memory', file=sys.stderr); os._exit(3)",
            "exit status 3.\nIts standard error.*\nno memory",
        ),
        ("return Result(status='splendid')", "does not follow the contract"),
    ],
)
def test_a_planner_that_goes_wrong_fails_plainly(run, tmp_path, solve, complaint):
    install(tmp_path, solve)
    with pytest.raises(NitkaError, match=f"“trial” .*{complaint}"):
        run()


@pytest.mark.usefixtures("short_grace")
def test_one_that_overruns_is_ended(run, tmp_path):
    install(tmp_path, HANG)
    with pytest.raises(NitkaError, match=r"“trial” .*overran its time limit of 1 s"):
        run()


@pytest.mark.usefixtures("short_grace")
def test_one_that_ignores_stop_is_ended(run, tmp_path):
    install(tmp_path, f"{REPORT}; {HANG}")
    with pytest.raises(NitkaError, match="did not stop within"):
        run(Recorder(enough=lambda progress: True), time_limit=5)


def test_one_that_never_gets_ready_is_ended(run, tmp_path, monkeypatch):
    monkeypatch.setattr(hosting, "PREPARING_SECONDS", 0.2)
    install(tmp_path, "pass", prepare=HANG)
    with pytest.raises(NitkaError, match="was not ready"):
        run()


@pytest.mark.usefixtures("short_grace")
def test_it_is_prepared_off_the_clock_kept_warm_and_replaced_if_it_dies(run, tmp_path):
    slow_once = "hasattr(self, 'ready') or time.sleep(2); self.ready = True"
    install(tmp_path, "print('chatter'); return Result(status='finished', bound=os.getpid())", slow_once)
    pid = run().bound
    assert run().bound == pid != os.getpid()
    os.kill(int(pid), 9)
    wait_until_gone(int(pid))
    assert run().bound != pid


def test_stop_reaches_a_real_planner_and_not_its_next_job(run):
    assert run(Recorder(enough=lambda progress: True), "priority", 30).requested == 1
    proposal = run(name="priority", time_limit=30)
    assert (proposal.status, proposal.laid) == ("finished", 1)


def test_nothing_outlives_a_killed_parent(tmp_path):
    pids = tmp_path / "pids"
    helper = "subprocess.Popen(['sleep', '600']).pid"
    install(tmp_path, f"print(os.getpid(), {helper}, file=open({str(pids)!r}, 'w'), flush=True); {HANG}")
    formats.save(TIMETABLE, tmp_path / "in.json")
    script = f"import sys; sys.path.append({str(tmp_path)!r}); from studio.cli.main import main; main()"
    arguments = ["plan", "trial", tmp_path / "in.json", "--out", tmp_path / "out.json"]
    with subprocess.Popen([sys.executable, "-c", script, *arguments]) as parent:
        try:
            left = wait_for(lambda: pids.exists() and pids.read_text().split(), "the planner to start")
        finally:
            parent.kill()
    assert len(left) == 2
    for pid in left:
        wait_until_gone(pid)
