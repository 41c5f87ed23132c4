"""`replacement`: the one rule that has no place on the network."""

from collections.abc import Iterable, Iterator
from itertools import combinations

from timetables.calendars import RunningDays
from timetables.checks.conflict import Conflict
from timetables.model import Train


def replacement(replaced: str, replacements: Iterable[Train], days: RunningDays) -> Iterator[Conflict]:
    running = [(train, days.of_train(train)) for train in sorted(replacements, key=lambda train: train.id)]
    for (one, its_dates), (other, other_dates) in combinations(running, 2):
        if dates := its_dates & other_dates:
            leaves = int(one.calls[0].departs)
            yield Conflict(
                rule="replacement",
                place_kind="train",
                place=replaced,
                severity="error",
                # It is about whole journeys, so no call is part of its identity.
                parties=((one.id, "", 0, 0), (other.id, "", 0, 0)),
                calls=(0, 0),
                dates=dates,
                time=leaves,
                start=leaves,
                end=int(one.calls[-1].arrives),
            )
