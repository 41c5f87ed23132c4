"""One sentence for each way in which linked trains do not fit. `journey` is the one that has the link."""

from timetables.checks.conflict import Conflict
from timetables.checks.journeys import Journey, Wording
from timetables.i18n import gettext as _
from timetables.times import format_clock, format_duration
from timetables.timetable import Timetable


def turnround(conflict: Conflict, journey: Journey, timetable: Timetable) -> Wording:
    others = [Journey(conflict, n, timetable) for n in range(len(conflict.parties)) if n != conflict.behind]
    other, *rivals = sorted(others, key=lambda each: each.index)
    if conflict.cause == "turned_twice":
        message = _(
            "Train {train} reaches {station} at {time} {dates} to turn round as train {other}, "
            "but so does train {rival}."
        )
    elif conflict.cause == "elsewhere":
        message = _(
            "Train {train} ends at {station} at {time} {dates}, but train {other}, "
            "which it turns round as, starts at {origin}."
        )
    elif conflict.cause == "other_track":
        message = _(
            "Train {train} ends on track {track} at {station} at {time} {dates}, but train {other}, "
            "which it turns round as, starts from track {other_track}."
        )
    else:
        message = _(
            "Train {train} reaches {station} at {time} {dates} to turn round as train {other}, which leaves "
            "at {leaves}; the turnround of {needed} lacks {shortfall}."
        )
    fields = {"origin": other.name(other.call), "rival": rivals[0].number if rivals else ""}
    return message, journey.arrives, _fields(conflict, journey, other) | fields


def coupling(conflict: Conflict, journey: Journey, timetable: Timetable) -> Wording:
    other = Journey(conflict, 1 - conflict.behind, timetable)
    fields = _fields(conflict, journey, other)
    if conflict.place_kind == "station":
        message = _(
            "Train {train} is on track {track} at {station} at {time} {dates}, but train {other}, "
            "which it is coupled to, is on track {other_track}."
        )
        return message, journey.arrives, fields | {"other": other.number}
    fields["to"] = journey.exit()[0]
    if conflict.cause == "elsewhere":
        message = _(
            "Train {train} leaves {station} for {to} at {time} {dates} coupled to train {other}, "
            "which does not run that way."
        )
    elif conflict.cause == "other_track":
        message = _(
            "Train {train} leaves {station} for {to} at {time} {dates} coupled to train {other}, "
            "which takes another track of the section."
        )
    elif conflict.cause == "arrives_apart":
        fields["arrives"] = format_clock(other.exit()[1])
        message = _(
            "Train {train} reaches {to} from {station} at {time} {dates} coupled to train {other}, "
            "which arrives at {arrives}; they are {shortfall} apart."
        )
    else:
        message = _(
            "Train {train} leaves {station} for {to} at {time} {dates} coupled to train {other}, "
            "which leaves at {leaves}; they are {shortfall} apart."
        )
    return message, conflict.time, fields


def connection(conflict: Conflict, journey: Journey, timetable: Timetable) -> Wording:
    other = Journey(conflict, 1 - conflict.behind, timetable)
    if conflict.cause == "sets_nobody_down":
        message = _(
            "Train {train} has a connection to train {other} at {station} at {time} {dates}, "
            "but sets no passengers down there."
        )
    elif conflict.cause == "elsewhere":
        message = _(
            "Train {train} reaches {station} at {time} {dates} with a connection to train {other}, "
            "which takes no passengers up there."
        )
    else:
        message = _(
            "Train {train} reaches {station} at {time} {dates} with a connection to train {other}, which "
            "leaves at {leaves}; that is {shortfall} too early for a change of {needed}."
        )
    return message, journey.arrives, _fields(conflict, journey, other)


def _fields(conflict: Conflict, journey: Journey, other: Journey) -> dict[str, str | None]:
    return {
        "other": other.leaves_as,
        "leaves": format_clock(other.departs),
        "needed": format_duration(conflict.needed),
        "track": journey.call.track,
        "other_track": other.call.track,
    }
