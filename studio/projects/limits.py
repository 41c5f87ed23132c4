"""What may not land on the trunk: changes outside one's districts, and to the trains of a closed stage."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Literal

from msgspec import Struct

from studio.api.errors import Forbidden
from studio.projects.models import Branch, Stage
from studio.projects.rights import Access, Remit, Reserved
from timetables.changes import Change
from timetables.diff import districts_touched, places_touched
from timetables.i18n import gettext as _
from timetables.model import Train
from timetables.naming import label
from timetables.timetable import Timetable

_MOST_SHOWN = 3


class Obstacle(Struct, frozen=True):
    """Why one change cannot land."""

    code: Literal["outside_districts", "stage_closed"]
    collection: str
    id: str
    message: str


class Obstructed(Forbidden):
    def __init__(self, found: Sequence[Obstacle]) -> None:
        more = [_("There are more besides these.")] if len(found) > _MOST_SHOWN else []
        super().__init__(" ".join([obstacle.message for obstacle in found[:_MOST_SHOWN]] + more))
        self.code = found[0].code


def require_none(found: Iterable[Obstacle]) -> None:
    if found := list(found):
        raise Obstructed(found)


def obstacles(
    backers: Sequence[Access], branch: Branch, before: Timetable, after: Timetable, changes: Sequence[Change]
) -> list[Obstacle]:
    """`backers` answer for the changes: the committer, and whoever has accepted them."""
    found = list(stage_obstacles(branch, before, after, changes))
    if not branch.is_trunk:
        return found
    if any(access.covers(None) for access in backers):
        changes = [change for change in changes if change.collection == "header"]
    for change in changes:
        if outside := [
            r for r in remits_of(before, after, [change]) if not any(a.covers(r) for a in backers)
        ]:
            places = places_touched(before, after, change)
            message = _("{object} changes outside your districts: {districts}.").format(
                object=_label(change), districts=", ".join(_with_stations(remit, places) for remit in outside)
            )
            if Reserved.PERIOD in outside:
                message = _("Only a lead changes the period or the time zone.")
            found.append(Obstacle("outside_districts", change.collection, change.id, message))
    return found


def remits_of(before: Timetable, after: Timetable, changes: Sequence[Change]) -> list[Remit]:
    """Whose consent the changes need."""
    # A new calendar changes nothing until a train uses it.
    weighty = (change for change in changes if change.collection != "calendars" or change.before)
    districts = districts_touched(before, after, weighty)
    remits: list[Remit] = [*sorted(districts, key=lambda district: (district is None, district))]
    if any(_redates(change) for change in changes):
        remits.append(Reserved.PERIOD)
    return remits


def remit_name(remit: Remit) -> str:
    if isinstance(remit, Reserved):
        return _("the period and the time zone")
    return _("what the whole network shares") if remit is None else remit


def _with_stations(remit: Remit, places: Iterable[tuple[str | None, str | None]]) -> str:
    """Few stations are named, as they may be a surprise: a boundary station, say."""
    names = sorted(name for district, name in places if district == remit and name)
    return remit_name(remit) + (f" ({', '.join(names)})" if 0 < len(names) <= _MOST_SHOWN else "")


def _redates(change: Change) -> bool:
    old, new = change.before, change.after
    return change.collection == "header" and (old.period, old.timezone) != (new.period, new.timezone)


def stage_obstacles(
    branch: Branch, before: Timetable, after: Timetable, changes: Sequence[Change]
) -> Iterator[Obstacle]:
    if not branch.is_normative_trunk:
        return
    closed = Stage.objects.filter(project=branch.project_id, closed_at__isnull=False)
    locked = {
        id: stage for stage in closed for version in (before, after) for id in stage.categories_in(version)
    }
    for change in changes if locked else ():
        if stage := next(
            (locked[id] for id in _categories_changed(change, before, after) if id in locked), None
        ):
            message = _("{object} is locked: the stage “{stage}” is closed.")
            text = message.format(object=_label(change), stage=stage.name)
            yield Obstacle("stage_closed", change.collection, change.id, text)


def _categories_changed(change: Change, before: Timetable, after: Timetable) -> Iterator[str]:
    """The categories whose journeys the change adds, moves or takes away."""
    for version, value in ((before, change.before), (after, change.after)):
        if value is None:
            continue
        trains = []
        if change.collection == "categories" and change.before:
            yield value.id
        elif change.collection == "trains":
            trains = [value, version.trains.get(value.replaces)]
        elif change.collection == "cancellations":
            trains = [version.trains.get(value.train)]
        elif change.collection == "calendars" and change.before:
            trains = [t for t in before.trains.values() if _dates_differ(t, before, after)]
        yield from (train.category for train in trains if train)


def _dates_differ(train: Train, before: Timetable, after: Timetable) -> bool:
    return train.id in after.trains and before.days.of_train(train) != after.days.of_train(
        after.trains[train.id]
    )


def _label(change: Change) -> str:
    return label(change.collection, change.after or change.before)
