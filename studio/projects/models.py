from pathlib import Path

from django.conf import settings
from django.db import models
from django.utils.functional import lazy

from studio.accounts.models import User
from timetables.i18n import gettext
from timetables.timetable import Timetable


class Project(models.Model):
    name = models.CharField(max_length=200)
    goal = models.TextField(blank=True, max_length=2000)
    # When the work is due. The period that the timetable covers is in its own header.
    deadline = models.DateField(null=True, blank=True)
    # The folder of its bare git repository.
    repository = models.CharField(max_length=100, unique=True)
    # What the import of its first file skipped and assumed.
    import_report = models.JSONField(default=list)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.name

    @property
    def repository_path(self) -> Path:
        return settings.NITKA_REPOSITORIES / self.repository

    @property
    def trunk(self) -> "Branch":
        """That of the normative timetable."""
        return next(branch for branch in self.branches.all() if branch.is_normative_trunk)


class TimetableKind(models.TextChoices):
    NORMATIVE = "normative"
    VARIANT = "variant"
    DAILY = "daily"


class Branch(models.Model):
    """The truth about a head. Git's refs only mirror it."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="branches")
    name = models.CharField(max_length=100)
    # The trunk that it leaves and comes back to; a trunk has none.
    parent = models.ForeignKey("self", models.CASCADE, null=True, related_name="+")
    # That of its trunk.
    kind = models.CharField(max_length=10, choices=TimetableKind, default=TimetableKind.NORMATIVE)
    head = models.CharField(max_length=64)
    # On the trunk of a variant or daily timetable: the commit whose objects `head` inherits.
    foundation = models.CharField(max_length=64, blank=True)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    # Out of the way and read-only. Its commits stay.
    archived = models.BooleanField(default=False)
    last_event = models.PositiveBigIntegerField(default=0)
    updated_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="one_branch_per_name")]

    def __str__(self) -> str:
        return self.name

    @property
    def is_trunk(self) -> bool:
        return self.parent_id is None

    @property
    def is_normative_trunk(self) -> bool:
        return self.is_trunk and self.kind == TimetableKind.NORMATIVE

    @property
    def trunk_id(self) -> int:
        return self.parent_id or self.pk

    def with_siblings(self) -> "models.QuerySet[Branch]":
        """Its timetable's trunk and every branch of that."""
        return Branch.objects.filter(models.Q(pk=self.trunk_id) | models.Q(parent=self.trunk_id))

    def current_trunk(self) -> "Branch":
        """Read afresh, as it may have moved while this request waited for a lock."""
        return Branch.objects.get(pk=self.trunk_id)


_ = lazy(gettext, str)


class Role(models.TextChoices):
    VIEWER = "viewer", _("viewer")
    ENGINEER = "engineer", _("engineer")
    LEAD = "lead", _("lead")
    DIRECTORATE = "directorate", _("directorate")


class Membership(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=20, choices=Role)
    # An engineer's districts. None listed means the whole network.
    districts = models.JSONField(default=list)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["project", "user"], name="one_role_per_member")]

    def __str__(self) -> str:
        return f"{self.user}: {self.role}"


class Stage(models.Model):
    """One step of the laying order. Closing it locks its categories on the normative trunk."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="stages")
    position = models.PositiveSmallIntegerField()
    name = models.CharField(max_length=100)
    # Category ids. Until someone picks them, the stage holds every category of its `kind`.
    categories = models.JSONField(null=True)
    kind = models.CharField(max_length=20, blank=True)
    owner = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    due = models.DateField(null=True, blank=True)
    closed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return self.name

    def categories_in(self, timetable: Timetable) -> list[str]:
        if self.categories is not None:
            return list(self.categories)
        return [category.id for category in timetable.categories.values() if category.kind == self.kind]


class AuditEntry(models.Model):
    """Written in the same transaction as what it records."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="audit_entries")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    action = models.CharField(max_length=40)
    details = models.JSONField(default=dict)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.action
