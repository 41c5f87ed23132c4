"""From a time of the service day to a real moment. docs/downstream.md gives the rule for clock changes."""

import datetime
from bisect import bisect_left
from zoneinfo import ZoneInfo

from timetables.times import DAY

# Moments beyond these cannot be given an offset.
_EARLIEST, _LATEST = datetime.datetime(1, 1, 3), datetime.datetime(9999, 12, 29)


def moment(date: datetime.date, time: int, zone: ZoneInfo) -> datetime.datetime:
    """When the station clocks first show this time, or jump past it. Later times never come earlier."""
    shown = _shown(date, time)
    before, after = _offset(shown, zone, fold=0), _offset(shown, zone, fold=1)
    if before >= after:
        return shown.replace(tzinfo=datetime.timezone(before))

    def exists(seconds: int) -> bool:
        return _offset(shown + datetime.timedelta(seconds=seconds), zone, fold=0) == after

    skipped = bisect_left(range(DAY + 1), True, key=exists)
    return (shown + datetime.timedelta(seconds=skipped)).replace(tzinfo=datetime.timezone(after))


def meets_clock_change(date: datetime.date, start: int, end: int, zone: ZoneInfo) -> bool:
    """Whether some time from `start` to `end` is skipped or shown twice."""
    return len({_offset(_shown(date, time), zone, fold) for time in (start, end) for fold in (0, 1)}) > 1


def _shown(date: datetime.date, time: int) -> datetime.datetime:
    midnight = datetime.datetime.combine(date, datetime.time())
    return midnight + min(max(datetime.timedelta(seconds=time), _EARLIEST - midnight), _LATEST - midnight)


def _offset(shown: datetime.datetime, zone: ZoneInfo, fold: int) -> datetime.timedelta:
    offset = zone.utcoffset(shown.replace(fold=fold))
    assert offset is not None
    # RFC 3339 has no seconds in an offset, which some zones had before 1972.
    return datetime.timedelta(minutes=round(offset.total_seconds() / 60))
