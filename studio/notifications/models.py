from django.db import models

from studio.accounts.models import User
from studio.live.outbox import Outgoing
from studio.projects import audit
from studio.projects.models import AuditEntry
from timetables.i18n import gettext as _


class Notification(Outgoing):
    """An entry of the audit log, brought to one person. It is due while its e-mail has yet to leave."""

    user = models.ForeignKey(User, models.CASCADE, related_name="notifications")
    entry = models.ForeignKey(AuditEntry, models.CASCADE, related_name="+")
    # The page to open.
    path = models.CharField(max_length=200)
    is_my_turn = models.BooleanField(default=False)
    is_read = models.BooleanField(default=False)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.user}: {self.entry}"

    @property
    def message(self) -> str:
        text = audit.describe(self.entry)
        return _("Your turn. {event}").format(event=text) if self.is_my_turn else text
