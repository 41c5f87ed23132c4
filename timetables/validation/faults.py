"""What the validators of every kind of object share."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from timetables.changes import Key
from timetables.i18n import gettext as _
from timetables.timetable import Timetable


class Fault(NamedTuple):
    cause: str
    missing: Key | None = None


def unknown(timetable: Timetable, collection: str, *ids: str | None) -> Iterator[Fault]:
    """A fault for each id that names nothing in `collection`."""
    for id in ids:
        if id is not None and id not in timetable.objects(collection):
            cause = {
                "categories": _("there is no category “{id}”"),
                "stations": _("there is no station “{id}”"),
                "sections": _("there is no section “{id}”"),
                "calendars": _("there is no calendar “{id}”"),
                "trains": _("there is no train “{id}”"),
                "possessions": _("there is no possession “{id}”"),
            }[collection]
            yield Fault(cause.format(id=id), Key(collection, id))


def repeated(ids: Iterable[str]) -> list[str]:
    return [id for id, count in Counter(ids).items() if count > 1]
