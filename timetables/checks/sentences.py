"""One sentence for each way to break a rule."""

from collections.abc import Callable

from timetables.checks import link_sentences
from timetables.checks.conflict import Conflict
from timetables.checks.date_words import dates_in_words, in_a_row
from timetables.checks.journeys import Journey, Wording
from timetables.checks.views import Rule
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.times import DAY, format_clock, format_duration
from timetables.timetable import Timetable


def sentence(conflict: Conflict, timetable: Timetable) -> str:
    journey = Journey(conflict, conflict.behind, timetable)
    message, time, fields = _WORDINGS[conflict.rule](conflict, journey, timetable)
    return message.format(
        train=journey.number,
        station=journey.name(journey.call),
        time=format_clock(time),
        dates=dates_in_words(conflict.dates, timetable.header.period, time // DAY),
        shortfall=format_duration(conflict.shortfall or 0),
        **fields,
    )


def _other(conflict: Conflict, journey: Journey, timetable: Timetable) -> tuple[Journey, str]:
    """The journey ahead, and what to call it."""
    other = Journey(conflict, 1 - conflict.behind, timetable)
    if other.train is not journey.train:
        return other, _("train {number}").format(number=other.number)
    days = (journey.offset - other.offset) // DAY
    if abs(days) == 1:
        return other, _("its own journey of the day before") if days > 0 else _(
            "its own journey of the next day"
        )
    if days > 0:
        words = ngettext("its own journey of {n} day before", "its own journey of {n} days before", days)
    else:
        words = ngettext("its own journey of {n} day later", "its own journey of {n} days later", -days)
    return other, words.format(n=abs(days))


def _running_time(conflict: Conflict, journey: Journey, timetable: Timetable) -> Wording:
    to, exit = journey.exit()
    if conflict.cause == "speed_restriction":
        message = _(
            "Train {train} leaves {station} at {time} {dates} with {given} to reach {to}, "
            "up to {shortfall} less than the {needed} it needs under the speed restriction."
        )
    else:
        message = _(
            "Train {train} leaves {station} at {time} {dates} with {given} to reach {to}, "
            "{shortfall} less than the {needed} it needs."
        )
    given, needed = format_duration(exit - journey.departs), format_duration(conflict.needed)
    return message, journey.departs, {"to": to, "given": given, "needed": needed}


def _dwell(conflict: Conflict, journey: Journey, timetable: Timetable) -> Wording:
    given = journey.departs - journey.arrives
    if given:
        message = _(
            "Train {train} stops at {station} at {time} {dates} for {given}, "
            "{shortfall} less than the {needed} required."
        )
    else:
        message = _("Train {train} passes {station} at {time} {dates}, but must stop there for {needed}.")
    return (
        message,
        journey.arrives,
        {"given": format_duration(given), "needed": format_duration(conflict.needed)},
    )


def _opposing(conflict: Conflict, journey: Journey, timetable: Timetable) -> Wording:
    other, name = _other(conflict, journey, timetable)
    clears_at, clear = other.exit(of_stretch=True)
    if clear > journey.departs:
        message = _(
            "Train {train} leaves {station} for {to} at {time} {dates} head-on against {other}, "
            "which does not reach {clears_at} until {clear}; it leaves {shortfall} too early."
        )
    else:
        message = _(
            "Train {train} leaves {station} for {to} at {time} {dates}, {gap} after {other} arrives at "
            "{clears_at} from the opposite direction; that is {shortfall} short of the crossing interval."
        )
    fields = {"to": journey.exit(of_stretch=True)[0], "other": name, "clears_at": clears_at}
    fields |= {"clear": format_clock(clear), "gap": format_duration(journey.departs - clear)}
    return message, journey.departs, fields


def _following(conflict: Conflict, journey: Journey, timetable: Timetable) -> Wording:
    other, name = _other(conflict, journey, timetable)
    absolute = timetable.sections[conflict.place].block == "absolute"
    (to, exit), (clears_at, clear) = journey.exit(of_stretch=absolute), other.exit(of_stretch=absolute)
    time, gap = journey.departs, journey.departs - (clear if absolute else other.departs)
    if conflict.cause == "leader_change":
        message = _(
            "Train {train} overtakes {other} at {station} at {time} {dates}, but a halt has no loop; "
            "it leaves {shortfall} too early to follow."
        )
    elif absolute and gap < 0:
        message = _(
            "Train {train} leaves {station} for {to} at {time} {dates}, {gap} before {other} clears the "
            "block at {clears_at}; it leaves {shortfall} too early."
        )
    elif absolute:
        message = _(
            "Train {train} leaves {station} for {to} at {time} {dates}, {gap} after {other} clears the "
            "block at {clears_at}; that is {shortfall} short of the headway."
        )
    elif exit < clear:
        time = conflict.time
        message = _(
            "Train {train} overtakes {other} on the same track between {station} and {to} at {time} {dates}; "
            "it reaches {to} {shortfall} too early to follow."
        )
    elif exit - clear < gap:
        time, gap = exit, exit - clear
        message = _(
            "Train {train} reaches {to} from {station} at {time} {dates}, {gap} behind {other}; "
            "that is {shortfall} short of the headway."
        )
    else:
        message = _(
            "Train {train} leaves {station} for {to} at {time} {dates}, {gap} behind {other}; "
            "that is {shortfall} short of the headway."
        )
    return message, time, {"to": to, "other": name, "clears_at": clears_at, "gap": format_duration(gap)}


def _arrival(conflict: Conflict, journey: Journey, timetable: Timetable) -> Wording:
    other, name = _other(conflict, journey, timetable)
    message = _(
        "Train {train} reaches {station} from {origin} at {time} {dates}, {gap} after {other} comes in "
        "from {other_origin}; that is {shortfall} short of the arrival interval."
    )
    origin, other_origin = (j.name(j.train.calls[j.index - 1]) for j in (journey, other))
    gap = format_duration(journey.arrives - other.arrives)
    return (
        message,
        journey.arrives,
        {"other": name, "origin": origin, "other_origin": other_origin, "gap": gap},
    )


def _station_track(conflict: Conflict, journey: Journey, timetable: Timetable) -> Wording:
    other, name = _other(conflict, journey, timetable)
    clear = conflict.time + (conflict.shortfall or 0) - conflict.needed
    if clear >= journey.arrives and clear > other.departs:
        message = _(
            "Train {train} takes track {track} at {station} at {time} {dates}, while {other} is turning "
            "round on it until {clear}; it comes {shortfall} too early."
        )
    elif clear >= journey.arrives:
        message = _(
            "Train {train} takes track {track} at {station} at {time} {dates}, while {other} is on it "
            "until {clear}; it comes {shortfall} too early."
        )
    else:
        message = _(
            "Train {train} takes track {track} at {station} at {time} {dates}, {gap} after {other} leaves "
            "it; that is {shortfall} short of the track interval."
        )
    fields = {"other": name, "track": conflict.track, "clear": format_clock(clear)}
    return message, journey.arrives, fields | {"gap": format_duration(journey.arrives - clear)}


def _station_capacity(conflict: Conflict, journey: Journey, timetable: Timetable) -> Wording:
    numbers = [Journey(conflict, party, timetable).number for party in range(len(conflict.parties))]
    users = ngettext("train {numbers}", "trains {numbers}", len(numbers)).format(numbers=in_a_row(numbers))
    if closed := sorted({str(timetable.possessions[id].track) for id in conflict.possessions}):
        words = ngettext(
            "{trains} with track {tracks} closed", "{trains} with tracks {tracks} closed", len(closed)
        )
        users = words.format(trains=users, tracks=in_a_row(closed))
    message = ngettext(
        "{station} needs {needed} track at {time} {dates} for {users}, but has {tracks}.",
        "{station} needs {needed} tracks at {time} {dates} for {users}, but has {tracks}.",
        conflict.needed,
    )
    tracks = len(timetable.stations[conflict.place].tracks or ())
    return message, conflict.time, {"needed": conflict.needed, "users": users, "tracks": tracks}


def _track_length(conflict: Conflict, journey: Journey, timetable: Timetable) -> Wording:
    coupled = conflict.length != journey.train.length
    if coupled and conflict.track is None:
        message = _(
            "Train {train} stops at {station} at {time} {dates}, "
            "but at {length} m when coupled it is {excess} m too long for the longest track."
        )
    elif coupled:
        message = _(
            "Train {train} stops at {station} at {time} {dates}, "
            "but at {length} m when coupled it is {excess} m too long for track {track}."
        )
    elif conflict.track is None:
        message = _(
            "Train {train} stops at {station} at {time} {dates}, "
            "but at {length} m it is {excess} m too long for the longest track."
        )
    else:
        message = _(
            "Train {train} stops at {station} at {time} {dates}, "
            "but at {length} m it is {excess} m too long for track {track}."
        )
    length = f"{conflict.length:.10g}"
    return (
        message,
        journey.arrives,
        {"length": length, "excess": conflict.shortfall, "track": conflict.track},
    )


def _platform(conflict: Conflict, journey: Journey, timetable: Timetable) -> Wording:
    if conflict.track is None:
        message = _(
            "Train {train} stops for passengers at {station} at {time} {dates}, but no track has a platform."
        )
    else:
        message = _(
            "Train {train} stops for passengers at {station} at {time} {dates}, "
            "but track {track} has no platform."
        )
    return message, journey.arrives, {"track": conflict.track}


def _possession(conflict: Conflict, journey: Journey, timetable: Timetable) -> Wording:
    possession = timetable.possessions[conflict.possessions[0]]
    start, duration = format_clock(possession.start), possession.end - possession.start
    if duration < DAY:
        hours = _("from {start} to {end}").format(start=start, end=format_clock(possession.end))
    else:
        hours = _("for {duration} from {start}").format(duration=format_duration(duration), start=start)
    fields = {"hours": hours, "track": possession.track}
    if possession.station:
        if possession.track is None:
            message = _(
                "Train {train} is at {station} at {time} {dates}, while the station is closed {hours}."
            )
        else:
            message = _(
                "Train {train} is on track {track} at {station} at {time} {dates}, "
                "while that track is closed {hours}."
            )
        return message, conflict.time, fields
    if possession.track is None:
        message = _(
            "Train {train} leaves {station} for {to} at {time} {dates} and spends {shortfall} on the section "
            "while it is closed {hours}."
        )
    else:
        message = _(
            "Train {train} leaves {station} for {to} at {time} {dates} and spends {shortfall} on track "
            "{track} while it is closed {hours}."
        )
    return message, journey.departs, fields | {"to": journey.exit()[0]}


def _replacement(conflict: Conflict, journey: Journey, timetable: Timetable) -> Wording:
    message = _("Trains {train} and {other} both run in place of train {replaced} {dates}.")
    other, replaced = timetable.trains[conflict.parties[1][0]], timetable.trains[conflict.place]
    return message, 0, {"other": other.number, "replaced": replaced.number}


_WORDINGS: dict[Rule, Callable[[Conflict, Journey, Timetable], Wording]] = {
    "running_time": _running_time,
    "dwell": _dwell,
    "opposing": _opposing,
    "following": _following,
    "arrival": _arrival,
    "station_track": _station_track,
    "station_capacity": _station_capacity,
    "track_length": _track_length,
    "platform": _platform,
    "possession": _possession,
    "replacement": _replacement,
    "turnround": link_sentences.turnround,
    "coupling": link_sentences.coupling,
    "connection": link_sentences.connection,
}
