"""Which of several free tracks a train should take, and the quick first result that follows."""

from collections import Counter
from collections.abc import Iterable

from solvers.platforming.occupation import Occupation
from solvers.platforming.stays import Stay
from timetables.timetable import Timetable


def rank_tracks(occupation: Occupation, timetable: Timetable) -> None:
    """Sorts each stay's `allowed` tracks. No track is marked as a main line, so habits come first."""
    here = occupation.station.id

    def way(stay: Stay) -> tuple[str, bool, bool]:
        id, index = stay.first
        train = timetable.trains[id]
        neighbour = train.calls[index - 1 if index else 1].station
        return neighbour, index == 0, train.stops_at(index)

    def rank(stay: Stay) -> None:
        neighbour, starts, stops = own = way(stay)
        section = timetable.network.between[neighbour, here]
        main = section.default_track(forward=(section.from_ == here) == starts) - 1
        ranks = {
            track.id: (
                stay.moves(track.id),
                -habits[own, track.id],
                # A train that stops leaves the platforms to those that need them, and the first tracks too.
                stops and track.platform and not stay.needs_platform,
                (position < (section.tracks or 1)) == (stops and not stay.needs_platform),
                position % 2 != main % 2,
            )
            for position, track in enumerate(occupation.tracks)
        }
        stay.allowed.sort(key=ranks.__getitem__)

    habits = Counter((way(stay), track) for stay in occupation.stays for track in stay.named)
    for stay in occupation.stays:
        rank(stay)


def place_in_turn(occupation: Occupation) -> None:
    """First those that name no track, and then those in a conflict."""
    placed = occupation.placed
    for stay in sorted(occupation.stays, key=lambda each: (bool(each.named), len(each.allowed) > 1)):
        if stay in placed or not (free := occupation.free_for(stay)):
            continue
        # The track that it would move to may be the room of one that is left with none.
        if stay.named <= {free[0]} or all(rival.named or rival in placed for rival in stay.rivals):
            placed[stay] = free[0]


def tidy(occupation: Occupation, stays: Iterable[Stay]) -> None:
    """Among equals the solver takes any track."""
    for stay in stays:
        if stay in occupation.placed and occupation.placed[stay] not in stay.named:
            occupation.placed[stay] = occupation.free_for(stay)[0]
