"""The rules that cannot be applied where the tracks are unknown."""

from timetables.checks.views import NotChecked, Rule
from timetables.i18n import gettext as _
from timetables.timetable import Timetable


def not_checked(timetable: Timetable) -> list[NotChecked]:
    on_sections: dict[Rule, str] = {
        "opposing": _("Opposing trains are not checked on {place}: its number of tracks is unknown."),
        "following": _("Following trains are not checked on {place}: its number of tracks is unknown."),
    }
    at_stations: dict[Rule, str] = {
        "station_track": _("Track occupation is not checked at {place}: its tracks are unknown."),
        "station_capacity": _("Capacity is not checked at {place}: its tracks are unknown."),
        "track_length": _("Train lengths are not checked at {place}: its tracks are unknown."),
        "platform": _("Platforms are not checked at {place}: its tracks are unknown."),
    }
    found = []
    for section in timetable.sections.values():
        if section.tracks is None:
            name = timetable.network.section_name(section)
            found += [
                NotChecked(rule, section.id, "section", message.format(place=name))
                for rule, message in on_sections.items()
            ]
    for station in timetable.stations.values():
        # A halt is known to have no tracks of its own.
        if station.tracks is None and not station.halt:
            found += [
                NotChecked(rule, station.id, "station", message.format(place=station.name))
                for rule, message in at_stations.items()
            ]
    return found
