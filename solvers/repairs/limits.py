"""What a repair may do. Each function refuses a result that goes beyond it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from solvers.repairs.journeys import Alteration, carries_passengers
from timetables.calendars import Dates
from timetables.changes import Change, Key
from timetables.checks.date_words import dates_in_words
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Call, Train
from timetables.naming import label
from timetables.times import format_duration
from timetables.timetable import Timetable


def only_add(changes: Sequence[Change], timetable: Timetable) -> None:
    seen: set[Key] = set()
    for change in changes:
        known = timetable.get(change.key)
        name = label(change.collection, known or change.after or change.before or {"id": change.id})
        if known or change.before or not change.after or change.key in seen:
            raise NitkaError(_("{object} is changed, but a repair only adds objects.").format(object=name))
        seen.add(change.key)
        withdrawn = getattr(change.after, "replaces", None) or getattr(change.after, "train", None)
        if change.collection != "calendars" and withdrawn not in timetable.trains:
            message = _("{object} neither replaces nor cancels a train of the timetable.")
            raise NitkaError(message.format(object=name))


def keep_limits(
    altered: Sequence[Alteration], before: Timetable, after: Timetable, *, cancel_passenger: bool
) -> None:
    taken: dict[str, Dates] = defaultdict(int)
    for each in altered:
        old, name = each.old, label("trains", each.old)
        if old.locked:
            raise NitkaError(_("{train} is locked, and no planner may change it.").format(train=name))
        if not each.dates:
            raise NitkaError(_("{train} is replaced or cancelled on no date.").format(train=name))
        if stray := each.dates & (~before.days.of_train(old) | taken[old.id]):
            message = _("{train} is replaced or cancelled twice, or when it does not run: {dates}.")
            raise NitkaError(message.format(train=name, dates=dates_in_words(stray, before.header.period)))
        taken[old.id] |= each.dates
        if not each.new and not cancel_passenger and carries_passengers(old, before):
            message = _("{train} is cancelled, but cancelling passenger trains was not allowed.")
            raise NitkaError(message.format(train=name))
        for breach in _breaches(old, each.new, before, after) if each.new else ():
            message = _("{train} is wrongly replaced: {cause}.")
            raise NitkaError(message.format(train=name, cause=breach))


def _breaches(old: Train, new: Train, before: Timetable, after: Timetable) -> Iterator[str]:
    def meant(id: str | None) -> str | None:
        """A link may name a train's replacement in its stead."""
        return id if id is None or id in before.trains else after.trains[id].replaces

    def links(train: Train) -> list[object]:
        turn = train.turns_into and (meant(train.turns_into.train), train.turns_into.least)
        calls = [
            (meant(call.coupled_to), {(meant(link.train), link.least) for link in call.connections})
            for call in train.calls
        ]
        return [turn, *calls]

    if [call.station for call in new.calls] != [call.station for call in old.calls]:
        yield _("it leaves the route")
        return
    if _identity(new) != _identity(old):
        yield _("it has another number, category or length, or may enter other possessions")
    if links(new) != links(old):
        yield _("its turnround, couplings or connections differ")
    for index, (was, now) in enumerate(zip(old.calls, new.calls, strict=True)):
        for breach in _at_call(was, now, is_first=index == 0, is_last=index == len(old.calls) - 1):
            early = format_duration(was.departs - now.departs)
            yield breach.format(station=before.network.station_name(was.station), early=early)
    for (was, was_next), (now, now_next) in zip(pairwise(old.calls), pairwise(new.calls), strict=True):
        section = before.network.between[was.station, was_next.station]
        # Where there is a norm, the checker holds it to that.
        has_norm = section.norm(old.category, forward=section.from_ == was.station)
        if not has_norm and now_next.arrives - now.departs < was_next.arrives - was.departs:
            message = _("it runs faster than before on {section}, which has no running time for it")
            yield message.format(section=before.network.section_name(section))


def _identity(train: Train) -> tuple[object, ...]:
    numbers = [call.number for call in train.calls]
    return train.number, numbers, train.category, train.length, set(train.possessions)


def _at_call(was: Call, now: Call, *, is_first: bool, is_last: bool) -> Iterator[str]:
    is_required = was.dwell is not None
    if (is_first or (is_required and not is_last)) and now.departs < was.departs:
        yield _("it leaves {station} {early} early")
    if was.dwell is not None and (
        now.dwell is None or now.dwell < was.dwell or now.technical > was.technical
    ):
        yield _("it drops or shortens the required stop at {station}")
    if (was.pinned in ("arrival", "both") and now.arrives != was.arrives) or (
        was.pinned in ("departure", "both") and now.departs != was.departs
    ):
        yield _("it moves the pinned time at {station}")
