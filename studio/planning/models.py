from django.db import models

from solvers.contract import DEFAULT_TASK
from studio.accounts.models import User
from studio.projects.models import Branch


class JobState(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"


class JobBasis(models.TextChoices):
    """What the planner was given."""

    WORKING_COPY = "working_copy"
    # The working copy with changes that the user is only trying out.
    TRIAL = "trial"
    # A timetable that another app made, and whose proposal that app accepts.
    GIVEN = "given"


class Job(models.Model):
    """One run of a planner on one user's working copy. Brokers lose messages, so this row decides.

    With no `planner` it is another app's work, which `running.OTHER_WORK` finds by its `task`.
    """

    branch = models.ForeignKey(Branch, models.CASCADE, related_name="jobs")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    planner = models.CharField(max_length=100)
    task = models.CharField(max_length=20, default=DEFAULT_TASK)
    basis = models.CharField(max_length=20, choices=JobBasis, default=JobBasis.WORKING_COPY)
    title = models.TextField()
    options = models.JSONField(default=dict)
    time_limit = models.FloatField()
    batch = models.CharField(max_length=100, blank=True)
    # Empty for the queue that `nitka serve` itself works on.
    queue = models.CharField(max_length=100, blank=True)
    # The ids of the problem's requests that are not in the working copy.
    extra_requests = models.JSONField(default=list)
    language = models.CharField(max_length=10)
    state = models.CharField(max_length=10, choices=JobState, default=JobState.QUEUED)
    # The contract's messages as JSON, so that a worker needs no repository. The problem goes once solved.
    problem = models.BinaryField()
    proposal = models.BinaryField(null=True)
    progress = models.JSONField(null=True)
    failure = models.TextField(blank=True)
    stop_requested = models.BooleanField(default=False)
    attempts = models.PositiveSmallIntegerField(default=0)
    created_at = models.DateTimeField(auto_now_add=True)
    seconds = models.FloatField(default=0)
    # When it was last sent to the queue, or its worker last showed that it is alive.
    heartbeat_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.planner} ({self.state})"


class ServedQueue(models.Model):
    """A planner's own queue, and when a worker last showed that it serves it."""

    name = models.CharField(max_length=100, primary_key=True)
    heartbeat_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name
