from django.db import models

from studio.accounts.models import User
from studio.projects.models import Branch, Project, TimetableKind
from studio.releases.models import Release


class Purpose(models.TextChoices):
    MERGE = "merge"
    RELEASE = "release"


class ReviewState(models.TextChoices):
    OPEN = "open"
    MERGED = "merged"
    DECLINED = "declined"
    WITHDRAWN = "withdrawn"
    # Only a submission comes to these.
    OUTDATED = "outdated"
    RELEASED = "released"


# In which a submission can be sent round again.
UNFINISHED = (ReviewState.OPEN, ReviewState.DECLINED, ReviewState.OUTDATED)


class Review(models.Model):
    """Asks to merge a branch, or to release a commit of a trunk. The branch's lock guards it."""

    purpose = models.CharField(max_length=10, choices=Purpose, default=Purpose.MERGE)
    branch = models.ForeignKey(Branch, models.CASCADE, related_name="reviews")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    message = models.TextField(max_length=10_000)
    # Whether to archive the branch once it is merged.
    archive = models.BooleanField(default=False)
    state = models.CharField(max_length=10, choices=ReviewState, default=ReviewState.OPEN)
    created_at = models.DateTimeField(auto_now_add=True)
    closed_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    reason = models.TextField(blank=True)
    # What is submitted; or the merge commit, once there is one.
    commit = models.CharField(max_length=64, blank=True)
    # Each resubmission starts another round, with no sign-offs.
    round = models.PositiveIntegerField(default=1)
    first = models.DateField(null=True)
    last = models.DateField(null=True)
    # Of a variant or daily timetable, as sorted ISO dates.
    dates = models.JSONField(default=list)
    # The chain's steps as they were when this round began.
    steps = models.JSONField(default=list)
    release = models.OneToOneField(Release, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["branch"], condition=models.Q(state="open"), name="one_open_request"
            )
        ]

    def __str__(self) -> str:
        return f"{self.purpose} {self.branch}"

    @property
    def target(self) -> Branch:
        assert self.branch.parent  # A trunk cannot be asked to merge.
        return self.branch.parent

    @property
    def path(self) -> str:
        return f"/projects/{self.branch.project_id}/reviews/{self.pk}"


class Action(models.TextChoices):
    SUBMITTED = "submitted"
    SIGNED = "signed"
    RETURNED = "returned"
    VOIDED = "voided"
    WITHDRAWN = "withdrawn"
    APPROVED = "approved"


class Act(models.Model):
    """What someone did in a review, to the commit as it then was."""

    review = models.ForeignKey(Review, models.CASCADE, related_name="acts")
    action = models.CharField(max_length=10, choices=Action, default=Action.SIGNED)
    # None for the studio's own commit.
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    commit = models.CharField(max_length=64)
    round = models.PositiveIntegerField(default=1)
    # For a sign-off: the chain's step, and the districts that it is given for.
    step = models.CharField(max_length=20, blank=True)
    districts = models.JSONField(default=list)
    comment = models.TextField(blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.user} {self.action} {self.commit}"


class Thread(models.Model):
    """Pinned to a train, to a place on the graph, to both or to nothing."""

    review = models.ForeignKey(Review, models.CASCADE, related_name="threads")
    # A `threads.Pin`, with the names as they were.
    pin = models.JSONField(null=True)
    resolved_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"Thread {self.pk}"


class Comment(models.Model):
    thread = models.ForeignKey(Thread, models.CASCADE, related_name="comments")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    text = models.TextField()
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.text


class Chain(models.Model):
    """Who signs one kind of timetable, in order. Without a row the usual chain holds."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="chains")
    kind = models.CharField(max_length=10, choices=TimetableKind)
    steps = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "kind"], name="one_chain_per_kind")]

    def __str__(self) -> str:
        return f"{self.kind}: {self.steps}"
