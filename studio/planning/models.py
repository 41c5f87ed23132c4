from django.db import models

from studio.accounts.models import User
from studio.projects.models import Branch


class JobState(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"


class Job(models.Model):
    """One run of a planner on one user's working copy. Brokers lose messages, so this row decides."""

    branch = models.ForeignKey(Branch, models.CASCADE, related_name="jobs")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    planner = models.CharField(max_length=100)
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
    # When it was last sent to the queue, or its worker last showed that it is alive.
    heartbeat_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.planner} ({self.state})"
