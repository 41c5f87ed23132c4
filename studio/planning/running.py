"""What a worker does with a job."""

import logging
import time
from threading import Event, Thread
from typing import Any

from django.db import DatabaseError, connection
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string
from msgspec.structs import replace

from solvers.contract import Problem, Progress
from solvers.hosting import Hosts
from solvers.verifying import Proposal
from studio.live import services as live
from studio.planning.models import Job, JobState
from timetables import codec
from timetables.changes import Change
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.i18n import speaking

_BEAT_SECONDS = 0.25

logger = logging.getLogger(__name__)
_hosts = Hosts()

# Filled by other apps, by a job's task. Each names a function that turns the job's `problem`, given a
# monitor, into what is kept as its `proposal`.
OTHER_WORK: dict[str, str] = {}


def announce(job: Job) -> None:
    """Only its owner hears of a job: it was run on their uncommitted edits."""
    if not job.planner:
        return
    message = {
        "type": "job",
        "job": job.pk,
        "branch": job.branch_id,
        "state": job.state,
        "progress": job.progress,
        "seconds": job.seconds,
    }
    live.tell(live.user_group(job.user_id), message)


def warm(planner: str) -> None:
    try:
        _hosts.warm(planner)
    except NitkaError as error:
        logger.warning("%s", error)


def run(job_id: int) -> None:
    # Claimed in one statement, so a message that arrives twice runs once.
    if not Job.objects.filter(pk=job_id, state=JobState.QUEUED).update(
        state=JobState.RUNNING, attempts=F("attempts") + 1, heartbeat_at=timezone.now()
    ):
        return
    if (job := Job.objects.filter(pk=job_id).first()) is None:
        return
    announce(job)
    heartbeat = _Heartbeat(job)
    heartbeat.start()
    try:
        with speaking(job.language):
            outcome = _solve(job, heartbeat)
    finally:
        heartbeat.finish()
    job.seconds = heartbeat.seconds
    if _this_attempt(job).update(problem=b"", seconds=job.seconds, **outcome):
        job.state, job.progress = outcome["state"], outcome.get("progress", job.progress)
        announce(job)


def _solve(job: Job, heartbeat: "_Heartbeat") -> dict[str, Any]:
    try:
        if not job.planner:
            work = import_string(OTHER_WORK[job.task])
            return {"state": JobState.DONE, "proposal": work(bytes(job.problem), heartbeat)}
        problem = codec.decode(bytes(job.problem), Problem)
        proposal = _with_extra_requests(_hosts.run(job.planner, problem, heartbeat), problem, job)
    except NitkaError as error:
        return {"state": JobState.FAILED, "failure": str(error).replace("\0", "")}
    except Exception:
        logger.exception("Job %s failed.", job.pk)
        return {"state": JobState.FAILED, "failure": _("The worker failed. Its log says why.")}
    return {
        "state": JobState.DONE,
        "proposal": codec.encode(proposal),
        "progress": codec.to_builtins(proposal.progress()),
    }


def _with_extra_requests(proposal: Proposal, problem: Problem, job: Job) -> Proposal:
    laid = {change.id for change in proposal.changes}.intersection(job.extra_requests)
    added = (Change("requests", each.id, None, each) for each in problem.document.requests if each.id in laid)
    return replace(proposal, changes=(*added, *proposal.changes))


def _this_attempt(job: Job) -> QuerySet[Job]:
    """Empty once the job is deleted, or given up for lost and handed to another worker."""
    return Job.objects.filter(pk=job.pk, state=JobState.RUNNING, attempts=job.attempts)


class _Heartbeat(Thread):
    """The planner's monitor. A thread of its own, so that the planner never waits for the database."""

    def __init__(self, job: Job) -> None:
        super().__init__(daemon=True)
        self._job = job
        self._progress: Progress | None = None
        self._stop_requested = job.stop_requested
        self._finished = Event()
        self._taken_at = time.monotonic()

    @property
    def seconds(self) -> float:
        return round(time.monotonic() - self._taken_at, 1)

    def report(self, progress: Progress) -> None:
        self._progress = progress

    def should_stop(self) -> bool:
        return self._stop_requested

    def finish(self) -> None:
        self._finished.set()
        self.join()

    def run(self) -> None:
        while not self._finished.wait(_BEAT_SECONDS):
            try:
                self._beat()
            except DatabaseError:
                logger.exception("Cannot record the progress of job %s.", self._job.pk)
                connection.close()
        connection.close()

    def _beat(self) -> None:
        progress, seconds = codec.to_builtins(self._progress), self.seconds
        row = _this_attempt(self._job)
        row.update(progress=progress, seconds=seconds, heartbeat_at=timezone.now())
        self._stop_requested = not row.filter(stop_requested=False).exists()
        if progress != self._job.progress or int(seconds) != int(self._job.seconds):
            self._job.progress, self._job.seconds = progress, seconds
            announce(self._job)
