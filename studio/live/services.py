"""Messages leave once their transaction commits. One may be lost: sockets catch up from the database."""

from collections.abc import Sequence
from typing import Any

from asgiref.sync import async_to_sync
from channels.layers import get_channel_layer
from django.db import transaction

from studio.live import relay
from timetables import codec


def branch_group(branch_id: int) -> str:
    return f"branch.{branch_id}"


def project_group(project_id: int) -> str:
    return f"project.{project_id}"


def user_group(user_id: int) -> str:
    return f"user.{user_id}"


def tell(group: str, message: dict[str, Any]) -> None:
    """Send `message` to the client of every socket in `group`."""
    tell_all([group], message)


def tell_all(groups: Sequence[str], message: dict[str, Any]) -> None:
    """A socket that is in several of them gets it several times."""
    _send_later(groups, {"type": "deliver", "text": codec.encode(message).decode()})


def recheck_rights(user_id: int) -> None:
    """Close those of the user's sockets that they may no longer hold."""
    _send_later([user_group(user_id)], {"type": "recheck_rights"})


def _send_later(groups: Sequence[str], body: dict[str, Any]) -> None:
    async def through_the_layer() -> None:
        layer = get_channel_layer()
        assert layer
        for group in groups:
            await layer.group_send(group, body)

    def send() -> None:
        if relay.is_needed():
            for group in groups:
                relay.post(group, body)
        else:
            async_to_sync(through_the_layer)()

    # Robust: what is committed stays acknowledged even if the channel layer is down.
    transaction.on_commit(send, robust=True)
