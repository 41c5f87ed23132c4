import base64
import secrets
from typing import Any

from django.db import transaction
from django.utils import timezone

from studio.api.errors import Refusal
from studio.live.outbox import send_soon
from studio.projects import audit
from studio.projects.rights import Access
from studio.releases.models import ReleaseEvent
from studio.releases.summaries import feed_event
from studio.webhooks import targets
from studio.webhooks.models import AllowedTarget, Delivery, Webhook
from studio.webhooks.sending import SECRET_PREFIX
from studio.webhooks.tasks import deliver
from timetables import codec
from timetables.i18n import gettext as _


def allow(origin: str, is_internal: bool) -> AllowedTarget:
    origin = targets.origin_of(targets.parsed_url(origin))
    return AllowedTarget.objects.update_or_create(origin=origin, defaults={"is_internal": is_internal})[0]


@transaction.atomic
def add(access: Access, url: str) -> Webhook:
    parts = targets.parsed_url(url)
    origin = targets.origin_of(parts)
    if not targets.allowance_for(parts):
        raise Refusal(
            _("{origin} is not on the allow-list. Ask an administrator to add it.").format(origin=origin)
        )
    # Not the path, which may hold a secret of the receiver's.
    audit.record(access, "webhook_added", url=origin)
    secret = SECRET_PREFIX + base64.b64encode(secrets.token_bytes(32)).decode()
    return access.project.webhooks.create(url=url, secret=secret)


@transaction.atomic
def remove(access: Access, webhook: Webhook) -> None:
    audit.record(access, "webhook_removed", url=targets.origin_of(targets.parsed_url(webhook.url)))
    webhook.delete()


def fill_outbox(event: ReleaseEvent, **_signal: Any) -> None:
    """In the event's own transaction, so that there is never one without the other."""
    for webhook in Webhook.objects.select_for_update(no_key=True).filter(project=event.project_id):
        _queue(webhook, event.type, feed_event(event), event.release.number)


def ping(webhook: Webhook) -> Delivery:
    return _queue(webhook, "ping", {"type": "ping", "at": timezone.now(), "project": webhook.project_id})


def redeliver(delivery: Delivery) -> None:
    Delivery.objects.filter(pk=delivery.pk).update(due_at=timezone.now(), failures=0, has_arrived=False)
    send_soon(deliver, [delivery.pk])


def _queue(webhook: Webhook, type: str, body: Any, release: int | None = None) -> Delivery:
    delivery = webhook.deliveries.create(
        message_id=f"msg_{secrets.token_hex(16)}",
        type=type,
        release=release,
        body=codec.encode(body).decode(),
        due_at=timezone.now(),
    )
    send_soon(deliver, [delivery.pk])
    return delivery
