from django.db import models

from studio.accounts.models import User
from studio.projects.models import Branch


class RequestState(models.TextChoices):
    OPEN = "open"
    MERGED = "merged"
    DECLINED = "declined"
    WITHDRAWN = "withdrawn"


class MergeRequest(models.Model):
    """Asks to merge a branch into its trunk, for changes that reach beyond the asker's districts."""

    branch = models.ForeignKey(Branch, models.CASCADE, related_name="merge_requests")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    message = models.TextField(max_length=10_000)
    # Whether to archive the branch once it is merged.
    archive = models.BooleanField(default=False)
    state = models.CharField(max_length=10, choices=RequestState, default=RequestState.OPEN)
    created_at = models.DateTimeField(auto_now_add=True)
    closed_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    reason = models.TextField(blank=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["branch"], condition=models.Q(state="open"), name="one_open_request"
            )
        ]

    def __str__(self) -> str:
        return f"Merge {self.branch}"

    @property
    def target(self) -> Branch:
        assert self.branch.parent  # A trunk cannot be asked to merge.
        return self.branch.parent


class Acceptance(models.Model):
    """One person's consent, for their districts, to the branch as it was at `commit`."""

    request = models.ForeignKey(MergeRequest, models.CASCADE, related_name="acceptances")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    commit = models.CharField(max_length=64)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["request", "user"], name="one_acceptance_per_user")]

    def __str__(self) -> str:
        return f"{self.user} accepts {self.commit}"
