"""What the published routes say of one date, of releases and of the feed."""

import datetime
from typing import Any

from msgspec.structs import asdict

from studio.api.errors import Missing, Refusal
from studio.downstream import answers
from studio.downstream.paging import page
from studio.releases import summaries
from studio.releases.downloads import NothingInForce
from studio.releases.register import Register, as_released, timetable_on
from timetables.diff import describe_changes
from timetables.i18n import gettext as _
from timetables.in_force import journeys
from timetables.model import Kind


def project(register: Register) -> answers.PublishedProject:
    edition = register.edition
    return answers.PublishedProject(
        register.project.pk,
        register.project.name,
        register.position,
        summaries.ranges(edition, edition.dates),
        summaries.consistency(edition, edition.dates),
    )


class Day:
    def __init__(self, register: Register, date: datetime.date, *, by_the_clock: bool = False) -> None:
        """`by_the_clock`, it also has what is still under way from earlier service dates."""
        self.register, self.date, edition = register, date, register.edition
        self._days = [(part, date)] if (part := edition.part_on(date)) else []
        if by_the_clock:
            self._days += edition.under_way_on(date)
        if not self._days:
            raise NothingInForce(_("No timetable is in force on {date}.").format(date=date))
        self.part = self._days[0][0]

    def _head(self) -> dict[str, Any]:
        register, edition = self.register, self.register.edition
        numbers = dict.fromkeys(number for part, _day in self._days for number in part.releases_on(self.date))
        head = answers.PublishedDay(
            self.date,
            self.part.timetable.header.timezone,
            [summaries.head(register.releases[number]) for number in numbers],
            summaries.consistency(edition, edition.among([self.date])),
        )
        return asdict(head)

    def journeys(self, number: str = "", kind: Kind | None = None, **paging: Any) -> answers.JourneyPage:
        categories = self.part.timetable.categories
        runs = [
            run
            for run in journeys.runs_on(self.part, self.date)
            if number in ("", run.train.number) and kind in (None, categories[run.train.category].kind)
        ]
        shown, cursor = page(self.register, runs, **paging)
        return answers.JourneyPage(**self._head(), items=list(map(journeys.journey, shown)), next=cursor)

    def journey(self, train: str) -> answers.OneJourney:
        runs = [run for run in journeys.runs_on(self.part, self.date) if train in (run.root, run.train.id)]
        if not runs:
            raise Missing(
                _("No train with the id “{id}” has the service date {date}.").format(
                    id=train[:200], date=self.date
                )
            )
        return answers.OneJourney(**self._head(), journey=journeys.journey(runs[0]))

    def stations(self, **paging: Any) -> answers.StationPage:
        shown, cursor = page(self.register, sorted(self.part.timetable.stations), **paging)
        names = [journeys.station_name(self.part, id) for id in shown]
        return answers.StationPage(**self._head(), items=names, next=cursor)

    def board(self, station: str, for_passengers: bool, **paging: Any) -> answers.BoardPage:
        if not any(station in part.timetable.stations for part, _day in self._days):
            raise Missing(_("There is no station “{name}”.").format(name=station[:200]))
        entries = journeys.board(self.register.edition, station, self.date)
        entries = [each for each in entries if each.call.for_passengers or not for_passengers]
        shown, cursor = page(self.register, entries, **paging)
        return answers.BoardPage(**self._head(), items=list(shown), next=cursor)

    def possessions(self, **paging: Any) -> answers.PossessionPage:
        shown, cursor = page(
            self.register, journeys.possessions_on(self.register.edition, self.date), **paging
        )
        return answers.PossessionPage(**self._head(), items=list(shown), next=cursor)


def releases(register: Register, **paging: Any) -> answers.ReleasePage:
    shown, cursor = page(register, list(reversed(register.releases.values())), **paging)
    return answers.ReleasePage([summaries.summary(register, each) for each in shown], cursor)


def differences(register: Register, number: int, since: int, **paging: Any) -> answers.DifferencePage:
    old, new = (
        timetable_on(as_released(register, each), each.first) for each in map(register.find, (since, number))
    )
    shown, cursor = page(register, old.changes_to(new), **paging)
    return answers.DifferencePage(describe_changes(old, new, shown), cursor)


def feed(register: Register, after: int, limit: int) -> answers.FeedPage:
    if after > register.position:
        message = _(
            "The feed has only reached {n}. If the studio was restored from a backup, start again from 0."
        )
        raise Refusal(message.format(n=register.position))
    events = register.events[after : after + limit]
    cursor = after + len(events)
    return answers.FeedPage(list(map(summaries.feed_event, events)), cursor, cursor < register.position)
