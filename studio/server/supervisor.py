"""Keeps one worker running beside the web process."""

import logging
import subprocess
import sys
from threading import Event, Thread

_WATCH_SECONDS = 1
_GRACE_SECONDS = 5

logger = logging.getLogger(__name__)


class Supervisor:
    def __init__(self) -> None:
        self._stopping = Event()
        self._watcher = Thread(target=self._watch, daemon=True)

    def __enter__(self) -> None:
        self._worker = _start_worker()
        self._watcher.start()

    def __exit__(self, *error: object) -> None:
        self._stopping.set()
        self._watcher.join()
        _stop(self._worker)

    def _watch(self) -> None:
        while not self._stopping.wait(_WATCH_SECONDS):
            if self._worker.poll() is not None:
                logger.warning("The worker ended with status %s. Starting another.", self._worker.returncode)
                _stop(self._worker)
                self._worker = _start_worker()


def _start_worker() -> subprocess.Popen[bytes]:
    # In a session of its own, so that Ctrl-C reaches only the parent, which then stops it.
    # -P keeps a `studio` folder in the current directory from being imported instead of ours.
    command = [sys.executable, "-P", "-m", "studio.server.worker"]
    return subprocess.Popen(command, stdin=subprocess.PIPE, start_new_session=True)


def _stop(worker: subprocess.Popen[bytes]) -> None:
    assert worker.stdin
    worker.stdin.close()
    try:
        worker.wait(_GRACE_SECONDS)
    except subprocess.TimeoutExpired:
        worker.kill()
        worker.wait()
