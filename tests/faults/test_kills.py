import os
import random
import signal
from threading import Timer

import pytest

from tests.servers import wait_for
from tests.solvers.registered import register, wait_until_gone

pytestmark = pytest.mark.faults

KILLS = 50
# The first run leaves its process id, and hangs. Any later one ends at once.
HANGS_ONCE = """
if not os.path.exists("started"):
    open("started", "w").write(str(os.getpid()))
    time.sleep(600)
print('{"result": {"status": "finished", "changes": [], "unmet": []}}')
"""


def test_the_web_process_is_killed_amid_commits_and_approvals(ledger):
    moments, server = random.Random(0), ledger.server
    for _ in range(KILLS):
        ledger.commit()  # The first request of a process is slow, and would catch most of the kills.
        Timer(moments.uniform(0, 1), server.process.kill).start()
        ledger.work_until_cut_off()
        assert server.process.wait(30) == -signal.SIGKILL
        server.start()
    assert len(ledger.commits) > 2 * KILLS and len(ledger.releases) > 5


def test_a_job_whose_worker_is_killed_runs_again(ledger):
    server, jobs = ledger.server, ledger.branch + "jobs/"
    register(server.data, HANGS_ONCE)
    ledger.lead.ask("POST", jobs, planner="trial", time_limit=600)
    started = server.data / "started"
    planner = int(wait_for(lambda: started.exists() and started.read_text(), "the planner"))
    [worker] = server.workers()
    os.kill(worker, signal.SIGKILL)
    wait_until_gone(planner)
    ledger.commit()
    wait_for(lambda: ledger.lead.ask("GET", jobs)[0]["state"] == "done", "the second run", 120)
