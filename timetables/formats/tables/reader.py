"""From workbooks and CSV files, read together, to a timetable."""

from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import PurePath

from timetables.errors import NitkaError
from timetables.formats.ids import Ids
from timetables.formats.imported import (
    NO_CHOICES,
    Choices,
    Imported,
    Progress,
    Source,
    TableChoice,
    Unreadable,
    unwatched,
)
from timetables.formats.tables import infrastructure, limits, locomotives, orders
from timetables.formats.tables.call_rows import read_calls
from timetables.formats.tables.categories import Categories
from timetables.formats.tables.chains import Chain, lay
from timetables.formats.tables.days import Days
from timetables.formats.tables.delimited import read_delimited
from timetables.formats.tables.draft import Draft
from timetables.formats.tables.grid_runs import joined, run_of
from timetables.formats.tables.grids import read_grid, read_runs
from timetables.formats.tables.places import Places
from timetables.formats.tables.recognition import recognise
from timetables.formats.tables.report import Report, Spot
from timetables.formats.tables.runs import Run, count_times
from timetables.formats.tables.sheets import Allowance, Sheet
from timetables.formats.tables.station_lists import read_station_list, refuse_second_lists, settle_halts
from timetables.formats.tables.table import Table
from timetables.formats.tables.trains import add_trains, with_calendars
from timetables.formats.tables.xlsx_reading import is_workbook, read_workbook
from timetables.i18n import gettext as _
from timetables.model import Header
from timetables.timetable import Timetable
from timetables.validation import problems
from timetables.validation.infrastructure import is_timezone


def read(
    sources: Sequence[Source],
    choices: Choices = NO_CHOICES,
    base: Timetable | None = None,
    progress: Progress = unwatched,
) -> Imported:
    """With `base`: its network, as the tables update it, with only the tables' own trains and orders."""
    report, keys = Report(), Ids()
    tables = []
    for sheet in _sheets(sources, report, lambda share: progress(share / 2)):
        sheet = sheet._replace(key=keys.new(sheet.key))
        tables.append(recognise(sheet, choices.tables.get(sheet.key, TableChoice()), report))
        report.survey.tables.append(tables[-1].survey())
    report.stop_at_problems()
    if not any(table.kind for table in tables):
        raise Unreadable(_("There is no table to import."), report.survey)
    name = PurePath(sources[0].name).stem
    reading = _Reading(name, tables, choices, base, report, lambda share: progress((1 + share) / 2))
    try:
        timetable = reading.timetable()
    finally:
        report.survey.stations = reading.places.matches()
    progress(1)
    return Imported(timetable, report.remarks(), report.survey)


