"""`python -m solvers.host NAME`: keeps one Python planner loaded, and solves one problem after another.

It reads lines: a language and a problem with a space between them, or `stop`. It answers a problem with
`started` once the planner is prepared, and then with the contract's events, of which one ends the job.
"""

import os
import sys
import threading
from contextlib import suppress
from queue import SimpleQueue
from typing import BinaryIO

from solvers import registry
from solvers.contract import Event, Problem, Progress
from solvers.run import crashes_worded, prepare
from timetables import codec
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.i18n import speaking

STARTED, STOP = b"started", b"stop"


class _Job:
    def __init__(self, order: bytes, output: BinaryIO) -> None:
        self._language, _space, self._problem = order.partition(b" ")
        self._output = output
        self.is_stopped = False

    def report(self, progress: Progress) -> None:
        self._write(codec.encode(Event(progress=progress)))

    def should_stop(self) -> bool:
        return self.is_stopped

    def run(self, name: str) -> None:
        with speaking(self._language.decode()):
            try:
                with crashes_worded(name):
                    planner = registry.find(name)
                    prepare(planner)
                    problem = codec.decode(self._problem, Problem)
                    self._write(STARTED)
                    result = planner.solve(problem, self)
                    if result is None:
                        raise NitkaError(_("The planner “{name}” ended without a result.").format(name=name))
                    self._write(codec.encode(Event(result=result)))
            except NitkaError as error:
                self._write(codec.encode(Event(failure=str(error))))

    def _write(self, line: bytes) -> None:
        self._output.write(line + b"\n")
        self._output.flush()


def _listen(orders: BinaryIO, output: BinaryIO, jobs: SimpleQueue[_Job]) -> None:
    job = None
    for line in orders:
        if line.rstrip() != STOP:
            jobs.put(job := _Job(line, output))
        elif job:
            job.is_stopped = True
    os._exit(0)


def main(name: str) -> None:
    # The pipes are moved aside, so that whatever the planner reads or prints cannot disturb them.
    orders, output = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    jobs: SimpleQueue[_Job] = SimpleQueue()
    threading.Thread(target=_listen, args=(orders, output, jobs), daemon=True).start()
    with suppress(Exception, SystemExit):  # The first job meets it again, and words it in its language.
        prepare(registry.find(name))
    while True:
        jobs.get().run(name)


if __name__ == "__main__":
    main(sys.argv[1])
