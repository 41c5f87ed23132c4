"""Releases and their consistency, as both the studio and other systems are told of them."""

import datetime
from typing import Literal

from msgspec import Struct
from msgspec.structs import asdict

from studio.releases.models import Release, ReleaseEvent
from studio.releases.register import Register, ReleaseState
from timetables.calendars import Dates
from timetables.in_force import Edition

_MOST_PROBLEMS = 50


class DateRange(Struct, frozen=True):
    first: datetime.date
    last: datetime.date


class ReleaseHead(Struct, frozen=True):
    """`dates` are those of a variant or daily timetable. Its journeys may reach all of `touches`."""

    number: int
    kind: Literal["normative", "variant", "daily"]
    name: str
    first: datetime.date
    last: datetime.date
    dates: list[datetime.date] | None
    touches: DateRange


class Withdrawal(Struct, frozen=True):
    at: datetime.datetime
    reason: str


class ReleaseSummary(ReleaseHead, frozen=True):
    message: str
    approved_at: datetime.datetime
    state: ReleaseState
    in_force: list[DateRange]
    withdrawal: Withdrawal | None


class ConsistencyProblem(Struct, frozen=True):
    kind: Literal["error", "stale", "misfit"]
    message: str
    releases: list[int]
    dates: DateRange


class Consistency(Struct, frozen=True):
    """Consistent means free of errors, waived ones too, and of variants that no longer fit."""

    consistent: bool
    problem_count: int
    warning_count: int
    problems: list[ConsistencyProblem]


class FeedEvent(Struct, frozen=True):
    """`consistent` is about what was in force on the release's dates right after the event."""

    cursor: int
    type: Literal["release.approved", "release.withdrawn"]
    at: datetime.datetime
    project: int
    release: ReleaseHead
    consistent: bool


def head(release: Release) -> ReleaseHead:
    reached = release.days_reached or {release.first, release.last}
    return ReleaseHead(
        release.number,
        release.kind,  # type: ignore[arg-type]
        release.name,
        release.first,
        release.last,
        None if release.is_normative else release.days,
        DateRange(min(reached), max(reached)),
    )


def summary(register: Register, release: Release) -> ReleaseSummary:
    withdrawal = register.withdrawals.get(release.number)
    return ReleaseSummary(
        **asdict(head(release)),
        message=release.message,
        approved_at=register.approvals[release.number].created_at,
        state=register.state(release),
        in_force=ranges(register.edition, register.in_force(release)),
        withdrawal=Withdrawal(withdrawal.created_at, withdrawal.reason) if withdrawal else None,
    )


def feed_event(event: ReleaseEvent) -> FeedEvent:
    return FeedEvent(
        event.number,
        event.type,  # type: ignore[arg-type]
        event.created_at,
        event.project_id,
        head(event.release),
        event.consistent,
    )


def ranges(edition: Edition, dates: Dates) -> list[DateRange]:
    return [DateRange(*each) for each in edition.runs(dates)]


def consistency(edition: Edition, dates: Dates) -> Consistency:
    findings = edition.findings_on(dates)
    problems: list[ConsistencyProblem] = []
    for each in findings:
        if each.kind != "warning" and len(problems) < _MOST_PROBLEMS:
            runs = ranges(edition, each.dates & dates)
            within = DateRange(runs[0].first, runs[-1].last)
            problems.append(ConsistencyProblem(each.kind, each.words(), sorted(each.releases), within))
    warnings = sum(each.kind == "warning" for each in findings)
    return Consistency(not problems, len(findings) - warnings, warnings, problems)
