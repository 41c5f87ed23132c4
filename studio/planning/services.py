import datetime
from collections.abc import Sequence
from typing import Any

import msgspec
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from solvers import registry
from solvers.contract import Planner, Problem, Scope, task_of
from solvers.options import check_options
from solvers.tasks import task_type
from studio.api.errors import Missing, Refusal
from studio.celery import app
from studio.editing import services as editing
from studio.planning.models import Job, JobBasis, JobState
from studio.planning.queues import is_served
from studio.planning.running import announce
from studio.planning.tasks import run_job, warm_planner
from studio.projects.models import Branch
from studio.projects.rights import Access
from timetables import codec
from timetables.changes import Change
from timetables.i18n import current_language, speaking
from timetables.i18n import gettext as _
from timetables.model import Request
from timetables.naming import label
from timetables.timetable import Timetable
from timetables.validation import validate

_SILENCE = datetime.timedelta(seconds=30)
_MOST_ATTEMPTS = 2
_TRIALS_KEPT = datetime.timedelta(hours=1)


def offer_planners() -> list[Planner]:
    """Whoever asks is likely to run the default soon, so its worker starts loading it."""
    planners = registry.planners()
    if registry.DEFAULT in planners and not registry.queue_of(registry.DEFAULT):
        transaction.on_commit(lambda: warm_planner.apply_async((registry.DEFAULT,), retry=False), robust=True)
    return list(planners.values())


def jobs_of(access: Access, branch: Branch) -> QuerySet[Job]:
    return _own(access, branch).exclude(planner="")


def other_jobs_of(access: Access, branch: Branch, task: str) -> QuerySet[Job]:
    return _own(access, branch).filter(planner="", task=task)


def _own(access: Access, branch: Branch) -> QuerySet[Job]:
    return Job.objects.filter(branch=branch, user=access.user).defer("problem", "proposal")


def start_other(access: Access, branch: Branch, task: str, problem: bytes, options: dict[str, Any]) -> Job:
    """Queue one of `running.OTHER_WORK`."""
    job = Job.objects.create(
        branch=branch,
        user=access.user,
        task=task,
        options=options,
        time_limit=0,
        language=current_language(),
        problem=problem,
    )
    _queue(job)
    return job


def start(
    access: Access,
    branch: Branch,
    planner: str,
    *,
    options: dict[str, Any],
    time_limit: float,
    seed: int,
    batch: str = "",
    extra_requests: Sequence[Request] = (),
    timetable: Timetable | None = None,
    trial: Sequence[Change] | None = None,
    **scope_fields: Any,
) -> Job:
    """Queue a planner on the `timetable`, by default the user's working copy as it is now."""
    found = registry.find(planner)
    check_options(options, found.options_schema())
    basis = JobBasis.GIVEN if timetable else JobBasis.WORKING_COPY
    timetable = timetable or editing.current(access, branch).draft.snapshot.timetable
    if trial is not None:
        basis, timetable = JobBasis.TRIAL, tried(timetable, trial)
        # Whoever starts a trial deletes it, unless their browser is closed first.
        jobs_of(access, branch).filter(basis=basis, created_at__lt=timezone.now() - _TRIALS_KEPT).delete()
    timetable = _with_requests(timetable, extra_requests)
    extra_ids = [request.id for request in extra_requests]
    scope = Scope.chosen(extra_ids, **scope_fields)
    problem = Problem(
        document=timetable.to_document(), scope=scope, options=options, time_limit=time_limit, seed=seed
    )
    task_type(found).refuse_early(problem, timetable)
    job = Job.objects.create(
        branch=branch,
        user=access.user,
        planner=planner,
        task=task_of(found),
        basis=basis,
        title=found.title(),
        options=options,
        time_limit=time_limit,
        batch=batch,
        queue=registry.queue_of(planner),
        extra_requests=extra_ids,
        language=current_language(),
        problem=codec.encode(problem),
    )
    _queue(job)
    return job


def _with_requests(timetable: Timetable, requests: Sequence[Request]) -> Timetable:
    changes: dict[str, Change] = {}
    for request in requests:
        if any(request.id in ids for ids in (changes, timetable.requests, timetable.trains)):
            raise Refusal(
                _("{request}: the id “{id}” is taken.").format(
                    request=label("requests", request), id=request.id
                )
            )
        changes[request.id] = Change("requests", request.id, None, request)
    return tried(timetable, list(changes.values()))


def tried(timetable: Timetable, changes: Sequence[Change]) -> Timetable:
    """With each change's `after` in place, if that leaves it valid."""
    changed = timetable.with_changes(changes)
    validate(changed, timetable.changes_to(changed))
    return changed


def stop(job: Job) -> None:
    """The planner ends with its best result so far."""
    Job.objects.filter(pk=job.pk).update(stop_requested=True)
    job.stop_requested = True
    announce(job)


def proposal_of(job: Job) -> msgspec.Raw:
    if job.proposal is None:
        raise Missing(_("This job has no proposal."))
    return msgspec.Raw(bytes(job.proposal))


def recover_lost_jobs(silence: datetime.timedelta = _SILENCE) -> None:
    """Queue again what the broker or a killed worker has lost; fail a job that kills its worker twice."""
    silent = Job.objects.filter(
        state__in=[JobState.QUEUED, JobState.RUNNING], heartbeat_at__lte=timezone.now() - silence
    )
    for job in silent.defer("problem", "proposal"):
        row = silent.filter(pk=job.pk)
        if job.attempts < _MOST_ATTEMPTS:
            job.state = JobState.QUEUED
            if row.update(state=job.state, heartbeat_at=timezone.now()) and is_served(job.queue):
                _queue(job)
        else:
            job.state = JobState.FAILED
            with speaking(job.language):
                failure = _("The worker stopped twice while running this job. Run it again.")
            if row.update(state=job.state, failure=failure, problem=b""):
                announce(job)


def _queue(job: Job) -> None:
    announce(job)
    queue = job.queue or app.conf.task_default_queue
    # Robust: if the broker is down, the job waits in its table for `recover_lost_jobs`.
    transaction.on_commit(lambda: run_job.apply_async((job.pk,), queue=queue), robust=True)
