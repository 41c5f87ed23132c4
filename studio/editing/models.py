import uuid

from django.db import models

from studio.accounts.models import User
from studio.projects.models import Branch


class WorkingCopy(models.Model):
    branch = models.ForeignKey(Branch, models.CASCADE, related_name="working_copies")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    # The commit that its changes apply to. It follows the head unless they clash with it.
    base = models.CharField(max_length=64)
    # Counts the user's own actions; taking in a neighbour's commit is not one.
    revision = models.PositiveBigIntegerField(default=0)
    # New with every write. The key for caches, as a revision may be rolled back and used again.
    stamp = models.UUIDField(default=uuid.uuid4)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["branch", "user"], name="one_working_copy_per_user")]

    def __str__(self) -> str:
        return f"{self.user} on {self.branch}"


class PendingChange(models.Model):
    """One row for each changed object, so that an edit writes only what it touches."""

    working_copy = models.ForeignKey(WorkingCopy, models.CASCADE, related_name="pending_changes")
    # Both are JSON kept as text: ids may hold characters that PostgreSQL's own types refuse.
    key = models.TextField()
    change = models.TextField()

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["working_copy", "key"], name="one_change_per_object")]

    def __str__(self) -> str:
        return self.key


class AppliedEdit(models.Model):
    """Remembered so that an edit sent again after a lost answer is not applied twice."""

    working_copy = models.ForeignKey(WorkingCopy, models.CASCADE, related_name="applied_edits")
    edit_id = models.CharField(max_length=64)
    revision = models.PositiveBigIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["working_copy", "edit_id"], name="one_go_per_edit")]
        indexes = [models.Index(fields=["working_copy", "revision"])]

    def __str__(self) -> str:
        return self.edit_id


class Presence(models.Model):
    """One open tab."""

    branch = models.ForeignKey(Branch, models.CASCADE, related_name="+")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    train = models.CharField(max_length=200, blank=True)
    seen_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.user} on {self.branch}"
