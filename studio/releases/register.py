"""A project's releases as they stood after one event of its feed."""

import datetime
from collections.abc import Iterable, Sequence
from functools import cached_property
from threading import Lock
from typing import Any, Literal

from cachetools import LRUCache

from studio.api.errors import Missing
from studio.projects.models import Project
from studio.releases.models import EventType, Release, ReleaseEvent
from studio.variants.inheritance import layer_of
from studio.versions.snapshots import at_commit
from timetables.calendars import Dates
from timetables.i18n import gettext as _
from timetables.in_force import Edition, ReleasedNormative, ReleasedVariant
from timetables.timetable import Timetable

ReleaseState = Literal["in_force", "partly_superseded", "superseded", "withdrawn"]

_registers: LRUCache[tuple[Any, ...], "Register"] = LRUCache(16)
_variants: LRUCache[tuple[Any, ...], ReleasedVariant] = LRUCache(2048)
_lock = Lock()


class Register:
    """Immutable, as the events are."""

    def __init__(self, project: Project, events: Sequence[ReleaseEvent]) -> None:
        self.project, self.events = project, events
        self.position = len(events)
        self.approvals = {each.release.number: each for each in events if each.type == EventType.APPROVED}
        self.withdrawals = {each.release.number: each for each in events if each.type == EventType.WITHDRAWN}
        self.releases = {number: each.release for number, each in self.approvals.items()}
        self.standing = [each for each in self.releases.values() if each.number not in self.withdrawals]
        # By the id of each timetable's trunk.
        self.latest = {each.branch_id: each for each in self.standing}

    @cached_property
    def edition(self) -> Edition:
        return edition_of(self.standing)

    def find(self, number: int) -> Release:
        if number not in self.releases:
            raise Missing(_("There is no release {number}.").format(number=number))
        return self.releases[number]

    def in_force(self, release: Release) -> Dates:
        """The dates of `edition` on which it holds."""
        edition = self.edition
        if release.is_normative:
            return sum(
                edition.dates_of(part) for part in edition.parts if part.normative.number == release.number
            )
        is_latest = self.latest.get(release.branch_id) is self.releases[release.number]
        return edition.among(release.days) & edition.dates if is_latest else 0

    def state(self, release: Release) -> ReleaseState:
        if release.number in self.withdrawals:
            return "withdrawn"
        days = self.in_force(release).bit_count()
        wanted = (release.last - release.first).days + 1 if release.is_normative else len(release.dates)
        return "in_force" if days == wanted else "partly_superseded" if days else "superseded"


def register_of(project: Project, position: int | None = None) -> Register:
    """By default, as it is now."""
    events = project.release_events.all()
    last = (events if position is None else events.filter(number__lte=position)).last()
    if last is None:
        return Register(project, [])
    key = project.repository, project.name, last.number, last.created_at
    with _lock:
        known = _registers.get(key)
    if known is None:
        upto = events.filter(number__lte=last.number).select_related("user", "release__branch__project")
        known = Register(project, list(upto.defer("release__record")))
        with _lock:
            known = _registers.setdefault(key, known)
    return known


def edition_of(standing: Iterable[Release]) -> Edition:
    """Of releases in order of number. Only a variant's latest counts."""
    standing = list(standing)
    variants = {each.branch_id: each for each in standing if not each.is_normative}
    return Edition(
        [_normative(each) for each in standing if each.is_normative],
        [_variant(each) for each in sorted(variants.values(), key=lambda each: each.place)],
    )


def _normative(release: Release) -> ReleasedNormative:
    project, commit = release.branch.project, release.commit
    return ReleasedNormative(release.number, release.first, release.last, lambda: at_commit(project, commit))


def _variant(release: Release) -> ReleasedVariant:
    key = release.branch.project.repository, release.number, release.commit, tuple(release.reach)
    with _lock:
        known = _variants.get(key)
    if known is None:
        known = ReleasedVariant(
            release.number, release.days_reached, layer_of(release.branch, release.commit)
        )
        with _lock:
            _variants[key] = known
    return known


def dates_of(release: Release, edition: Edition) -> Dates:
    """All that it has to do with."""
    return (
        edition.between(release.first, release.last)
        if release.is_normative
        else edition.among(release.days_reached)
    )


def as_released(register: Register, release: Release) -> Edition:
    """It alone, with the releases that it was laid on. Never the drafts that a variant's commit inherits."""
    if release.is_normative:
        return edition_of([release])
    then = register_of(register.project, register.approvals[release.number].number)
    return edition_of(
        each
        for each in then.standing
        if each.is_normative
        or (
            then.latest[each.branch_id] is each
            and each.place <= release.place
            and {*each.reach} & {*release.reach}
        )
    )


def timetable_on(edition: Edition, date: datetime.date) -> Timetable:
    part = edition.part_on(date)
    assert part  # A release has a normative timetable under it when it is approved.
    return part.timetable
