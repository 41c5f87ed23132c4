"""A notification as an e-mail."""

import logging
from textwrap import shorten

from django.conf import settings
from django.core.mail import send_mail

from studio.notifications.models import Notification
from studio.projects.rights import visible_projects
from timetables.i18n import speaking

logger = logging.getLogger(__name__)


def send(id: int) -> None:
    if not Notification.claim(id):
        return
    notification = Notification.objects.select_related("user", "entry__user", "entry__project").get(pk=id)
    user, entry = notification.user, notification.entry
    try:
        if user.is_active and visible_projects(user).filter(pk=entry.project_id).exists():
            with speaking(user.language):
                message = notification.message
            link = [settings.NITKA_URL + notification.path] if settings.NITKA_URL else []
            body = "\n\n".join([f"{entry.project.name} · {entry.user.name}", message, *link])
            send_mail(
                shorten(f"[{entry.project.name}] {message}", 150, placeholder="…"), body, None, [user.email]
            )
    except (OSError, ValueError) as error:
        logger.warning("Cannot send e-mail to %s: %s", user.username, error)
        notification.note_outcome(arrived=False)
    else:
        notification.note_outcome(arrived=True)
