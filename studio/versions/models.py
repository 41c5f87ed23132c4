from django.db import models

from studio.projects.models import Branch


class Event(models.Model):
    """What happened on a branch, numbered without gaps so that a client can fetch what it missed."""

    branch = models.ForeignKey(Branch, models.CASCADE, related_name="events")
    number = models.PositiveBigIntegerField()
    message = models.JSONField()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["branch", "number"], name="one_event_per_number")]

    def __str__(self) -> str:
        return f"Event {self.number}"
