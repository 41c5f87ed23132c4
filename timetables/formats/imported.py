"""What every reader returns."""

from typing import Literal, NamedTuple

from msgspec import Struct

from timetables.timetable import Timetable


class Remark(Struct, frozen=True):
    """One line of an import's report: what was left out, guessed or merely noticed, and why."""

    kind: Literal["skipped", "assumed", "note"]
    message: str


class Imported(NamedTuple):
    timetable: Timetable
    remarks: tuple[Remark, ...] = ()
