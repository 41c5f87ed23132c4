"""Joins train parts into runs: one for each way that a train takes on some of its dates."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from operator import or_

from msgspec.structs import replace

from timetables.calendars import Dates
from timetables.formats.railml import limits
from timetables.formats.railml.contents import Contents
from timetables.formats.railml.elements import NOTHING, Element
from timetables.formats.railml.ids import Namer
from timetables.formats.railml.legs import Leg, formation_lengths, legs_of
from timetables.formats.railml.parts import Part, Point, days_to_add, in_order
from timetables.formats.railml.report import Report
from timetables.i18n import gettext as _
from timetables.times import DAY


@dataclass
class Run:
    train: Element
    dates: Dates
    # Each with the days added to its times, and the days by which its own dates are later than the run's.
    legs: list[tuple[Leg, int, int]]
    id: str = ""
    number: str = ""
    points: list[Point] = field(default_factory=list)


def join_parts(contents: Contents, dates: Mapping[str, Dates], report: Report) -> list[Run]:
    """`dates` are those of each part that can be used."""
    runs: list[Run] = []
    namer, calls = Namer("tr", contents.own), 0
    carriers: dict[str, dict[str, Dates]] = defaultdict(dict)
    lengths = formation_lengths(contents)
    for train, sequences in _trains(contents, report):
        legs = [legs_of(sequence, parts, dates, lengths, contents) for sequence, parts in sequences]
        found = _runs(train, legs)
        if len(found) > 1:
            message = _(
                "A train whose parts differ in their dates, or do not join up, becomes several trains."
            )
            report.say("note", message, train.text("id"))
        for run in found:
            calls += sum(len(leg.part.points) for leg, _days, _later in run.legs)
            limits.refuse_excess(len(runs) + 1, calls)
            run.id = namer.new(train.text("id"))
            _lay_points(run, carriers, contents)
            if len(run.points) > 1:
                runs.append(run)
            else:
                report.say("skipped", _("Trains with only one operating point are left out."), run.id)
    return runs


def _trains(contents: Contents, report: Report) -> Iterator[tuple[Element, list[tuple[Element, list[Part]]]]]:
    """Operational trains are the paths. Commercial ones, and lone parts, add only what those leave out."""
    used: set[str] = set()
    for commercial in (False, True):
        taken = frozenset(used)
        for train in contents.of["train"].values():
            if (train.text("type") == "commercial") != commercial:
                continue
            if sum(1 for _ref in train.all("trainPartSequence", "trainPartRef")) > limits.PARTS_OF_TRAIN:
                raise train.fault(_("it has more than {n} train parts").format(n=limits.PARTS_OF_TRAIN))
            sequences = [
                (sequence, [part for part in _parts(sequence, contents) if part.id not in taken])
                for sequence in in_order(list(train.all("trainPartSequence")), "sequence")
            ]
            used.update(part.id for _sequence, parts in sequences for part in parts)
            if train.flag("cancellation"):
                report.say("skipped", _("Cancelled trains and train parts are left out."), train.text("id"))
            elif any(parts for _sequence, parts in sequences):
                yield train, sequences
            elif commercial:
                message = _("Commercial trains are left out where operational trains have the same parts.")
                report.say("note", message, train.text("id"))
            else:
                report.say("skipped", _("Trains with no parts are left out."), train.text("id"))
    for part in contents.parts.values():
        if part.id not in used:
            yield part.element, [(NOTHING, [part])]


def _parts(sequence: Element, contents: Contents) -> Iterator[Part]:
    for reference in in_order(list(sequence.all("trainPartRef")), "position"):
        if (id := reference.required("ref")) not in contents.parts:
            raise reference.unknown("ref", "trainPart")
        yield contents.parts[id]


def _runs(train: Element, sequences: Sequence[Sequence[Leg]]) -> list[Run]:
    runs: list[Run] = []
    for legs in sequences:
        onward: list[Run] = []
        for leg in legs:
            left, joined = leg.dates, False
            # A portion goes on under its own number, if it can.
            for run in sorted(runs, key=lambda run: run.legs[-1][0].number != leg.number):
                if (step := _step(run, leg)) is None:
                    continue
                days, later = step
                common = run.dates & left >> later
                if common or not (run.dates or leg.dates or joined):
                    onward.append(Run(train, common, [*run.legs, (leg, days, later)]))
                    left, joined = left & ~(common << later), True
                    run.dates &= ~common
                    if not run.dates:
                        runs = [other for other in runs if other is not run]
            if left or not joined:
                onward.append(Run(train, left, [(leg, 0, 0)]))
        runs += onward
        if len(runs) > limits.PARTS_OF_TRAIN:
            raise train.fault(_("its parts combine in more than {n} ways").format(n=limits.PARTS_OF_TRAIN))
    return sorted(runs, key=lambda run: (-len(run.legs), -run.dates.bit_count()))


def _step(run: Run, leg: Leg) -> tuple[int, int] | None:
    """How `leg` would follow on, as `Run.legs` has it; None if it cannot."""
    before, days_before, later_before = run.legs[-1]
    end, start = before.part.points[-1], leg.part.points[0]
    if end.ocp != start.ocp:
        return None
    arrives = days_before * DAY + (max(before.part.times()) if end.earliest is None else end.earliest)
    leaves = next(leg.part.times()) if start.latest is None else start.latest
    days = days_to_add(leaves, arrives)
    if leaves + days * DAY < arrives:
        return None
    # After midnight a part has either the dates of the next day, or still those of the part before.
    return days, later_before if leg.dates == before.dates else days


def _lay_points(run: Run, carriers: Mapping[str, dict[str, Dates]], contents: Contents) -> None:
    """`carriers` has, for each part, the runs that were the first to have it on some dates."""
    first = run.legs[0][0]
    given = contents.name(run.train, "trainNumber")
    run.number = first.number if first.attached or not (given or contents.own) else given
    if not run.number and not contents.own:
        run.number = run.train.label("name", "code") or first.part.element.label("name", "code") or run.id
    number = run.number if contents.own else first.number or run.number
    for leg, days, later in run.legs:
        dates = run.dates << later
        others = (
            id for part in leg.beside for id, on in carriers[part].items() if on & dates and id != run.id
        )
        coupled_to = next(others, "")
        if dates & ~reduce(or_, carriers[leg.part.id].values(), 0):
            carriers[leg.part.id][run.id] = dates
        for index, given_point in enumerate(leg.part.points):
            point = replace(given_point)
            if days:
                point.arrival = None if point.arrival is None else point.arrival + days * DAY
                point.departure = None if point.departure is None else point.departure + days * DAY
            if index < len(leg.part.points) - 1:
                point.coupled_to = point.coupled_to or coupled_to
            if not index and leg.number not in ("", number):
                point.number = number = leg.number
            if run.points and run.points[-1].ocp == point.ocp:
                point = _merged(run.points.pop(), point)
            run.points.append(point)


def _merged(coming: Point, going: Point) -> Point:
    """One call from the end of a part and the start of the next."""
    arrival = coming.earliest if going.latest is not None else coming.arrival
    if coming.arrival is None and coming.departure == going.departure:
        arrival = going.arrival
    return replace(
        going,
        arrival=going.arrival if arrival is None else arrival,
        departure=coming.departure if going.latest is None else going.latest,
        stops=coming.stops or going.stops,
        dwell=coming.dwell if going.dwell is None else going.dwell,
        technical=coming.technical or going.technical,
        drop_off=coming.drop_off,
        track_ref=going.track_ref or coming.track_ref,
        track_name=going.track_name or coming.track_name,
        number=going.number or coming.number,
    )
