"""All the releases that stand at one moment, and what they make together."""

import datetime
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from timetables.calendars import Dates, days_later, span
from timetables.in_force.findings import Finding, findings_of
from timetables.in_force.parts import Part, ReleasedNormative, ReleasedVariant
from timetables.in_force.splicing import spliced
from timetables.timetable import Timetable


class Edition:
    """Immutable. Each date belongs to the last of `normatives` that covers it."""

    def __init__(self, normatives: Sequence[ReleasedNormative], variants: Sequence[ReleasedVariant]) -> None:
        self.origin = min((each.first for each in normatives), default=datetime.date.min)
        # The latest first.
        self.parts: list[Part] = []
        taken = 0
        for normative in reversed(normatives):
            if dates := self.between(normative.first, normative.last) & ~taken:
                taken |= dates
                self.parts.append(Part(normative, self.origin, dates, variants))
        self.dates: Dates = taken

    def between(self, first: datetime.date, last: datetime.date) -> Dates:
        return span(max((first - self.origin).days, 0), (last - self.origin).days)

    def among(self, dates: Iterable[datetime.date]) -> Dates:
        return sum({1 << (date - self.origin).days for date in dates if date >= self.origin})

    def dates_of(self, part: Part) -> Dates:
        return days_later(part.dates, (part.origin - self.origin).days)

    def runs(self, dates: Dates) -> Iterator[tuple[datetime.date, datetime.date]]:
        """The first and last of each unbroken run of these dates."""
        while dates:
            first = (dates & -dates).bit_length() - 1
            rest = dates & (dates + (1 << first))
            last = (dates ^ rest).bit_length() - 1
            yield self.origin + datetime.timedelta(first), self.origin + datetime.timedelta(last)
            dates = rest

    def part_on(self, date: datetime.date) -> Part | None:
        return next((part for part in self.parts if part.holds_on(date)), None)

    def under_way_on(self, date: datetime.date) -> Iterator[tuple[Part, datetime.date]]:
        """The service dates whose journeys and possessions may lie on this calendar date."""
        for part in self.parts:
            for days in part.days_spanned:
                if 1 <= (ordinal := date.toordinal() - days) <= datetime.date.max.toordinal():
                    service_date = datetime.date.fromordinal(ordinal)
                    if part.holds_on(service_date):
                        yield part, service_date

    @cached_property
    def findings(self) -> list[Finding]:
        """The gravest first."""
        return findings_of(self.parts, self.origin)

    def findings_on(self, dates: Dates) -> list[Finding]:
        return [finding for finding in self.findings if finding.dates & dates]

    def new_since(self, other: "Edition") -> list[Finding]:
        """The findings that the other lacks, each with the dates on which it does."""
        known: dict[Hashable, Dates] = defaultdict(int)
        for finding in other.findings:
            known[finding.key] |= days_later(finding.dates, (other.origin - self.origin).days)
        return [
            replace(each, dates=dates) for each in self.findings if (dates := each.dates & ~known[each.key])
        ]

    def as_one(self, dates: Dates) -> Timetable | None:
        """What is in force on these dates as one timetable, or None if nothing is."""
        wanted = [
            (part, own)
            for part in self.parts
            if (own := part.dates & days_later(dates, (self.origin - part.origin).days))
        ]
        return spliced(wanted).timetable if wanted else None
