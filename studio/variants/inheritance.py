"""What a commit of a variant inherits and what is its own. It may change only the latter."""

import datetime
from collections.abc import Collection, Iterable, Sequence
from typing import Any

from studio.api.errors import Refusal
from studio.projects.models import Branch, TimetableKind
from studio.projects.repository import open_store
from studio.variants.models import Variant
from studio.versions import history
from studio.versions.snapshots import at_commit
from timetables.changes import Change, Key
from timetables.diff.names import Names
from timetables.i18n import gettext as _
from timetables.timetable import Timetable
from timetables.variants import Layer, dates_reached, strays
from timetables.variants.dates import DATED


class Inherited(Refusal):
    code = "inherited"


class OutsideDates(Refusal):
    code = "outside_dates"


def foundation_of(trunk: Branch, *commits: str) -> str:
    """Several commits stand for their merge. Each foundation descends from the one before, hence this."""
    return open_store(trunk.project).merge_bases(commits, trunk.foundation)[0]


def layer_of(trunk: Branch, commit: str) -> Layer:
    foundation = foundation_of(trunk, commit)
    own = open_store(trunk.project).diff(foundation, commit)
    return Layer(at_commit(trunk.project, foundation).timetable, own)


def reach_of(trunk: Branch, commit: str) -> list[str]:
    own = [change.key for change in layer_of(trunk, commit).own]
    return [date.isoformat() for date in dates_reached(at_commit(trunk.project, commit).timetable, own)]


def inheritance(branch: Branch, commit: str) -> dict[str, Any]:
    trunk = branch.current_trunk()
    commit = history.find_commit(branch.project, commit).id
    if not trunk.foundation:
        raise Refusal(_("The normative timetable inherits nothing."))
    if not (history.is_inherited(trunk, commit) or history.is_made_in(trunk, commit)):
        raise Refusal(_("This commit is not part of “{name}”.").format(name=trunk.name))
    foundation = foundation_of(trunk, commit)
    own = open_store(branch.project).diff(foundation, commit)
    dates = Variant.objects.get(pk=trunk.pk).dates
    return {"foundation": foundation, "own": [change.key._asdict() for change in own], "dates": dates}


def require_only_own(
    branch: Branch, parents: Sequence[str], after: Timetable, changes: Sequence[Change], **_signal: Any
) -> None:
    if branch.kind == TimetableKind.NORMATIVE:
        return
    variant = Variant.objects.select_related("branch__project", "parent").get(pk=branch.trunk_id)
    foundation = at_commit(branch.project, foundation_of(variant.branch, *parents)).timetable
    own = set()
    for change in changes:
        if (inherited := foundation.get(change.key)) is None:
            own.add(change.key)
        elif change.after != inherited:
            label = Names(foundation, after).label(change.key, inherited)
            if change.collection in ("trains", "possessions"):
                message = _("{object} is inherited. Replace or cancel it here, or change it in “{parent}”.")
            else:
                message = _("{object} is inherited, so it cannot be changed here. Change it in “{parent}”.")
            raise Inherited(message.format(object=label, parent=variant.parent.name))
    if calendars := {key.id for key in own if key.collection == "calendars"}:
        own.update(
            Key(name, id)
            for name in DATED
            for id, each in after.objects(name).items()
            if each.calendar in calendars
        )
    require_confined(after, sorted(key for key in own if after.get(key)), variant.days, variant.branch.name)


def require_confined(
    timetable: Timetable, own: Iterable[Key], dates: Collection[datetime.date], name: str
) -> None:
    for key, date in strays(timetable, own, dates):
        if date is None:
            message = _("{object} has no calendar. In “{name}” it must keep to that timetable's dates.")
        else:
            message = _("{object} falls on {date}, far from the dates of “{name}”.")
        label = Names(timetable, timetable).label(key, timetable.get(key))
        raise OutsideDates(message.format(object=label, name=name, date=date))
