"""A submission against what is in force: what changes, and in whose districts."""

from collections.abc import Iterator
from functools import cached_property
from threading import Lock
from typing import Any

from cachetools import LRUCache

from studio.projects.models import TimetableKind
from studio.releases.models import Release
from studio.releases.register import Register, dates_of, edition_of
from studio.variants.models import Variant
from studio.versions.snapshots import at_commit
from timetables.calendars import Dates
from timetables.changes import Change
from timetables.diff import places_touched
from timetables.i18n import gettext as _
from timetables.in_force import Edition, Finding, Part
from timetables.model import Train
from timetables.timetable import Timetable

_comparisons: LRUCache[tuple[Any, ...], "Comparison"] = LRUCache(32)
_lock = Lock()


class Comparison:
    def __init__(self, register: Register, candidate: Release) -> None:
        self.register, self.candidate = register, candidate
        self.edition = edition_of([*register.standing, candidate])
        self.dates = dates_of(candidate, self.edition)
        self.part: Part | None = self.edition.part_on(candidate.first)

    @cached_property
    def earlier(self) -> list[Release]:
        """The releases that it takes dates from, the one that loses most first."""
        register, candidate = self.register, self.candidate
        if not candidate.is_normative:
            under = register.edition.part_on(candidate.first)
            found = register.latest.get(candidate.branch_id) or (
                under and register.releases[under.normative.number]
            )
            return [found] if found else []
        wanted = dates_of(candidate, register.edition)
        lost = {
            part.normative.number: register.edition.dates_of(part) & wanted for part in register.edition.parts
        }
        numbers = sorted(filter(lost.get, lost), key=lambda number: -lost[number].bit_count())
        return [register.releases[number] for number in numbers]

    @cached_property
    def compared_with(self) -> Release | None:
        return self.earlier[0] if self.earlier else self.register.latest.get(self.candidate.branch_id)

    @cached_property
    def before(self) -> Timetable | None:
        if self.candidate.is_normative:
            return self._committed(self.compared_with) if self.compared_with else None
        part = self.register.edition.part_on(self.candidate.first)
        return part.timetable if part else None

    @cached_property
    def after(self) -> Timetable:
        if self.part is None or self.candidate.is_normative:
            return self._committed(self.candidate)
        return self.part.timetable

    @cached_property
    def districts(self) -> list[str | None]:
        """None stands for the stations that are in no district."""
        after, candidate = self.after, self.candidate
        found = {station.district for station in after.stations.values()}
        if not candidate.is_normative:
            found = set(_districts(self.before, after)) if self.before else found
        elif self._is_all_covered(self.register.edition):
            found = {each for release in self.earlier for each in _districts(self._committed(release), after)}
        return sorted(found, key=lambda district: (district is None, district))

    @cached_property
    def findings(self) -> list[Finding]:
        """For a variant, only those that it brings."""
        if self.candidate.is_normative:
            return self.edition.findings_on(self.dates)
        register, trunk = self.register, self.candidate.branch_id
        if trunk not in register.latest:
            return self.edition.new_since(register.edition)
        return self.edition.new_since(
            edition_of(each for each in register.standing if each.branch_id != trunk)
        )

    def blockers(self) -> Iterator[str]:
        """What no waiver can get past."""
        register, candidate = self.register, self.candidate
        for each in register.standing:
            is_same = (each.commit, each.first, each.last, each.dates) == (
                candidate.commit,
                candidate.first,
                candidate.last,
                candidate.dates,
            )
            if is_same and register.state(each) == "in_force":
                yield _("Release {number} already puts this commit in force on these dates.").format(
                    number=each.number
                )
        if candidate.is_normative:
            return
        if bare := [day for day in candidate.days if not self.edition.part_on(day)]:
            yield _("No normative timetable is in force on {date}. Have that approved first.").format(
                date=bare[0]
            )
            return
        parent = Variant.objects.select_related("parent").get(pk=candidate.branch_id).parent
        if parent.kind != TimetableKind.NORMATIVE and parent.pk not in register.latest:
            yield _("It is made from “{name}”, which is not released. Have that approved first.").format(
                name=parent.name
            )
        for finding in self.findings:
            if finding.kind == "misfit" and candidate.number in finding.releases:
                advice = _("It needs changes to its parent that are not released. Have those approved first.")
                yield f"{finding.words()} {advice}"
                return

    def own_dates(self, timetable: Timetable) -> Dates:
        """The candidate's dates, as that timetable counts them."""
        candidate, days = self.candidate, timetable.days
        if not candidate.is_normative:
            return sum(map(days.of_date, candidate.days))
        first, last = days.of_date(candidate.first), days.of_date(candidate.last)
        # Last year's timetable, which has none of them, counts whole.
        return ((last << 1 or days.every_day + 1) - (first or 1)) if first or last else days.every_day

    def _is_all_covered(self, edition: Edition) -> bool:
        wanted = (self.candidate.last - self.candidate.first).days + 1
        return (dates_of(self.candidate, edition) & edition.dates).bit_count() == wanted

    def _committed(self, release: Release) -> Timetable:
        return at_commit(self.register.project, release.commit).timetable


def compare(register: Register, candidate: Release) -> Comparison:
    last = register.approvals.get(len(register.releases))
    stamp = register.project.repository, register.position, last and last.created_at
    key = *stamp, candidate.branch_id, candidate.commit, candidate.first, candidate.last, *candidate.dates
    with _lock:
        known = _comparisons.get(key)
    if known is None:
        known = Comparison(register, candidate)
        with _lock:
            _comparisons[key] = known
    return known


def _districts(before: Timetable, after: Timetable) -> Iterator[str | None]:
    """Those in which something will run, or be laid out, differently."""
    changes = before.changes_to(after)
    shared = {change.key for change in changes if change.collection in ("calendars", "categories")}
    if before.header.timezone != after.header.timezone:
        yield from (station.district for station in after.stations.values())
    for name in ("trains", "possessions", "cancellations") if shared else ():
        for id, value in after.objects(name).items():
            category = ("categories", value.category) if isinstance(value, Train) else None
            if id in before.objects(name) and not shared.isdisjoint(
                [category, ("calendars", value.calendar)]
            ):
                changes.append(Change(name, id, None, value))
    for change in changes:
        if change.collection not in ("requests", "lines"):
            yield from (district for district, station in places_touched(before, after, change) if station)
