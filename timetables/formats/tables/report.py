"""What an import has to say: remarks on what was estimated, and problems that stop it."""

from collections import defaultdict
from typing import Literal, NamedTuple

from timetables.formats.imported import Remark, RowProblem, Survey, Unreadable
from timetables.formats.tables import limits
from timetables.i18n import gettext as _

_Kind = Literal["skipped", "assumed", "note"]
_MOST_SHOWN = 5


class BadCell(Exception):
    """Why a cell cannot be read. Whoever knows its place makes a problem of it."""


class Spot(NamedTuple):
    table: str
    row: int | None = None
    column: int | None = None


def _topics() -> dict[str, tuple[_Kind, str]]:
    return {
        "hidden": ("skipped", _("Hidden sheets are left out: {list}.")),
        "prose": ("skipped", _("Sheets that hold no table are left out: {list}.")),
        "columns": ("skipped", _("Columns that were not recognised are left out: {list}.")),
        "captions": ("skipped", _("Rows that hold only a heading or a note are left out: {list}.")),
        "no_times": ("skipped", _("Trains with no times are left out: {list}.")),
        "outside": ("skipped", _("Dates outside the timetable's period have no effect: {list}.")),
        "unit": ("assumed", _("These columns name no unit, so it was guessed: {list}.")),
        "unnamed": ("assumed", _("Points with no name are called by their code: {list}.")),
        "km": ("assumed", _("Points with no kilometre are spaced evenly between their neighbours: {list}.")),
        "no_length": ("note", _("Sections whose length is not given: {list}.")),
        "repeats": ("note", _("Rows that repeat a station under another code are joined to it: {list}.")),
        "halts": ("assumed", _("Taken as halts, by the mark in their names: {list}.")),
        "no_halt": (
            "assumed",
            _("A halt lies between two like sections, so these are taken as stations: {list}."),
        ),
        "new_stations": ("assumed", _("Stations that no list names are added: {list}.")),
        "similar": ("assumed", _("Added as new stations, though a known one has a similar name: {list}.")),
        "new_sections": ("assumed", _("Sections are inferred from the order of stations: {list}.")),
        "bypass": ("note", _("New stations lie beside a section that stays as it was: {list}.")),
        "category": ("assumed", _("The kind of each new category is guessed from its name: {list}.")),
        "no_category": ("assumed", _("Trains and requests that name no category get a default one: {list}.")),
        "no_norm_category": ("assumed", _("Running times that name no category get a default one: {list}.")),
        "no_intervals": (
            "assumed",
            _("These stations have no intervals, so 0 min holds until you set them: {list}."),
        ),
        "no_headway": (
            "assumed",
            _("These sections have no headway, so 0 min holds until you set it: {list}."),
        ),
        "skips": ("assumed", _("Trains that skip stations get estimated passing times there: {list}.")),
        "reverses": ("note", _("Trains that reverse on their way: {list}.")),
        "midnight": ("note", _("Times are taken to run on past midnight for: {list}.")),
        "upwards": ("note", _("Trains read from the bottom of the grid upwards: {list}.")),
        "offsets": ("note", _("Times with an offset from UTC are converted to {list}.")),
    }


class Report:
    def __init__(self) -> None:
        self.survey = Survey()
        self._said: dict[Remark, None] = {}
        self._counted: dict[str, dict[str, None]] = defaultdict(dict)
        self._seen: set[RowProblem] = set()

    def say(self, kind: _Kind, message: str) -> None:
        self._said[Remark(kind, message)] = None

    def count(self, topic: str, example: str) -> None:
        self._counted[topic][example] = None

    def remarks(self) -> tuple[Remark, ...]:
        counted = [
            Remark(kind, message.format(list=_some(list(self._counted[topic]))))
            for topic, (kind, message) in _topics().items()
            if topic in self._counted
        ]
        return (*self._said, *counted)

    def problem(self, spot: Spot, message: str) -> None:
        if (problem := RowProblem(*spot, message)) not in self._seen:
            self._seen.add(problem)
            self.survey.problems.append(problem)
        if len(self._seen) >= limits.PROBLEMS:
            self.stop_at_problems()

    def stop_at_problems(self) -> None:
        if problems := self.survey.problems:
            order = {table.key: index for index, table in enumerate(self.survey.tables)}
            problems.sort(key=lambda each: (order.get(each.table, 0), each.row or 0, each.column or 0))
            lines = [f"{_place(problem)}: {problem.message}" for problem in problems[:_MOST_SHOWN]]
            if len(problems) > _MOST_SHOWN:
                lines.append(_("There are more problems besides these."))
            raise Unreadable("\n".join(lines), self.survey)


def _place(problem: RowProblem) -> str:
    if problem.row is None:
        return problem.table
    form = _("{table}, row {row}, column {column}") if problem.column else _("{table}, row {row}")
    return form.format(table=problem.table, row=problem.row, column=problem.column)


def _some(examples: list[str]) -> str:
    shown = ", ".join(example[:80] for example in examples[:_MOST_SHOWN])
    if len(examples) <= _MOST_SHOWN:
        return shown
    return _("{some} and others ({n} in all)").format(some=shown, n=len(examples))


def bad(message: str, text: str) -> BadCell:
    return BadCell(message.format(text=text[:60]))
