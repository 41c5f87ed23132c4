"""Says of the trains that are left with no track whom they compete with, where and when."""

from collections.abc import Callable, Iterator, Sequence

from solvers.platforming.occupation import Occupation
from solvers.platforming.report import TrackNote
from solvers.platforming.stays import Stay
from timetables.checks.date_words import in_a_row
from timetables.i18n import gettext as _
from timetables.times import format_clock
from timetables.timetable import Timetable

_MOST_NAMED = 12


def unplaced_at(
    occupation: Occupation, timetable: Timetable, conflict_of: Callable[..., str]
) -> Iterator[TrackNote]:
    """One note for each group. `conflict_of` words a conflict of any of the calls that it is given."""

    def numbers(stays: Sequence[Stay]) -> str:
        found = list(dict.fromkeys(timetable.trains[id].number_at(n) for s in stays for id, n in s.calls))
        more = [_("{n} more").format(n=len(found) - _MOST_NAMED)] if found[_MOST_NAMED:] else []
        return in_a_row(found[:_MOST_NAMED] + more)

    untold = {stay: list(_hindrances(stay, occupation)) for stay in occupation.unplaced()}
    while untold:
        hindrances = untold.pop(stay := next(iter(untold)))
        group = [stay, *(rival for rival in stay.rivals if untold.get(rival) == hindrances)]
        for each in group[1:]:
            del untold[each]
        rivals = list(
            dict.fromkeys(r for each in group for r in _in_the_way(each, occupation) if r not in group)
        )
        hold = stay.holds[0]
        times = (hold.start, hold.gone) if hold.gone > hold.start + 1 else (hold.start,)
        heading = _("{station}, {time}: no track for {numbers}.").format(
            station=occupation.station.name, time="–".join(map(format_clock, times)), numbers=numbers(group)
        )
        sentences = [heading, *hindrances]
        if rivals:
            sentences.append(_("Competing for the same tracks: {numbers}.").format(numbers=numbers(rivals)))
        if locked := [s for s in group + rivals if any(timetable.trains[id].locked for id in s.trains)]:
            sentences.append(_("Locked: {numbers}.").format(numbers=numbers(locked)))
        ids = tuple(dict.fromkeys(id for each in group + rivals for id in each.trains))
        yield TrackNote(
            occupation.station.id, ids, int(hold.start), " ".join(sentences), conflict_of(*stay.calls)
        )


def _in_the_way(stay: Stay, occupation: Occupation) -> list[Stay]:
    usable = {track.id for track in occupation.tracks if stay.fits(track)} - stay.closed
    return [rival for rival in stay.rivals if usable and (not rival.named or rival.named & usable)]


def _hindrances(stay: Stay, occupation: Occupation) -> Iterator[str]:
    fitting = [track.id for track in occupation.tracks if stay.fits(track)]
    if not fitting and not stay.needs_platform:
        yield _("No track is {length:g} m long.").format(length=stay.length)
    elif not fitting:
        yield _("No track both has a platform and is long enough.")
    elif closed := [id for id in fitting if id in stay.closed]:
        yield _("Tracks closed then: {tracks}.").format(tracks=", ".join(closed))
    if stay.named and stay.open and len(stay.allowed) < len(set(fitting) - stay.closed):
        yield _("The track that is named may not be changed.")
