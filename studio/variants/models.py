import datetime

from django.db import models

from studio.accounts.models import User
from studio.projects.models import Branch


class Variant(models.Model):
    """A variant or daily timetable. Its trunk has its name, kind and head, and the trunk's lock guards it."""

    branch = models.OneToOneField(Branch, models.CASCADE, primary_key=True, related_name="+")
    # The trunk of the timetable that it follows.
    parent = models.ForeignKey(Branch, models.CASCADE, related_name="+")
    owner = models.ForeignKey(User, models.PROTECT, related_name="+")
    # Of the notes on its automatic updates.
    language = models.CharField(max_length=10)
    # Sorted ISO dates: those it is made for, and those on which its own objects lie.
    dates = models.JSONField()
    reach = models.JSONField(default=list)
    dated_on = models.DateField(default=datetime.date.today)
    # What its foundation is made of: see `Family.sources`.
    sources = models.JSONField()
    # While it is stale: the foundation that it could not take in, and `Family.situation` at the time.
    offered = models.CharField(max_length=64, blank=True)
    stale_in = models.CharField(max_length=64, blank=True)
    # When an update was last sent to the queue.
    queued_at = models.DateTimeField(null=True)
    released = models.CharField(max_length=64, blank=True)
    # `footprint` as it was at the released commit.
    released_footprint = models.JSONField(default=list)
    first_released_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["branch_id"]

    def __str__(self) -> str:
        return self.branch.name

    @property
    def days(self) -> list[datetime.date]:
        return [datetime.date.fromisoformat(date) for date in self.dates]

    @property
    def footprint(self) -> set[str]:
        return {*self.dates, *self.reach}

    @property
    def footprint_days(self) -> tuple[datetime.date, ...]:
        return tuple(map(datetime.date.fromisoformat, sorted(self.footprint)))
