"""Without Redis, passes other processes' messages to this one's sockets through a table."""

import asyncio
import datetime
import logging
from typing import Any

from channels.db import database_sync_to_async
from channels.layers import get_channel_layer
from django.conf import settings
from django.db import DatabaseError
from django.utils import timezone

from studio.live.models import RelayedMessage

_POLL_SECONDS = 0.15
_SHELF_LIFE = datetime.timedelta(seconds=30)

logger = logging.getLogger(__name__)
_listeners: set[object] = set()
_task: asyncio.Task[None] | None = None
# Set where the sockets live.
in_web_process = False


def is_needed() -> bool:
    return not settings.REDIS_URL and not in_web_process


def post(group: str, body: dict[str, Any]) -> None:
    RelayedMessage.objects.filter(created_at__lt=timezone.now() - _SHELF_LIFE).delete()
    RelayedMessage.objects.create(group=group, body=body)


def listen(socket: object) -> None:
    """The table is polled only while a socket is open."""
    global _task
    _listeners.add(socket)
    if not settings.REDIS_URL:
        _task = _task or asyncio.create_task(_pass_on())


def socket_count() -> int:
    return len(_listeners)


def leave(socket: object) -> None:
    global _task
    _listeners.discard(socket)
    if _task and not _listeners:
        _task.cancel()
        _task = None


async def _pass_on() -> None:
    layer = get_channel_layer()
    assert layer
    while True:
        try:
            for message in await _collect():
                await layer.group_send(message.group, message.body)
        except DatabaseError:
            logger.exception("Cannot read the relayed messages.")
        await asyncio.sleep(_POLL_SECONDS)


@database_sync_to_async
def _collect() -> list[RelayedMessage]:
    messages = list(RelayedMessage.objects.order_by("id")[:500])
    if messages:
        RelayedMessage.objects.filter(id__in=[message.id for message in messages]).delete()
    return messages