def _sheets(sources: Sequence[Source], report: Report, progress: Progress) -> Iterator[Sheet]:
    allowance = Allowance()
    for index, source in enumerate(sources):

        def advance(share: float, done: int = index) -> None:
            progress((done + share) / len(sources))

        try:
            if len(source.data) > limits.FILE_BYTES:
                raise NitkaError(
                    _("The file is larger than {n} MB.").format(n=limits.FILE_BYTES // limits.MEGABYTE)
                )
            if is_workbook(source.data):
                sheets = read_workbook(source, allowance, report, advance)
            else:
                sheets = [read_delimited(source, allowance, report)]
            if not (filled := [sheet for sheet in sheets if any(sheet.rows)]):
                raise NitkaError(_("The file is empty."))
        except NitkaError as error:
            raise NitkaError(f"{source.name}: {error}") from error
        advance(1)
        yield from filled


class _Reading:
    def __init__(
        self,
        name: str,
        tables: list[Table],
        choices: Choices,
        base: Timetable | None,
        report: Report,
        progress: Progress,
    ) -> None:
        self._tables, self._choices, self._report, self._progress = tables, choices, report, progress
        is_exact = bool(self._of("header"))
        if base is None and not is_exact:
            report.survey.lacks.append("timezone")
            if not choices.timezone:
                report.say("assumed", _("The tables give no time zone, so it is taken as UTC."))
        base = base or Timetable(Header(name, choices.timezone or "UTC"))
        self._draft = Draft(base, report, is_exact=is_exact)
        self.places = Places(self._draft, choices)
        self._categories, self._days = Categories(self._draft), Days(self._draft)
        self._steps = sum(len(table.sheet.rows) for table in tables if table.kind)
        self._done = 0

    def _of(self, *kinds: str) -> list[Table]:
        return [table for table in self._tables if table.kind in kinds]

    def _tick(self) -> None:
        self._done += 1
        if self._done % 1000 == 0:
            self._progress(0.9 * self._done / (self._done + max(self._steps - self._done, self._steps / 4)))

    def timetable(self) -> Timetable:
        draft, days, report = self._draft, self._days, self._report
        self._read_header()
        self._read_network()
        runs = with_calendars([run for run in self._runs() if count_times(run, draft)], days)
        waiting = list(self._orders())
        days.settle(self._choices.period, is_stated=draft.is_exact)
        add_trains(runs, draft, self._categories, days, self._tick)
        orders.add_orders(waiting, draft, days)
        for table in self._of("locomotive_types", "rotations"):
            locomotives.read(table, draft)
        report.stop_at_problems()
        settle_halts(draft)
        if any(table.clock.met_offsets for table in self._tables):
            report.count("offsets", draft.header.timezone)
        timetable, anywhere = draft.timetable(), Spot(self._tables[0].sheet.key)
        if not draft.spots and not draft.base.stations:
            report.problem(anywhere, _("The table has no rows under its header."))
        for problem in islice(problems(timetable), limits.PROBLEMS):
            report.problem(draft.spots.get(problem.key, anywhere), problem.message)
        report.stop_at_problems()
        return timetable

    def _read_header(self) -> None:
        for table in self._of("header"):
            infrastructure.read_header(table, self._draft)
        zone = self._draft.header.timezone
        for table in self._tables:
            table.clock.zone = zone if is_timezone(zone) else "UTC"
        for table in self._of("categories"):
            self._categories.read(table)
        for table in self._of("calendars"):
            self._days.read(table)

    def _read_network(self) -> None:
        draft, places = self._draft, self.places
        if draft.is_exact and len(lists := self._of("stations")) > 1:
            refuse_second_lists(lists)
            self._report.stop_at_problems()
        chains = [
            chain for table in self._of("stations") for chain in read_station_list(table, draft, places)
        ]
        places.close_lists()
        for table in self._of("tracks"):
            infrastructure.read_tracks(table, draft, places)
        for table in self._of("sections"):
            infrastructure.read_sections(table, draft, places)
        if not self._of("lines"):
            for chain in chains:
                lay(chain, draft, is_list=not self._of("sections"))
        for table in self._of("lines"):
            infrastructure.read_lines(table, draft, places)
        for table in self._of("norms"):
            infrastructure.read_norms(table, draft, places, self._categories)

    def _runs(self) -> Iterator[Run]:
        for table in self._of("calls"):
            yield from read_calls(table, self.places, self._categories, self._days, self._tick)
        chains: list[Chain] = []
        drawn: list[Run] = []
        for table in self._of("grid", "runs"):
            for chain, paths in (read_grid if table.kind == "grid" else read_runs)(
                table, self.places, self._tick
            ):
                chains.append(chain)
                drawn += [run_of(path, table, self._categories, self._days) for path in paths]
        if not self._of("sections", "lines"):
            # The fullest grid first, as the others may leave stations out.
            for chain in sorted(chains, key=lambda chain: -len(chain.points)):
                lay(chain, self._draft, is_list=False)
        yield from joined(drawn)

    def _orders(self) -> Iterator[orders.Order]:
        for table in self._of("requests"):
            yield from orders.read_requests(table, self._draft, self.places, self._categories, self._days)
        for table in self._of("possessions"):
            yield from orders.read_possessions(table, self._draft, self.places, self._days)
        for table in self._of("cancellations"):
            yield from orders.read_cancellations(table, self._days)
