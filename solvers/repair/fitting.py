"""The station tracks on which a train may stop."""

from solvers.repairs.journeys import carries_passengers
from timetables.checks import Report
from timetables.model import Train


def fitting_tracks(train: Train, index: int, report: Report) -> list[int]:
    """Their positions, from 1."""
    call, ties = train.calls[index], report.linkage.ties[train.id]
    length = train.length or 0
    if ties and index in ties.stands:
        length = max(length, *(stand.length or 0 for stand in ties.stands[index]))
    boards = call.dwell is not None and not call.technical and carries_passengers(train, report.timetable)
    return [
        number
        for number, track in enumerate(report.timetable.stations[call.station].tracks or (), 1)
        if (track.length is None or track.length >= length) and (track.platform or not boards)
    ]
