"""Who has a branch open, and which train each has selected. Kept in a table, which every web process sees."""

import datetime
from typing import Any

from django.utils import timezone

from studio.accounts.models import User
from studio.editing.models import Presence
from studio.live import services as live
from studio.projects.models import Branch

# A browser wakes a hidden tab only once a minute.
_SILENCE = datetime.timedelta(seconds=150)


def arrive(branch: Branch, user: User) -> Presence:
    """Also forgets the tabs of a web process that died without saying goodbye."""
    Presence.objects.filter(branch=branch, seen_at__lt=timezone.now() - _SILENCE).delete()
    tab = Presence.objects.create(branch=branch, user=user)
    _announce(tab)
    return tab


def select(tab: Presence, train: str | None) -> None:
    tab.train = train or ""
    tab.save()
    _announce(tab)


def stay(tab: Presence) -> None:
    tab.save()


def leave(tab: Presence) -> None:
    Presence.objects.filter(pk=tab.pk).delete()
    live.tell(live.branch_group(tab.branch_id), {"type": "left", "tab": tab.pk})


def here(branch: Branch) -> list[dict[str, Any]]:
    tabs = Presence.objects.filter(branch=branch, seen_at__gte=timezone.now() - _SILENCE)
    return [_fields(*tab) for tab in tabs.values_list("pk", "user", "user__name", "train")]


def forget_everyone() -> None:
    Presence.objects.all().delete()


def _announce(tab: Presence) -> None:
    fields = _fields(tab.pk, tab.user_id, tab.user.name, tab.train)
    live.tell(live.branch_group(tab.branch_id), {"type": "present", **fields})


def _fields(tab: int, user: int, name: str, train: str) -> dict[str, Any]:
    return {"tab": tab, "user": user, "name": name, "train": train or None}
