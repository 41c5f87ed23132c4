from django.db import models

from studio.live.outbox import Outgoing
from studio.projects.models import Project


class AllowedTarget(models.Model):
    """Where the administrator lets webhooks go."""

    # `scheme://host:port`.
    origin = models.CharField(max_length=300, unique=True)
    # Whether its name may lead to a private or loopback address.
    is_internal = models.BooleanField(default=False)

    class Meta:
        ordering = ["origin"]

    def __str__(self) -> str:
        return self.origin


class Webhook(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="webhooks")
    url = models.CharField(max_length=1000)
    # Kept as it is, since every delivery is signed with it.
    secret = models.CharField(max_length=100)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.url


class Delivery(Outgoing):
    webhook = models.ForeignKey(Webhook, models.CASCADE, related_name="deliveries")
    # The same on every attempt, so that a receiver can tell a repeat.
    message_id = models.CharField(max_length=64)
    type = models.CharField(max_length=20)
    release = models.PositiveIntegerField(null=True)
    body = models.TextField()
    has_arrived = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.message_id


class Attempt(models.Model):
    class Failure(models.TextChoices):
        NOT_ALLOWED = "not_allowed"
        INTERNAL = "internal"
        NO_ADDRESS = "no_address"
        UNREACHABLE = "unreachable"
        TIMEOUT = "timeout"
        CERTIFICATE = "certificate"

    delivery = models.ForeignKey(Delivery, models.CASCADE, related_name="attempts")
    created_at = models.DateTimeField(auto_now_add=True)
    # The answer's status, or else why there was none. Its body is never read.
    status = models.PositiveSmallIntegerField(null=True)
    failure = models.CharField(max_length=20, choices=Failure, null=True)  # noqa: DJ001
    milliseconds = models.PositiveIntegerField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.status or self.failure)
