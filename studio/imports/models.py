from django.db import models

from studio.accounts.models import User
from studio.projects.models import Branch


class ImportState(models.TextChoices):
    QUEUED = "queued"
    READING = "reading"
    READY = "ready"
    REFUSED = "refused"
    LANDED = "landed"


class Import(models.Model):
    """One user's files on their way in. Once it has landed, only its choices are kept, for the next time."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    # What the files are laid into, and its head when they were read. None for a new project.
    branch = models.ForeignKey(Branch, models.CASCADE, null=True, related_name="+")
    base = models.CharField(max_length=64, blank=True)
    language = models.CharField(max_length=10)
    state = models.CharField(max_length=10, choices=ImportState, default=ImportState.QUEUED)
    # Counts the readings, so that a slow one cannot overwrite a later one.
    reading = models.PositiveIntegerField(default=1)
    attempts = models.PositiveSmallIntegerField(default=0)
    progress = models.FloatField(default=0)
    heartbeat_at = models.DateTimeField(auto_now_add=True)
    # JSON of `Choices`, of the last `ImportPreview`, and of the timetable or the changes that would land.
    choices = models.BinaryField()
    preview = models.BinaryField(null=True)
    result = models.BinaryField(null=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Import {self.pk} ({self.state})"


class Upload(models.Model):
    """In the database, so that any worker can read it."""

    of = models.ForeignKey(Import, models.CASCADE, related_name="uploads")
    name = models.CharField(max_length=255)
    size = models.PositiveIntegerField()
    data = models.BinaryField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name
