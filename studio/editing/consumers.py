"""One socket for each open branch. It only brings news: edits go by REST, where each gets an answer."""

import logging
from collections.abc import Iterable
from contextlib import suppress
from importlib import import_module
from types import SimpleNamespace
from typing import Annotated, Any

import msgspec
from channels.db import database_sync_to_async
from django.conf import settings
from django.contrib.auth import get_user
from django.db import InterfaceError, OperationalError
from redis import RedisError

from studio.accounts.models import User
from studio.api.errors import Missing
from studio.editing import news, presence
from studio.editing.models import Presence
from studio.live import relay
from studio.live import services as live
from studio.live.guarding import GuardedConsumer
from studio.projects.models import Branch
from studio.projects.rights import Access, access_to_branch
from studio.versions import services as versions
from timetables import codec
from timetables.i18n import gettext as _

NOT_ALLOWED = 4403
TRY_AGAIN = 1013

logger = logging.getLogger(__name__)


class Ping(msgspec.Struct, tag="ping"):
    """Answered by `pong` with the number of the branch's last event, so that a client notices a gap."""


class CatchUp(msgspec.Struct, tag="catch_up"):
    """Asks for the events after this number."""

    after: Annotated[int, msgspec.Meta(ge=0, le=2**62)]


class Select(msgspec.Struct, tag="select"):
    """Shows the others which train this tab has selected."""

    train: Annotated[str, msgspec.Meta(max_length=200, pattern="^[^\\x00]*$")] | None


class Watch(msgspec.Struct, tag="watch"):
    """Asks to hear of the others' edits only if they touch these lines. Null, as at first, stands for all."""

    lines: Annotated[list[str], msgspec.Meta(max_length=news.MOST_LINES)] | None


ClientMessage = Ping | CatchUp | Select | Watch


class BranchConsumer(GuardedConsumer):
    def __init__(self) -> None:
        super().__init__()
        self.groups: list[str] = []  # The base class leaves these groups when the socket closes.
        self._tab: Presence | None = None

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        try:
            await super().__call__(scope, receive, send)
        except (RedisError, OperationalError, InterfaceError) as error:
            logger.warning("A socket was closed, as Redis or the database failed: %s", error)
            with suppress(OperationalError, InterfaceError):  # Then the tab is forgotten for its silence.
                await self._leave()
            with suppress(OSError, RuntimeError):  # It is closed already.
                await self.close(TRY_AGAIN)
        finally:
            relay.leave(self)

    async def connect(self) -> None:
        if (found := await self._find_access()) is None:
            await self.close(NOT_ALLOWED)
            return
        access, branch = found
        self.groups = _groups(access, branch, None)
        await self._join_groups()
        relay.listen(self)
        await self.accept()
        # Asked again now that the groups are joined, so that nothing falls between the two.
        if found := await self._still_allowed():
            self._tab = await database_sync_to_async(presence.arrive)(branch, access.user)
            await self._say_how_things_stand("hello", found[1])

    async def disconnect(self, code: int) -> None:
        relay.leave(self)
        await self._leave()

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        if (found := await self._still_allowed()) is None or self._tab is None:
            return
        access, branch = found
        try:
            message = msgspec.json.decode(text_data or bytes_data or b"", type=ClientMessage)
        except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
            text = _("This message cannot be read: {cause}.").format(cause=error)
            await self._say({"type": "error", "message": text})
            return
        match message:
            case Ping():
                await self._join_groups()  # The channel layer forgets members after a day, or a restart.
                await database_sync_to_async(presence.stay)(self._tab)
                await self._say_how_things_stand("pong", branch)
            case Select(train):
                await database_sync_to_async(presence.select)(self._tab, train)
            case Watch(lines):
                former, self.groups = self.groups, _groups(access, branch, lines)
                await self._join_groups()
                await self._leave_groups(set(former).difference(self.groups))
                await self._say({"type": "watching"})
            case CatchUp(after):
                for event in await database_sync_to_async(versions.events_after)(branch, after):
                    await self._say(event | {"replayed": True})

    async def dispatch(self, message: Any) -> None:
        # Channels goes to the database's thread before each message, which passing one on does not need.
        await (self.deliver(message) if message["type"] == "deliver" else super().dispatch(message))

    async def deliver(self, event: dict[str, Any]) -> None:
        if self.groups:
            await self.send_text(event["text"])

    async def recheck_rights(self, event: dict[str, Any]) -> None:
        await self._still_allowed()

    async def _still_allowed(self) -> tuple[Access, Branch] | None:
        found = await self._find_access() if self.groups else None
        if found is None and self.groups:
            groups, self.groups = self.groups, []
            await self.close(NOT_ALLOWED)
            await self._leave()
            await self._leave_groups(groups)
        return found

    @database_sync_to_async
    def _find_access(self) -> tuple[Access, Branch] | None:
        # The session is read afresh: it may have ended since the socket opened.
        scope: Any = self.scope
        session = import_module(settings.SESSION_ENGINE).SessionStore(scope["session"].session_key)
        user = get_user(SimpleNamespace(session=session))  # type: ignore[arg-type]
        if not isinstance(user, User):
            return None
        try:
            return access_to_branch(user, scope["url_route"]["kwargs"]["branch_id"])
        except Missing:
            return None

    async def _leave(self) -> None:
        tab, self._tab = self._tab, None
        if tab:
            await database_sync_to_async(presence.leave)(tab)

    async def _say_how_things_stand(self, type: str, branch: Branch) -> None:
        here = await database_sync_to_async(presence.here)(branch)
        await self._say({"type": type, "number": branch.last_event, "here": here})

    async def _join_groups(self) -> None:
        for group in self.groups:
            await self.channel_layer.group_add(group, self.channel_name)

    async def _leave_groups(self, groups: Iterable[str]) -> None:
        for group in groups:
            await self.channel_layer.group_discard(group, self.channel_name)

    async def _say(self, message: dict[str, Any]) -> None:
        await self.send_text(codec.encode(message).decode())


def _groups(access: Access, branch: Branch, lines: list[str] | None) -> list[str]:
    return [
        live.branch_group(branch.pk),
        live.project_group(access.project.pk),
        live.user_group(access.user.pk),
        *news.groups_watching(branch.pk, access.user.pk, lines),
    ]
