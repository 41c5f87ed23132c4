"""The bodies of the published routes. `next` is the cursor of the next page, or null on the last."""

import datetime

from msgspec import Struct

from studio.releases.summaries import Consistency, DateRange, FeedEvent, ReleaseHead, ReleaseSummary
from timetables.diff import Difference
from timetables.in_force.journeys import BoardEntry, DatedPossession, Journey, StationName


class PublishedProject(Struct, frozen=True):
    """`cursor` is the feed's present position."""

    project: int
    name: str
    cursor: int
    in_force: list[DateRange]
    consistency: Consistency


class PublishedDay(Struct, frozen=True):
    """`releases` are in the order in which they are laid on each other."""

    date: datetime.date
    timezone: str
    releases: list[ReleaseHead]
    consistency: Consistency


class JourneyPage(PublishedDay, frozen=True):
    items: list[Journey]
    next: str | None


class OneJourney(PublishedDay, frozen=True):
    journey: Journey


class StationPage(PublishedDay, frozen=True):
    items: list[StationName]
    next: str | None


class BoardPage(PublishedDay, frozen=True):
    items: list[BoardEntry]
    next: str | None


class PossessionPage(PublishedDay, frozen=True):
    items: list[DatedPossession]
    next: str | None


class ReleasePage(Struct, frozen=True):
    items: list[ReleaseSummary]
    next: str | None


class DifferencePage(Struct, frozen=True):
    items: list[Difference]
    next: str | None


class FeedPage(Struct, frozen=True):
    """Ask next with `after` = `cursor`: at once if there is `more`."""

    items: list[FeedEvent]
    cursor: int
    more: bool
