from django.db import models

from studio.accounts.models import User
from studio.projects.models import Project


class Token(models.Model):
    """Only the hash of its secret is kept."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    # The secret's last characters, by which its holder can tell which one it is.
    ending = models.CharField(max_length=4)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    expires_at = models.DateTimeField()
    revoked_at = models.DateTimeField(null=True)
    requests_per_minute = models.PositiveIntegerField()
    # When its present minute began, and how many requests it has made in it.
    used_at = models.DateTimeField(null=True)
    used = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name
