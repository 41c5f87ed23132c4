"""What `nitka plan` prints: a planner's progress, and its proposal."""

from collections.abc import Iterator

from solvers.contract import Progress, TaskName
from solvers.repairs.report import RepairReport
from solvers.verifying import Proposal
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.naming import label
from timetables.times import format_duration
from timetables.timetable import Timetable


def standing(progress: Progress, task: TaskName) -> str:
    if task == "repair":
        if progress.cost is None:
            return _("Looking for a first repair.")
        return _("Cost {cost:.0f}. Journeys changed: {changed}; cancelled: {cancelled}.").format(
            cost=progress.cost, changed=progress.changed or 0, cancelled=progress.cancelled or 0
        )
    if task != "paths":
        return _("Working…")
    requested, speed = progress.requested, progress.sectional_speed
    text = (
        ngettext("Laid {laid} of {n} requested path.", "Laid {laid} of {n} requested paths.", requested)
        if speed is None
        else ngettext(
            "Laid {laid} of {n} requested path, at a sectional speed of {speed:.2f} km/h.",
            "Laid {laid} of {n} requested paths, at a sectional speed of {speed:.2f} km/h.",
            requested,
        )
    )
    return text.format(laid=progress.laid, n=requested, speed=speed)


def summary(proposal: Proposal, timetable: Timetable) -> Iterator[str]:
    if report := proposal.tracks or proposal.fleet:
        yield from report.lines()
        return
    repair = proposal.repair
    if repair and not repair.conflicts and not repair.journeys:
        yield _("There is no conflict to repair, so the timetable is written unchanged.")
        return
    if not repair and not proposal.requested:
        yield _("No request is waiting for a path, so the timetable is written unchanged.")
        return
    yield standing(proposal.progress(), "repair" if repair else "paths")
    if proposal.status == "time_limit":
        yield _("The time limit ran out; this is the best result found by then.")
    elif proposal.status == "stopped":
        yield _("The planner was stopped; this is the best result found by then.")
    if repair:
        yield from _repair(repair)
    for unmet in proposal.unmet:
        collection = "trains" if unmet.request in timetable.trains else "requests"
        yield f"{label(collection, timetable.objects(collection)[unmet.request])}: {unmet.reason}"


def _repair(report: RepairReport) -> Iterator[str]:
    yield _("Conflicts before: {before}; after: {after}.").format(
        before=report.conflicts, after=report.conflicts_left
    )
    rows = [
        (
            journey.number,
            str(journey.date or ""),
            format_duration(round(journey.minutes_late * 60)) if journey.minutes_late else "—",
            f"{journey.cost:.0f}",
            journey.cause if journey.minutes_late else f"{journey.change}: {journey.cause}",
        )
        for journey in report.journeys
    ]
    if rows:
        rows.insert(0, (_("Train"), _("Date"), _("Late"), _("Cost"), _("Cause")))
        widths = [max(len(row[column]) for row in rows) for column in range(4)]
        yield ""
        for number, date, late, cost, cause in rows:
            left = f"{number:{widths[0]}}  {date:{widths[1]}}"
            yield f"{left}  {late:>{widths[2]}}  {cost:>{widths[3]}}  {cause}"
    if report.unmended:
        yield ""
        yield _("Not mended:")
        yield from (f"{each.conflict.message} {each.reason}" for each in report.unmended)
