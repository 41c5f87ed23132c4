from django.contrib.auth.models import AbstractUser
from django.db import models


class User(AbstractUser):
    """An administrator is Django's superuser. Every other role belongs to a project."""

    first_name = None  # type: ignore[assignment]
    last_name = None  # type: ignore[assignment]
    name = models.CharField(max_length=150)
    # Has no password, and is open to anyone at this computer while the studio runs with --demo.
    is_demo = models.BooleanField(default=False)

    # The one that they last used the studio in, for e-mail.
    language = models.CharField(max_length=10, default="en")

    # Who they are to the OpenID Connect provider: its issuer, a space, and its id for them.
    identity = models.TextField(null=True, unique=True, editable=False)  # noqa: DJ001
    reset_asked_at = models.DateTimeField(null=True, editable=False)

    REQUIRED_FIELDS = ["name"]

    class Meta:
        ordering = ["name", "id"]

    def get_full_name(self) -> str:
        return self.name

    def get_short_name(self) -> str:
        return self.name
