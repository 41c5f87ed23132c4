"""From a railML 2 file to a timetable."""

from collections.abc import Sequence
from pathlib import PurePath

from timetables.calendars import Dates, span
from timetables.errors import NitkaError
from timetables.formats.imported import NO_CHOICES, Choices, Imported, Progress, Survey, unwatched
from timetables.formats.railml import limits
from timetables.formats.railml.calls import calls_of, complete
from timetables.formats.railml.categories import Categories
from timetables.formats.railml.contents import Contents, read_contents
from timetables.formats.railml.joining import Run, join_parts
from timetables.formats.railml.parts import MOST_DAYS, settle_times
from timetables.formats.railml.periods import Periods, stated_period
from timetables.formats.railml.report import Report
from timetables.formats.railml.sections import Sections, possible_halts
from timetables.formats.railml.stations import Stations, clock_offsets, stated_timezone
from timetables.formats.railml.through import through_links
from timetables.formats.railml.topology import Topology
from timetables.formats.railml.ways import Ways
from timetables.i18n import gettext as _
from timetables.model import Document, Header, Train
from timetables.timetable import Timetable
from timetables.validation import validate

# The share of the work that is reading the XML.
_PARSING = 0.7


def read(
    data: bytes, file_name: str, choices: Choices = NO_CHOICES, progress: Progress = unwatched
) -> Imported:
    """`file_name` names the timetable if the file does not."""
    report, survey = Report(), Survey()
    contents = read_contents(data, report, lambda share: progress(_PARSING * share))
    header = _header(contents, file_name, choices, survey, report)
    periods = Periods(contents, header.period, survey, report)
    runs = _runs(contents, header, periods, report)
    progress(0.8)

    topology = Topology(contents.of["track"])
    stations, links = Stations(contents, topology, report), topology.links()
    ways = Ways(runs, links, stations.of, contents.own, report)
    network = Sections(contents, stations.of, links, ways)
    calls = 0
    for run in runs:
        complete(run, ways, report)
        network.choose_tracks(run)
        limits.refuse_excess(len(runs), calls := calls + len(run.points))
    progress(0.9)

    categories = Categories(contents, report)
    trains = _trains(runs, contents, stations, categories, periods)
    lines = network.lines(trains)
    # With no period, a train runs on whatever day another one reaches.
    dates = {
        train.calendar: run.dates if header.period else span(0, MOST_DAYS)
        for train, run in zip(trains, runs, strict=True)
    }
    sections = network.finished(trains, dates, lines, report)
    timetable = Timetable.from_document(
        Document(
            format="nitka/1",
            name=header.name,
            timezone=header.timezone,
            period=header.period,
            note=header.note,
            categories=tuple(categories.of.values()),
            stations=stations.finished(possible_halts(sections)),
            sections=sections,
            lines=lines,
            calendars=periods.calendars,
            trains=trains,
        )
    )
    validate(timetable)
    progress(1)
    return Imported(timetable, report.remarks(), survey)


def _header(contents: Contents, file_name: str, choices: Choices, survey: Survey, report: Report) -> Header:
    timezone, period = stated_timezone(contents, report), stated_period(contents)
    if timezone is None:
        survey.lacks.append("timezone")
        timezone = choices.timezone or "UTC"
        report.say("assumed", _("The file names no time zone. It is taken as {zone}.").format(zone=timezone))
    if period is None:
        survey.lacks.append("period")
        if period := choices.period:
            message = _("The file has no period. It is taken as {first} to {last}.")
            report.say("assumed", message.format(first=period.first, last=period.last))
        else:
            report.say("assumed", _("The file has no period, so its trains run every day."))
    name = contents.name(contents.timetable, "name")
    if contents.own:
        header = Header(name, timezone, period, contents.timetable.attributes.get("description"))
    else:
        header = Header(name or contents.title or PurePath(file_name).stem, timezone, period)
    validate(Timetable(header))  # Before anything is counted from what the user chose.
    return header


def _runs(contents: Contents, header: Header, periods: Periods, report: Report) -> list[Run]:
    offsets = clock_offsets(contents, header.timezone, header.period, report)
    dates: dict[str, Dates] = {}
    for id, part in contents.parts.items():
        if part.element.flag("cancellation"):
            report.say("skipped", _("Cancelled trains and train parts are left out."), id)
        elif settle_times(part, periods.day_offset(part), offsets, report):
            if (running := periods.of_part(part)) or header.period:
                dates[id] = running
            else:
                report.say("skipped", _("Train parts that never run are left out."), id)
    runs = join_parts(contents, dates, report)
    if contents.parts and not runs:
        causes = [remark.message for remark in report.remarks() if remark.kind == "skipped"]
        raise NitkaError("\n".join([_("The file has no train that can be imported."), *causes]))
    return runs


def _trains(
    runs: Sequence[Run], contents: Contents, stations: Stations, categories: Categories, periods: Periods
) -> tuple[Train, ...]:
    ids = {run.train.text("id"): run.id for run in reversed(runs)} if contents.own else {}
    ids = {run.id: run.id for run in runs} | ids
    links, trains = through_links(runs, contents), []
    for run in runs:
        legs = [leg for leg, _days, _later in run.legs]
        first = legs[0].part.element
        trains.append(
            Train(
                id=run.id,
                number=run.number,
                category=categories.named(
                    next((leg.category for leg in legs if leg.category), ""), run.number
                ),
                calendar=periods.calendar(first.first("operatingPeriodRef").text("ref"), run.dates),
                length=max((leg.length for leg in legs if leg.length is not None), default=None),
                operator=contents.name(first, "operator") or None,
                turns_into=links.get(run.id),
                calls=calls_of(run, stations, ids, contents.own),
            )
        )
    return tuple(trains)
