import datetime
from typing import Any, NoReturn, TypeVar

from django.db import models

from studio.accounts.models import User
from studio.projects.models import Branch, Project, TimetableKind

Row = TypeVar("Row", bound=models.Model)


def _refuse(*_arguments: Any, **_options: Any) -> NoReturn:
    raise TypeError("Releases and their events are never changed or deleted.")


class _LastingQuerySet(models.QuerySet[Row]):
    update = delete = _refuse


class _Lasting(models.Model):
    objects = _LastingQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, *arguments: Any, **options: Any) -> None:
        if not self._state.adding:
            _refuse()
        super().save(*arguments, **options)

    delete = _refuse


class Release(_Lasting):
    """An approved commit with its dates. One that is not saved stands for a submission."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="releases")
    number = models.PositiveIntegerField()
    # The timetable's trunk, and its name at the time.
    branch = models.ForeignKey(Branch, models.PROTECT, related_name="+")
    name = models.CharField(max_length=100)
    kind = models.CharField(max_length=10, choices=TimetableKind)
    commit = models.CharField(max_length=64)
    first = models.DateField()
    last = models.DateField()
    # Of a variant or daily timetable, as sorted ISO dates: its own, and all that its objects have to do with.
    dates = models.JSONField(default=list)
    reach = models.JSONField(default=list)
    # Variants are laid on each other in this order. A new release of one keeps its place.
    place = models.PositiveIntegerField()
    message = models.TextField()
    # A `records.ApprovalRecord`.
    record = models.JSONField()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["project", "number"], name="one_release_per_number")]

    def __str__(self) -> str:
        return f"{self.number}: {self.name}"

    @property
    def is_normative(self) -> bool:
        return self.kind == TimetableKind.NORMATIVE

    @property
    def days(self) -> list[datetime.date]:
        return [datetime.date.fromisoformat(date) for date in self.dates]

    @property
    def days_reached(self) -> frozenset[datetime.date]:
        return frozenset(map(datetime.date.fromisoformat, self.reach))


class EventType(models.TextChoices):
    APPROVED = "release.approved"
    WITHDRAWN = "release.withdrawn"


class ReleaseEvent(_Lasting):
    """The change feed. Under the project's lock, numbers have no gaps and become visible in order."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="release_events")
    number = models.PositiveIntegerField()
    type = models.CharField(max_length=20, choices=EventType)
    release = models.ForeignKey(Release, models.PROTECT, related_name="events")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    reason = models.TextField(blank=True)
    # Whether what was then in force on the release's dates was free of errors and stale variants.
    consistent = models.BooleanField()
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["project", "number"], name="one_release_event_per_number"),
            models.UniqueConstraint(fields=["release", "type"], name="approved_and_withdrawn_once"),
        ]

    def __str__(self) -> str:
        return f"{self.type} {self.release}"
