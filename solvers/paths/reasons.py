"""Why a request found no path, in the railway's words."""

from itertools import chain

from solvers.paths.route import Route
from solvers.paths.search import Stuck
from timetables.changes import Key
from timetables.diff.names import Names
from timetables.diff.vocabulary import days_text
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.naming import label
from timetables.times import format_time
from timetables.timetable import Timetable

_MOST_NAMED = 5


def meets_itself() -> str:
    return _("Every path that was tried would conflict with the same train's journey of another day.")


def blocked(stuck: Stuck, route: Route, timetable: Timetable) -> str:
    index, on_section = divmod(stuck.node.stage, 2)
    if on_section and index:
        text = _("It gets as far as {station} and could leave at {times}, but finds no gap on {section}.")
    elif on_section:
        text = _("It cannot leave {station} at {times}: it finds no gap on {section}.")
    elif index:
        text = _("It gets as far as {station} at {times}, but no suitable track is free for long enough.")
    else:
        text = _("It cannot leave {station} at {times}: no suitable track is free there.")
    reason = text.format(
        station=route.visits[index].station.name,
        section=timetable.network.section_name(route.sections[index]) if on_section else "",
        times="–".join(dict.fromkeys(map(format_time, (stuck.early, stuck.late)))),
    )
    names = list(dict.fromkeys(_name(owner, timetable) for owner in in_the_way(stuck)))
    if not names:
        return reason
    more = len(names) - _MOST_NAMED
    listing = (
        ngettext("In the way: {names} and {n} other.", "In the way: {names} and {n} others.", more)
        if more > 0
        else _("In the way: {names}.")
    )
    separator = "; " if any("," in name for name in names) else ", "
    return f"{reason} {listing.format(names=separator.join(names[:_MOST_NAMED]), n=more)}"


def in_the_way(stuck: Stuck) -> list[Key]:
    """Possessions first, then trains in order of time."""
    found = set()
    for move in stuck.node.moves:
        watched = [(lane, stuck.early) for lane in move.lanes]
        if move.gate:
            watched.append((move.gate, stuck.early + move.least))
        for lane, early in watched:
            for use in chain(lane.place.fixed, lane.place.laid):
                for a, b, c, d in lane.blocks(use):
                    begins = min(c, d - move.least) if lane is not move.gate else c - move.least
                    if begins < stuck.late and (a > early or b > early + move.least):
                        found.add((use.owner.collection, a, use.owner))
    return list(dict.fromkeys(owner for _collection, _time, owner in sorted(found)))


def _name(owner: Key, timetable: Timetable) -> str:
    if owner.collection == "possessions":
        names, possession = Names(timetable), timetable.possessions[owner.id]
        days = "" if possession.calendar is None else f" ({days_text(names, possession.calendar)})"
        return f"{names.label(owner)}, {format_time(possession.start)}–{format_time(possession.end)}{days}"
    # A path that has just been laid is not in the timetable yet, but its request is.
    return label(owner.collection, timetable.get(owner) or timetable.requests[owner.id])
