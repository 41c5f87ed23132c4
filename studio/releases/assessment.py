"""Everything that a reviewer is shown of a change."""

import datetime
import hashlib
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

from msgspec import Struct

from studio.projects.limits import remit_name
from studio.releases.comparison import Comparison
from studio.releases.register import dates_of
from studio.versions.conflicts import unchecked_rules
from studio.versions.snapshots import at_commit
from timetables.analysis.indicators import Indicators, daily_indicators
from timetables.calendars import Dates
from timetables.changes import Change
from timetables.checks import ConflictView
from timetables.checks.views import NotChecked, Rule
from timetables.checks.withdrawals import withdrawn_by
from timetables.diff import Difference, describe_changes
from timetables.model import Train
from timetables.timetable import Timetable

MOST_LISTED = 1000
_MOST_REASONS = 20


class IndicatorRow(Struct, frozen=True):
    """For an average day. `category` is a name, or null for all trains."""

    category: str | None
    before: Indicators | None
    after: Indicators | None


class EarlierTrain(Struct, frozen=True):
    """A path that goes. `dates` are given for one that gives way on only some of its dates."""

    train: Train
    dates: list[datetime.date] | None


class UncheckedPlaces(Struct, frozen=True):
    rule: Rule
    count: int
    examples: list[NotChecked]


class StaleRelease(Struct, frozen=True):
    """A released variant that would no longer fit. `release` is null for the submission itself."""

    release: int | None
    name: str
    reasons: list[str]


class Outcome(Struct, frozen=True):
    differences: list[Difference]
    difference_count: int
    earlier: list[EarlierTrain]
    changed: list[str]
    indicators: list[IndicatorRow]


class Assessment(Struct, frozen=True):
    """The graph is `commit` with `additions`. A sign-off repeats `fingerprint`, as proof of what was read."""

    fingerprint: str
    commit: str
    additions: list[Change]
    compared_with: int | None
    outcome: Outcome
    districts: list[str]
    error_count: int
    warning_count: int
    conflicts: list[ConflictView]
    unchecked: list[UncheckedPlaces]
    stale: list[StaleRelease]
    blockers: list[str]


def assess(comparison: Comparison) -> Assessment:
    register, candidate, part = comparison.register, comparison.candidate, comparison.part
    findings = comparison.findings
    conflicts = [finding.conflict for finding in findings if finding.conflict]
    errors = sum(finding.kind == "error" for finding in findings)
    under = register.releases.get(part.normative.number, candidate) if part else candidate
    report = part.report if part else at_commit(register.project, candidate.commit).report
    return Assessment(
        fingerprint=fingerprint(comparison),
        commit=under.commit,
        additions=part.changes if part else [],
        compared_with=comparison.compared_with.number if comparison.compared_with else None,
        outcome=outcome(comparison.before, comparison.after, comparison.own_dates),
        districts=[remit_name(district) for district in comparison.districts],
        error_count=errors,
        warning_count=len(conflicts) - errors,
        conflicts=[describe() for describe in conflicts[:MOST_LISTED]],
        unchecked=[UncheckedPlaces(**each) for each in unchecked_rules(report)],
        stale=_stale(comparison),
        blockers=list(comparison.blockers()),
    )


def fingerprint(comparison: Comparison) -> str:
    """A release for other dates leaves it as it is."""
    register, candidate = comparison.register, comparison.candidate
    edition = comparison.edition
    near = comparison.dates | comparison.dates << 1 | comparison.dates >> 1
    others = [
        number
        for number, release in register.releases.items()
        if number not in register.withdrawals and dates_of(release, edition) & near
    ]
    facts: list[Any] = [candidate.commit, candidate.first, candidate.last, candidate.dates, others]
    facts += sorted(repr(finding.key) for finding in comparison.findings)
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:32]


def outcome(before: Timetable | None, after: Timetable, dates: Callable[[Timetable], Dates]) -> Outcome:
    """With nothing `before`, no difference is listed."""
    if before is None:
        return Outcome([], 0, [], [], _indicators(None, after, dates))
    changes = before.changes_to(after)
    # A calendar that comes or goes with its trains is told with them.
    told = [each for each in changes if each.collection != "calendars" or (each.before and each.after)]
    told.sort(key=lambda change: change.collection not in ("trains", "cancellations", "possessions"))
    return Outcome(
        describe_changes(before, after, told[:MOST_LISTED]),
        len(told),
        _earlier(before, after, told[:MOST_LISTED]),
        [change.id for change in changes if change.collection == "trains" and change.after],
        _indicators(before, after, dates),
    )


def _earlier(before: Timetable, after: Timetable, changes: Sequence[Change]) -> list[EarlierTrain]:
    found: dict[str, EarlierTrain] = {}
    for change in changes:
        target = withdrawn_by(change.after) if change.before is None else None
        if target and target.collection == "trains" and (train := before.trains.get(target.id)):
            ran = set(before.days.listed(before.days.of_train(train)))
            lost = ran.difference(after.days.listed(after.days.of_train(after.trains[train.id])))
            found.setdefault(train.id, EarlierTrain(train, sorted(lost)))
        elif change.collection == "trains" and change.before:
            found[change.id] = EarlierTrain(change.before, None)
    return list(found.values())


def _indicators(
    before: Timetable | None, after: Timetable, dates: Callable[[Timetable], Dates]
) -> list[IndicatorRow]:
    old = daily_indicators(before, dates(before)) if before else {}
    new = daily_indicators(after, dates(after))
    categories = {**(before.categories if before else {}), **after.categories}
    rows = [
        IndicatorRow(each.name, old.get(id), new.get(id))
        for id, each in categories.items()
        if id in old | new
    ]
    return [IndicatorRow(None, old.get(None), new[None]), *rows]


def _stale(comparison: Comparison) -> list[StaleRelease]:
    register, candidate = comparison.register, comparison.candidate
    reasons: dict[int, list[str]] = defaultdict(list)
    new = comparison.edition.new_since(register.edition) if candidate.is_normative else comparison.findings
    for finding in new:
        for number in finding.releases:
            release = register.releases.get(number, candidate)
            # The submission's own conflicts are listed as such, and its misfits block it.
            counts = finding.kind == "stale" if release is candidate else finding.kind != "warning"
            if counts and not release.is_normative and len(reasons[number]) < _MOST_REASONS:
                reasons[number].append(finding.words())
    return [
        StaleRelease(
            number if number in register.releases else None,
            register.releases.get(number, candidate).name,
            each,
        )
        for number, each in sorted(reasons.items())
    ]
