"""Pages of a list. A cursor holds the feed's position, so pages of two states are never mixed."""

from collections.abc import Sequence
from typing import TypeVar

from studio.api.errors import Stale
from studio.releases.register import Register
from timetables.i18n import gettext as _

Item = TypeVar("Item")


def page(
    register: Register, items: Sequence[Item], limit: int, cursor: str = ""
) -> tuple[Sequence[Item], str | None]:
    """The items that the cursor points at, and the next cursor."""
    position, offset = map(int, cursor.split("-")) if cursor else (register.position, 0)
    if position != register.position:
        raise Stale(_("A release has come or gone since the first page. Start again without a cursor."))
    end = offset + limit
    return items[offset:end], f"{position}-{end}" if end < len(items) else None
