"""From the cells of a grid to a train: which way it runs, and which parts belong together."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby, pairwise
from typing import Any

from timetables.formats.tables import values
from timetables.formats.tables.categories import Categories
from timetables.formats.tables.clock import Moment
from timetables.formats.tables.days import Days
from timetables.formats.tables.draft import stated
from timetables.formats.tables.grid_cells import ESTIMATED, PART, times_in
from timetables.formats.tables.grids import Entry, Path
from timetables.formats.tables.report import BadCell, bad
from timetables.formats.tables.runs import Run, Stop
from timetables.formats.tables.table import Table
from timetables.i18n import gettext as _
from timetables.times import DAY

_PREFIX = re.compile(r"^(?:(?:train|поезд)\s*)?(?:(?:№|no\.?|#)\s*)?(?=\d)", re.IGNORECASE)


def run_of(path: Path, table: Table, categories: Categories, days: Days) -> Run:
    report, clock = table.report, table.clock
    before = len(report.survey.problems)

    def label(field: str, parse: Callable[[str], Any]) -> Any:
        text, spot = path.labels.get(field, ("", path.spot))
        try:
            return parse(text) if text else None
        except BadCell as error:
            return report.problem(spot, str(error))

    id = label("train_id", str) or ""
    number = label("train", str) or path.number
    run = Run(number if id else _PREFIX.sub("", number), path.spot, id, label("date", clock.date))
    if not run.number and not id:
        report.problem(path.spot, _("These times have no train number."))
    run.fields = (label("train_more", values.other_fields) or {}) | stated(
        category=label("category", partial(categories.find, spot=path.spot)),
        calendar=label("days", partial(days.of_text, clock=clock, spot=path.spot)),
        length=label("length", partial(values.metres, unit="m")),
    )
    details = run.fields.pop("calls", None)
    if isinstance(details, list) and all(isinstance(each, dict) for each in details):
        run.details = details
    for _point, group in groupby(path.entries, key=lambda entry: entry.point):
        entries = list(group)
        try:
            run.stops.append(_stop(entries, table))
        except BadCell as error:
            report.problem(entries[0].spot, str(error))
    if _runs_upwards(run):
        run.stops.reverse()
        report.count("upwards", run.number)
        for stop in run.stops:
            # Read from the bottom, the lower of a station's two rows is the arrival.
            if stop.arrival and stop.departure and _gap(stop.arrival, stop.departure) > DAY // 2:
                stop.arrival, stop.departure = stop.departure, stop.arrival
    run.is_broken = len(report.survey.problems) > before
    return run


def _stop(entries: list[Entry], table: Table) -> Stop:
    stop = Stop(entries[0].station, entries[0].spot)
    texts = [(entry.event, text) for entry in entries for text in times_in(entry.text)]
    if len(texts) > 2:
        raise bad(_("“{text}” is a third time at one station."), texts[2][1])
    if any(text.startswith(ESTIMATED) for _event, text in texts):
        stop.fields["estimated"] = True
    moments = [table.clock.moment(text.removeprefix(ESTIMATED)) for _event, text in texts]
    if len(moments) == 2:
        is_turned = (texts[0][0], texts[1][0]) == ("departure", "arrival")
        stop.arrival, stop.departure = reversed(moments) if is_turned else moments
    elif texts[0][0] == "arrival":
        stop.arrival = moments[0]
    else:
        stop.departure = moments[0]
    return stop


def _gap(one: Moment, other: Moment) -> float:
    seconds = other.seconds - one.seconds
    if one.date and other.date:
        seconds += (other.date - one.date).days * DAY
    elif not other.is_fixed:
        return seconds if seconds >= 0 else seconds % DAY
    return seconds if seconds >= 0 else float("inf")


def _runs_upwards(run: Run) -> bool:
    """Whichever way takes less time. An exported train runs downwards, however long it takes."""
    times = [time for stop in run.stops if (time := stop.arrival or stop.departure)]
    if run.id and all(one.seconds <= other.seconds for one, other in pairwise(times)):
        return False
    return sum(_gap(other, one) for one, other in pairwise(times)) < sum(
        _gap(*step) for step in pairwise(times)
    )


def joined(runs: list[Run]) -> Iterator[Run]:
    """An exported train that leaves its line, or turns back, has a column for each part."""
    parts: dict[str, list[tuple[int, Run]]] = defaultdict(list)
    for run in runs:
        id, mark, number = run.id.rpartition(PART)
        if mark and number.isdecimal() and len(number) < 6:
            parts[id].append((int(number), run))
        else:
            yield run
    for id, numbered in parts.items():
        whole, *rest = [run for _number, run in sorted(numbered, key=lambda part: part[0])]
        whole.id = id
        for run in rest:
            whole.is_broken |= run.is_broken
            if whole.stops and run.stops and whole.stops[-1].station == run.stops[0].station:
                first = run.stops.pop(0)
                whole.stops[-1].departure = first.departure or first.arrival
            whole.stops += run.stops
        yield whole
