"""Finds a sheet's header row, its kind and what each column holds."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from timetables.formats.imported import TableChoice
from timetables.formats.tables import limits
from timetables.formats.tables.clock import looks_like_time
from timetables.formats.tables.grid_cells import event_of, train_field
from timetables.formats.tables.kinds import kinds
from timetables.formats.tables.norm_columns import category_columns, category_of, with_joined_header
from timetables.formats.tables.report import Report, Spot
from timetables.formats.tables.sheets import Sheet, too_many_cells
from timetables.formats.tables.table import Table
from timetables.formats.tables.titles import REPEATABLE, field_named, map_columns, sheet_names, words
from timetables.formats.tables.values import NOTHING
from timetables.i18n import gettext as _

_HEADER_WITHIN_ROWS = 40
_MOST_TITLES = 100
_GRIDS = ("grid", "runs")
_ROW_NUMBERS = ("", "no", "n", "no п п", "п п", "unnamed 0", "index")


class _Guess(NamedTuple):
    is_whole: bool
    score: float
    kind: str
    header_row: int
    columns: dict[int, str]


def recognise(sheet: Sheet, choice: TableChoice, report: Report) -> Table:
    """Its kind is "" if it is left out or cannot be told; the latter is noted as a problem."""
    sheet, spot = with_joined_header(sheet, _HEADER_WITHIN_ROWS), Spot(sheet.key)
    filled = list(islice((n for n, row in enumerate(sheet.rows, 1) if row), _HEADER_WITHIN_ROWS))
    if choice.header_row is not None:
        if 0 <= choice.header_row <= len(sheet.rows):
            filled = [choice.header_row]
        else:
            report.problem(spot, _("There is no row {n}.").format(n=choice.header_row))
    if choice.kind and choice.kind not in kinds():
        report.problem(spot, _("There is no kind of table “{kind}”.").format(kind=choice.kind[:40]))
    wanted = [choice.kind] if choice.kind in kinds() else list(kinds())
    shapes = _Shapes(sheet)
    best = max(
        (_guess(sheet, kind, number, shapes) for number in filled for kind in wanted if kind),
        key=lambda guess: guess[:2],
    )
    if not best.is_whole and best.score < 2 and choice.header_row is None:
        widest = max(filled, key=lambda number: sum(map(bool, sheet.rows[number - 1])))
        best = _guess(sheet, best.kind, widest, shapes)
    if choice.kind == "" or not (choice.kind or choice.columns or best.is_whole or best.score >= 2):
        if choice.kind is None and sheet.widths is None and all(sum(map(bool, r)) < 2 for r in sheet.rows):
            report.count("prose", sheet.key)
        elif choice.kind is None:
            message = _("The column titles are not recognised. Choose the kind of table and its columns.")
            report.problem(spot, message)
        return Table(sheet, "", best.header_row, {}, choice, report)
    if best.kind in _GRIDS and len(sheet.rows) * max(map(len, sheet.rows)) > limits.CELLS:
        raise too_many_cells()  # In a grid the empty ones count too.
    table = Table(sheet, best.kind, best.header_row, _corrected(sheet, best, choice, report), choice, report)
    _check(table, report)
    return table


def _corrected(sheet: Sheet, guess: _Guess, choice: TableChoice, report: Report) -> dict[int, str]:
    titles = dict(enumerate(sheet.rows[guess.header_row - 1] if guess.header_row else []))
    spot, chosen = Spot(sheet.key), {}
    for number, field in choice.columns.items():
        if number < 1 or (field and field not in kinds()[guess.kind].fields):
            report.problem(
                spot, _("Column {n} cannot be read as “{field}”.").format(n=number, field=field[:40])
            )
        else:
            chosen[number - 1] = field
    taken = {_role(guess.kind, name, titles.get(index, "")) for index, name in chosen.items()}
    kept = {
        index: name
        for index, name in guess.columns.items()
        if name in REPEATABLE or _role(guess.kind, name, titles.get(index, "")) not in taken
    }
    return {index: field for index, field in (kept | chosen).items() if field}


def _role(kind: str, field: str, title: str) -> tuple[str, str]:
    """No two columns may have the same."""
    return field, category_of(kind, field, title)


def _check(table: Table, report: Report) -> None:
    kind, spot = kinds()[table.kind], Spot(table.sheet.key, table.header_row or None)
    for need in _lacking(table.kind, table.columns):
        message = _(
            "Read as “{kind}”, the table lacks the column “{column}”. Choose it, or give it that title."
        )
        report.problem(spot, message.format(kind=kind.name, column=kind.fields[need.split()[0]].title))
    rivals = defaultdict(list)
    for index, field in sorted(table.columns.items()):
        if field not in REPEATABLE and not (table.kind == "grid" and field == "event"):
            rivals[_role(table.kind, field, table.title(index))].append(str(index + 1))
    for (field, _category), numbers in rivals.items():
        if len(numbers) > 1:
            message = _("Several columns may be “{column}”: {numbers}. Choose one, or leave out the others.")
            report.problem(spot, message.format(column=kind.fields[field].title, numbers=", ".join(numbers)))
    for index, title in enumerate(table.titles):
        is_open = index not in table.columns and index + 1 not in table.choice.columns
        if is_open and words(title) not in _ROW_NUMBERS:
            report.count("columns", title)


def _lacking(kind: str, columns: dict[int, str]) -> list[str]:
    fields = set(columns.values())
    return [need for need in kinds()[kind].needs if fields.isdisjoint(need.split())]


class _Shapes:
    """What the columns hold, judged by the top of the sheet."""

    def __init__(self, sheet: Sheet) -> None:
        top = list(islice(filter(None, sheet.rows), 300))
        self.times: Counter[int] = Counter()
        self.clocks: Counter[int] = Counter()
        self.events: Counter[int] = Counter()
        self.texts: Counter[int] = Counter()
        for row in top:
            for index, cell in enumerate(row[:_MOST_TITLES]):
                if cell not in NOTHING and len(row) - row.count("") > 1:
                    if looks_like_time(cell):
                        self.times[index] += 1
                        self.clocks[index] += bool(re.fullmatch(r"~?\d+:\d\d.{0,16}", cell))
                    else:
                        (self.events if event_of(cell) else self.texts)[index] += 1
        # Only an exported grid has a row of ids, and there a train may be called anything.
        self.ids = next((row for row in top[:12] if row[0] and train_field(row[0]) == "train_id"), [])


def _guess(sheet: Sheet, kind: str, number: int, shapes: _Shapes) -> _Guess:
    titles = sheet.rows[number - 1] if number else []
    is_above_ids = bool(titles and shapes.ids) and sheet.rows[number : number + 1] == [shapes.ids]
    if (
        kind == "grid"
        and is_above_ids
        and field_named(kind, titles[0]) == "station"
        and not any(shapes.ids[1:2])
    ):
        trains = range(2, max(len(titles), len(shapes.ids)))
        return _Guess(
            True, math.inf, kind, number, {0: "station", 1: "event"} | dict.fromkeys(trains, "times")
        )
    columns = map_columns(kind, titles[:_MOST_TITLES])
    if kind == "calls" and "train" not in columns.values():  # Another system's id is all the number there is.
        columns = {index: "train" if field == "train_id" else field for index, field in columns.items()}
    elif kind == "norms":
        columns |= category_columns(titles[:_MOST_TITLES])
    score: float = len(set(columns.values()))
    is_likely = True
    if kind in _GRIDS:
        is_likely = _add_times(kind, titles, sheet.rows[number : number + 3], columns, shapes)
        score = score + 1.5 if is_likely else 0
    elif kind == "header":
        is_likely = sum(map(bool, sheet.rows[number : number + 10])) == 1
    elif kind == "stations":
        # Else any table with a station column would pass for a list of stations.
        has_times = any(n > 1 and index not in columns for index, n in shapes.clocks.items())
        is_narrow = len(titles) - titles.count("") == 1 and sum(n > 1 for n in shapes.texts.values()) > 1
        is_likely = not has_times and not is_narrow
    if sheet_names().get(words(sheet.name)) == kind:
        score += 0.25
    return _Guess(is_likely and not _lacking(kind, columns), score, kind, number, columns)


def _add_times(
    kind: str, titles: Sequence[str], below: Sequence[list[str]], columns: dict[int, str], shapes: _Shapes
) -> bool:
    """Completes the columns of a grid, and says whether the row looks like the header of one."""
    width = max(len(titles), *(len(row) for row in below), 0)
    free = [index for index in range(width) if index not in columns]
    if kind == "grid":
        columns |= {index: "event" for index in free if shapes.events[index] > max(1, shapes.times[index])}
        if not {"station", "code"} & set(columns.values()):
            named = [i for i in free if i not in columns and shapes.texts[i] > shapes.times[i]]
            if named:
                columns[max(named, key=lambda index: shapes.texts[index])] = "station"
    timed = [i for i in free if i not in columns and (shapes.times[i] or i >= _MOST_TITLES)]
    heads = [titles[index] for index in timed if index < len(titles) and titles[index]]
    # A train whose first time lies far down, or whose times are all bad, must not be lost.
    others = [i for i in free if i not in columns and i < len(titles) and re.search(r"\d", titles[i])]
    columns |= dict.fromkeys(timed + [i for i in others if words(titles[i]) not in _ROW_NUMBERS], "times")
    if not heads or any(":" in head and looks_like_time(head) for head in heads):
        return False
    if kind == "grid":
        numbered = sum(bool(re.search(r"\d", head)) and not re.search(r"\d[.,]\d", head) for head in heads)
        return 2 * numbered > len(heads)
    is_list = any(
        field_named("calls", title) in ("station", "code", "arrival", "departure") for title in titles
    )
    names_places = any(shapes.texts[i] > 2 and not shapes.times[i] and i not in columns for i in free)
    # A grid's corner may say “Train”, with the numbers beside it and the stations below.
    under = [row[i] for row in below for i, field in columns.items() if field == "train" and i < len(row)]
    are_numbers = all(re.search(r"\d", head) for head in heads) and not all(map(str.isdigit, under))
    return len(heads) > 1 and not (is_list or names_places or are_numbers)
