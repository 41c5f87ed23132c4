"""Sizes beyond which a file is refused. docs/railml.md states them."""

from timetables.errors import NitkaError
from timetables.i18n import gettext as _

FILE_BYTES = 1_000_000_000
TAG_BYTES = 5_000_000
DEPTH = 100
# Within one track, train part or other object.
ELEMENTS_OF_OBJECT = 200_000
OBJECTS = 1_000_000
OPERATING_PERIODS = 50_000
PARTS_OF_TRAIN = 1000
TRAINS = 200_000
CALLS = 3_000_000


def refuse_excess(trains: int, calls: int) -> None:
    if trains > TRAINS or calls > CALLS:
        message = _(
            "The file has more than {trains} trains or {calls} calls. Export a part of the timetable."
        )
        raise NitkaError(message.format(trains=TRAINS, calls=CALLS))
