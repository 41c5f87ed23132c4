"""What passengers see of a timetable: the trains that they can take, and where."""

from typing import NamedTuple

from timetables.calendars import Dates
from timetables.checks.joins import serves_passengers
from timetables.formats.gtfs.report import Report
from timetables.formats.quoting import examples
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.links import linked_trains
from timetables.model import Call, Train
from timetables.times import DAY
from timetables.timetable import Timetable


class PublicTrain(NamedTuple):
    train: Train
    stops: list[Call]
    # Those that it has from its first stop to its last.
    numbers: list[str]
    # In the timetable's own reckoning, less replacements and cancellations.
    dates: Dates

    @property
    def days_early(self) -> int:
        """GTFS has no negative times, so such a journey belongs to an earlier service day."""
        return max(0, -(self.stops[0].arrives // DAY))


def public_trains(timetable: Timetable, report: Report) -> list[PublicTrain]:
    public, goods, closed, dateless = [], [], [], []
    for _id, train in sorted(timetable.trains.items()):
        if timetable.categories[train.category].kind not in ("passenger", "suburban"):
            goods.append(train.number)
        elif len(stops := _passenger_stops(train)) < 2:
            closed.append(train.number)
        elif not (dates := timetable.days.of_train(train)):
            dateless.append(train.number)
        else:
            numbers = [train.number_at(stops[0])]
            numbers += [call.number for call in train.calls[stops[0] : stops[-1]] if call.number]
            calls = [train.calls[index] for index in stops]
            public.append(PublicTrain(train, calls, list(dict.fromkeys(numbers)), dates))
    _report_left_out(goods, closed, dateless, report)
    _report_changes(public, report)
    return public


def _passenger_stops(train: Train) -> list[int]:
    return [
        index
        for index, call in enumerate(train.calls)
        if serves_passengers(train, index) and not call.pickup == call.drop_off == "none"
    ]


def _report_left_out(goods: list[str], closed: list[str], dateless: list[str], report: Report) -> None:
    sentences = (
        ngettext(
            "{n} train is not a passenger or suburban train ({examples}).",
            "{n} trains are not passenger or suburban trains ({examples}).",
            len(goods),
        ),
        ngettext(
            "{n} train has fewer than two stops for passengers ({examples}).",
            "{n} trains have fewer than two stops for passengers ({examples}).",
            len(closed),
        ),
        ngettext(
            "{n} train runs on no date, or is always cancelled or replaced ({examples}).",
            "{n} trains run on no date, or are always cancelled or replaced ({examples}).",
            len(dateless),
        ),
    )
    for sentence, numbers in zip(sentences, (goods, closed, dateless), strict=True):
        if numbers:
            report.say("skipped", sentence.format(n=len(numbers), examples=examples(numbers)))


def _report_changes(public: list[PublicTrain], report: Report) -> None:
    if n := sum(len(each.train.calls) - len(each.stops) for each in public):
        sentence = ngettext(
            "{n} pass or technical stop, as a feed has only stops for passengers.",
            "{n} passes and technical stops, as a feed has only stops for passengers.",
            n,
        )
        report.say("skipped", sentence.format(n=n))
    if linked := [each.train.number for each in public if linked_trains(each.train)]:
        sentence = _("Couplings, turnrounds and connections. Each train is a trip of its own ({examples}).")
        report.say("skipped", sentence.format(examples=examples(linked)))
    if early := [each.train.number for each in public if each.days_early]:
        sentence = _(
            "Trains that start before 00:00 are listed under the date on which they start ({examples})."
        )
        report.say("note", sentence.format(examples=examples(early)))
    if renumbered := ["/".join(each.numbers) for each in public if len(each.numbers) > 1]:
        sentence = _("A train that changes its number is one trip, named by all its numbers ({examples}).")
        report.say("note", sentence.format(examples=examples(renumbered)))
