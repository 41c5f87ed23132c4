from django.db import models


class RelayedMessage(models.Model):
    """On its way from a worker, which cannot reach the web process's in-memory channel layer."""

    group = models.CharField(max_length=100)
    body = models.JSONField()
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"To {self.group}"
