"""How calls take up stations once turnrounds and couplings are allowed for, for those who look for room."""

from collections.abc import Iterator

from timetables.calendars import Dates
from timetables.changes import Key
from timetables.checks.linkage import Linkage
from timetables.checks.report import Report
from timetables.checks.sharing import SharedMap
from timetables.checks.ties import Stand
from timetables.checks.withdrawals import with_edits
from timetables.model import Train
from timetables.timetable import Timetable


class Stands:
    def __init__(self, linkage: Linkage) -> None:
        self._ties = linkage.ties

    @classmethod
    def of_report(cls, report: Report) -> "Stands":
        return cls(report.linkage)

    @classmethod
    def of_timetable(cls, timetable: Timetable) -> "Stands":
        """Much less work than checking it."""
        trains = timetable.trains
        replacements = [(Key("trains", t.id), None, t) for t in trains.values() if t.replaces is not None]
        withdrawals = with_edits(SharedMap(frozenset()), replacements)
        nothing = Timetable(timetable.header)
        relinked = Linkage().after(nothing, timetable, trains.keys(), withdrawals, lambda ids: timetable.days)
        return cls(relinked.linkage)

    def at(self, train: Train, index: int, dates: Dates) -> Iterator[Stand]:
        """Between them they cover the train's `dates`."""
        ties = self._ties[train.id]
        for stand in ties.stands.get(index, ()) if ties else ():
            dates &= ~stand.dates
            yield stand
        if dates:
            call, onward = train.calls[index], train.calls[index + 1 : index + 2]
            towards = onward[0].station if onward else None
            yield Stand(dates, (train.id, index, 0), call.track, train.length, call.departs, towards)

    def mates(self, train: Train) -> set[str]:
        """The ids of the trains that it stands with anywhere."""
        ties = self._ties[train.id]
        return {mate[0] for mates in ties.at_station.values() for mate in mates} if ties else set()
