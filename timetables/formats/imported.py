"""What every reader is given, and what it returns."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from msgspec import Struct

from timetables.errors import NitkaError
from timetables.model import Header, Period
from timetables.timetable import Timetable
from timetables.validation import validate

# Told now and then what share of the work is done, from 0 to 1.
Progress = Callable[[float], None]
# In the order in which a report lists them.
RemarkKind = Literal["skipped", "assumed", "note"]


def unwatched(_share: float) -> None:
    """The `Progress` of a reading that nobody follows."""


class Source(NamedTuple):
    name: str
    data: bytes


class TableChoice(Struct, frozen=True, forbid_unknown_fields=True):
    """Corrections to what was guessed of one table. Rows and columns count from 1."""

    kind: str | None = None
    header_row: int | None = None
    # A field's name, or "" to leave the column out.
    columns: dict[int, str] = {}
    date_order: Literal["dmy", "mdy"] | None = None


class Choices(Struct, frozen=True, forbid_unknown_fields=True):
    """What the user tells the readers. Whatever is left out is guessed, and reported."""

    # For a file that does not say.
    timezone: str | None = None
    period: Period | None = None
    # Of a GTFS feed, by id. By default, every rail route.
    agencies: tuple[str, ...] | None = None
    routes: tuple[str, ...] | None = None
    # By `TableSurvey.key`.
    tables: dict[str, TableChoice] = {}
    # For a `StationMatch.key`, the id of a known station, or "" for a new one.
    stations: dict[str, str] = {}

    def __post_init__(self) -> None:
        header = Header("", "UTC" if self.timezone is None else self.timezone, self.period)
        validate(Timetable(header))


NO_CHOICES = Choices()


class Remark(Struct, frozen=True):
    """One line of an import's report: what was left out, guessed or merely noticed, and why."""

    kind: RemarkKind
    message: str


class RowProblem(Struct, frozen=True):
    """Why a table cannot be read. `row` is null for the table as a whole."""

    table: str
    row: int | None
    column: int | None
    message: str


class Named(Struct, frozen=True):
    id: str
    name: str


class TableColumn(Struct, frozen=True):
    title: str
    # "" if it is left out.
    field: str


class TableSurvey(Struct, frozen=True):
    """How one table was understood. `key` is the file's name, followed by the sheet's in a workbook."""

    key: str
    kind: str
    # The kinds that it can be read as, and the fields that a column of this kind can be.
    kinds: list[Named]
    fields: list[Named]
    header_row: int | None
    columns: list[TableColumn]
    # The first rows under the header, each with its number.
    rows: list[tuple[int, list[str]]]
    row_count: int
    # It has dates such as 01/02/2027, whose order the user may have to give.
    has_slashed_dates: bool = False


class RouteSurvey(Struct, frozen=True):
    id: str
    name: str
    agency: Named
    trips: int
    is_rail: bool
    is_chosen: bool


class StationMatch(Struct, frozen=True):
    """A station that the files name, and the known one that it is taken for, if any."""

    key: str
    name: str
    station: str | None
    by: Literal["id", "code", "name", "choice"] | None
    # Known stations with a similar name, the likeliest first.
    suggestions: list[str]


class Survey(Struct):
    """What was understood, for the user to check and correct."""

    tables: list[TableSurvey] = []
    routes: list[RouteSurvey] = []
    stations: list[StationMatch] = []
    problems: list[RowProblem] = []
    # What the files do not say, so that the user's word counts.
    lacks: list[Literal["timezone", "period"]] = []


class Imported(NamedTuple):
    timetable: Timetable
    remarks: tuple[Remark, ...] = ()
    survey: Survey | None = None


class Unreadable(NitkaError):
    """A refusal that other choices may lift. The survey has what was understood up to there."""

    def __init__(self, message: str, survey: Survey) -> None:
        super().__init__(message)
        self.survey = survey


class Exported(NamedTuple):
    data: bytes
    # What the format cannot hold, and what had to be assumed.
    remarks: tuple[Remark, ...] = ()
