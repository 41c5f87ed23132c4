"""A planner's process: spoken to in lines, never waited for blindly, and never left behind."""

import os
import selectors
import signal
import subprocess
from collections import deque
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from timetables.errors import NitkaError
from timetables.i18n import gettext as _

# Leads the child's process group, and kills it when our end of the pipe closes, however we end.
# The child cannot be trusted with that: it may hang, or be somebody else's program.
_GUARD = ("/bin/sh", "-c", "trap '' TERM HUP; read line; kill -s KILL 0")
_SECRETS = ("DATABASE_URL", "REDIS_URL", "NITKA_SECRET_KEY")
_TICK_SECONDS = 0.05
_CHUNK = 1 << 16
_LONGEST_LINE = 1 << 28
_TAIL_BYTES, _TAIL_LINES = 2000, 10


class Child:
    def __init__(
        self, command: Sequence[str], variables: Mapping[str, str], folder: Path | None = None
    ) -> None:
        env = {name: value for name, value in os.environ.items() if name not in _SECRETS} | dict(variables)
        pipe, nothing = subprocess.PIPE, subprocess.DEVNULL
        self._guard = subprocess.Popen(_GUARD, stdin=pipe, stdout=nothing, stderr=nothing, process_group=0)
        try:
            self._process = process = subprocess.Popen(
                command, 0, None, pipe, pipe, pipe, cwd=folder, env=env, process_group=self._guard.pid
            )
        except (OSError, ValueError):
            self._guard.communicate()
            raise
        assert process.stdin and process.stdout and process.stderr
        self._input, self._output, self._errors = process.stdin, process.stdout, process.stderr
        os.set_blocking(self._input.fileno(), False)
        self._unsent, self._unfinished, self._tail = bytearray(), bytearray(), b""
        self._lines: deque[bytes] = deque()
        self._is_all_sent = self._is_terminated = False
        self.has_ended = False

    @property
    def status(self) -> int | None:
        """None while it runs, and negative if a signal ended it."""
        return self._process.poll()

    @property
    def tail(self) -> str:
        """The end of its standard error."""
        return "\n".join(self._tail.decode(errors="replace").strip().splitlines()[-_TAIL_LINES:])

    def send(self, line: bytes, *, is_last: bool = False) -> None:
        self._unsent += line + b"\n"
        self._is_all_sent = is_last
        self._write()

    def read_line(self) -> bytes | None:
        """None if no line comes within a moment."""
        if not self._lines:
            self._exchange()
        return self._lines.popleft() if self._lines else None

    def terminate(self) -> None:
        self._is_terminated = True
        self._signal(signal.SIGTERM)

    def kill(self) -> None:
        """Ends it and all that it has started."""
        if self._guard.returncode is not None:
            return
        self._signal(signal.SIGKILL)
        self._process.kill()  # In case it has left the group.
        self._process.wait()
        self._guard.communicate()
        if not self._errors.closed:
            os.set_blocking(self._errors.fileno(), False)
            self._read_errors()
        for pipe in (self._input, self._output, self._errors):
            pipe.close()

    def _signal(self, number: int) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._guard.pid, number)

    def _exchange(self) -> None:
        has_exited = self.status is not None
        with selectors.DefaultSelector() as selector:
            for pipe, event, step in (
                (self._input, selectors.EVENT_WRITE, self._write),
                (self._output, selectors.EVENT_READ, self._read_output),
                (self._errors, selectors.EVENT_READ, self._read_errors),
            ):
                if not pipe.closed and (pipe is not self._input or self._unsent):
                    selector.register(pipe, event, step)
            ready = [key for key, _events in selector.select(_TICK_SECONDS)]
        for key in ready:
            key.data()
        is_silent = all(key.fileobj is not self._output for key in ready)
        # SIGTERM ends a wrapping script at once, while the program under it has yet to answer.
        self.has_ended = has_exited and is_silent and (self._output.closed or not self._is_terminated)

    def _write(self) -> None:
        try:
            del self._unsent[: self._input.write(self._unsent[:_CHUNK]) or 0]
        except BrokenPipeError:
            self._unsent.clear()
        if self._is_all_sent and not self._unsent:
            self._input.close()

    def _read_output(self) -> None:
        if not (chunk := self._output.read(_CHUNK)):
            self._output.close()
            chunk = b"\n"
        self._unfinished += chunk
        if b"\n" in chunk:
            *lines, self._unfinished = self._unfinished.split(b"\n")
            self._lines.extend(bytes(line) for line in lines if line.strip())
        elif len(self._unfinished) > _LONGEST_LINE:
            raise NitkaError(_("The planner wrote a line that is too long to read."))

    def _read_errors(self) -> None:
        if chunk := self._errors.read(_CHUNK):
            self._tail = (self._tail + chunk)[-_TAIL_BYTES:]
        else:
            self._errors.close()
