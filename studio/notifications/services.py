from collections.abc import Collection, Iterable

from django.conf import settings
from django.db.models import QuerySet
from django.utils import timezone

from studio.accounts.models import User
from studio.live.outbox import send_soon
from studio.notifications.models import Notification
from studio.notifications.tasks import send_email
from studio.projects.models import AuditEntry
from studio.projects.rights import visible_projects


def notify(entry: AuditEntry, path: str, users: Iterable[User], awaited: Collection[User] = ()) -> None:
    """`awaited` are also told that it is their turn. Nobody hears of their own deed."""
    made = Notification.objects.bulk_create(
        Notification(
            user=user,
            entry=entry,
            path=path,
            is_my_turn=user in awaited,
            due_at=timezone.now() if settings.NITKA_SENDS_EMAIL and user.email else None,
        )
        for user in dict.fromkeys([*awaited, *users])
        if user != entry.user or user in awaited
    )
    send_soon(send_email, [each.pk for each in made if each.due_at])


def notifications_of(user: User) -> QuerySet[Notification]:
    """Nothing of a project that they have left."""
    mine = user.notifications.filter(entry__project__in=visible_projects(user))
    return mine.select_related("entry__user", "entry__project")


def mark_read(user: User, up_to: int, path: str | None = None) -> None:
    unread = user.notifications.filter(pk__lte=up_to, is_read=False)
    (unread.filter(path=path) if path else unread).update(is_read=True)
