"""The kinds of table, their columns, and the titles under which people write those."""

from functools import cache
from typing import NamedTuple

from timetables.i18n import current_language
from timetables.i18n import gettext as _


class Field(NamedTuple):
    title: str
    # Other titles, the surest first. One with a star may also be a part of a longer title.
    aliases: str = ""
    # The unit in which it is written.
    unit: str = ""


class Kind(NamedTuple):
    name: str
    fields: dict[str, Field]
    # Each item names the fields of which the table must have one.
    needs: tuple[str, ...]


_NUMBER = (
    "train number|train no|train nr|train|номер поезда|no поезда|поезд|поезд no|train name|trip|trip id"
    "|number|номер"
)
_STATION = (
    "station name|station|stop name|название станции|наименование станции|станция|станции|stations"
    "|раздельный пункт|раздельные пункты|наименование раздельного пункта|от станции|остановочный пункт"
    "|location|timing point|point|пункт|остановка|stop"
)
_CODE = "station code|code|код станции|код|коды|esr|еср|код еср|station short code|stop code|crs|uic|uic code"
_STATION_TRACKS = (
    "tracks|number of tracks|пути|путей|число путей|количество путей|кол во путей|приемо отправочные пути"
    "|приемо отправочных путей|*число приемо отправочных|*количество приемо отправочных"
    "|*кол во приемо отправочных"
)
_KM = "*km|*км|kilometre|kilometer|километр|километраж|chainage|position|distance|расстояние|*до ст"


def kinds() -> dict[str, Kind]:
    """In the current language, and in the order in which they are read."""
    return _kinds(current_language())


@cache
def _kinds(_language: str) -> dict[str, Kind]:
    id, more = Field(_("Id"), "id|ид|идентификатор"), Field(_("Other fields"))
    name = Field(_("Name"), "name|название|наименование")
    station = Field(_("Station"), f"{_STATION}|place|место")
    category = Field(
        _("Category"), "category|train category|категория|категория поезда|род поезда|train type|type|тип"
    )
    days = Field(_("Days"), "days|calendar|runs|running days|дни|дни курсирования|календарь|периодичность")
    date = Field(_("Date"), "date|service date|departure date|дата|дата отправления|dates|даты")
    train_length = Field(_("Train length"), "train length|length|длина поезда|длина", "m")
    track = Field(_("Track"), "track|путь|номер пути|platform|платформа")
    ends = {
        "from": Field(_("From station"), "from|origin|от|откуда|от станции|со станции|станция отправления"),
        "to": Field(_("To station"), "to|destination|до|куда|до станции|на станцию|станция назначения"),
    }
    section = {"section": Field(_("Section"), "section|перегон|участок"), **ends}
    dates = {
        "first": Field(_("First date"), "first|from date|start date|valid from|дата начала|с даты"),
        "last": Field(_("Last date"), "last|to date|end date|valid to|дата окончания|по дату"),
    }
    block = Field(_("Block"), "block|блокировка|средства связи")
    headway = Field(_("Headway"), "headway|межпоездной интервал|интервал", "min")
    train = {
        "train": Field(_("Train"), _NUMBER),
        "category": category,
        "days": days,
        "date": date,
        "length": train_length,
        "train_id": Field(_("Train id"), "train id"),
        "train_more": Field(_("Other fields of the train")),
    }
    return {
        "header": Kind(
            _("Timetable"),
            {"name": name, "timezone": Field(_("Time zone"), "timezone|часовой пояс"), **dates}
            | {"note": Field(_("Note"), "примечание"), "more": more},
            ("timezone",),
        ),
        "categories": Kind(
            _("Categories"),
            {"name": Field(_("Category"), name.aliases), "kind": Field(_("Kind"), "kind|вид|род")}
            | {"priority": Field(_("Category priority"), "priority|приоритет"), "id": id, "more": more},
            ("name", "kind"),
        ),
        "calendars": Kind(
            _("Calendars"),
            {"name": Field(_("Calendar"), name.aliases), "days": Field(_("Days"), "дни")}
            | {"id": id, "more": more},
            ("name", "days"),
        ),
        "stations": Kind(
            _("Stations"),
            {
                "line": Field(_("Line"), "line|line name|линия|участок"),
                "name": Field(_("Station"), f"name|название|наименование|{_STATION}"),
                "code": Field(_("Code"), _CODE),
                "km": Field(_("Km"), _KM),
                "distance": Field(
                    _("From the previous station"), "*from previous|*от предыдущей|длина перегона", "km"
                ),
                "halt": Field(_("Is a halt"), "halt|оп|is halt"),
                "type": Field(_("Type of point"), "type|kind|тип|вид"),
                "tracks": Field(_("Station tracks"), _STATION_TRACKS),
                "track_length": Field(_("Track length"), "длина путей|*полезная длина|*usable length", "m"),
                "section_tracks": Field(
                    _("Tracks to the next station"),
                    "section tracks|*путей на перегоне|*главных путей|*main tracks",
                ),
                "block": block,
                "headway": headway,
                "crossing_interval": Field(_("Crossing interval"), "интервал скрещения", "min"),
                "arrival_interval": Field(_("Arrival interval"), "интервал неодновременного прибытия", "min"),
                "track_interval": Field(_("Track interval"), "", "min"),
                "district": Field(_("District"), "district|район|диспетчерский круг"),
                "latitude": Field(_("Latitude"), "lat|stop lat|широта"),
                "longitude": Field(_("Longitude"), "lon|lng|long|stop lon|долгота"),
                "id": Field(id.title, f"{id.aliases}|station id|stop id"),
                "more": more,
            },
            ("name code",),
        ),
        "tracks": Kind(
            _("Station tracks"),
            {"station": station, "track": Field(track.title, "путь|номер пути")}
            | {"length": Field(_("Length"), "полезная длина", "m"), "platform": Field(_("Platform"))}
            | {"more": more},
            ("station", "track", "length platform"),
        ),
        "sections": Kind(
            _("Sections"),
            section
            | {"length": Field(_("Length"), "length|длина|distance|расстояние|km|км", "km")}
            | {"tracks": Field(_("Tracks"), "пути|путей|число путей"), "block": block, "headway": headway}
            | {"assumed": Field(_("Assumed")), "id": id, "more": more},
            ("section from", "section to", "length tracks"),
        ),
        "lines": Kind(
            _("Lines"),
            {"name": Field(_("Line"), name.aliases), "stations": Field(_("Stations in order"))}
            | {"id": id, "more": more},
            ("name", "stations"),
        ),
        "norms": Kind(
            _("Running times"),
            section
            | {
                "category": category,
                "pure": Field(
                    _("Running time"),
                    "pure|running time|run time|время хода|чистое время хода"
                    "|*forward|*odd|*туда|*нечетное|*нечет",
                    "min",
                ),
                "start": Field(_("Starting allowance"), "start|*acceleration|*разгон", "min"),
                "stop": Field(_("Stopping allowance"), "stop|*braking|*замедление", "min"),
                "direction": Field(_("Direction"), "direction|направление"),
                "length": Field(_("Length"), "length|длина|distance|расстояние|km|км", "km"),
                "back": Field(_("Running time back"), "*backward|*back|*even|*обратно|*четное|*чет", "min"),
            },
            ("section from", "section to", "pure"),
        ),
        "grid": Kind(
            _("Grid of stations by trains"),
            {"station": Field(station.title, f"{_STATION}|name"), "code": Field(_("Code"), _CODE)}
            | {"km": Field(_("Km"), _KM), "event": Field(_("Arrival or departure"), "arr dep|приб отпр")}
            | {"times": Field(_("Times of a train"))},
            ("station code", "times"),
        ),
        "runs": Kind(
            _("Grid of trains by stations"),
            train | {"times": Field(_("Times at a station"))},
            ("train", "times"),
        ),
        "calls": Kind(
            _("Calls"),
            {
                "train": train["train"],
                "station": station,
                "arrival": Field(_("Arrival"), "*arrival|*arr|*arrive|*arrives|*прибытие|*прибытия|*приб"),
                "departure": Field(
                    _("Departure"), "*departure|*dep|*depart|*departs|*отправление|*отправления|*отпр"
                ),
                "time": Field(_("Time"), "time|scheduled time|pass|passing time|время|проследование"),
                "track": track,
                "stops": Field(_("Stops here"), "stops|stop|stopping|train stopping|остановка"),
                "dwell": Field(_("Least stop"), "dwell|стоянка", "min"),
                "technical": Field(_("Technical stop"), "technical|техническая"),
                "estimated": Field(_("Estimated"), "estimated"),
                "section_track": Field(_("Section track"), "путь перегона"),
                "code": Field(_("Code"), f"{_CODE}|station id|stop id"),
                "sequence": Field(_("Order of calls"), "sequence|seq|stop sequence|order|порядок"),
                **train,
                "id": Field(_("Call id")),
                "more": more,
            },
            ("train train_id", "station code", "arrival departure time"),
        ),
        "requests": Kind(
            _("Requests"),
            {"number": Field(_("Train"), f"{_NUMBER}|request|заявка"), "category": category, **ends}
            | {
                "via": Field(_("Via"), "via|через"),
                "earliest": Field(_("Earliest departure"), "*earliest|*не ранее|*не раньше", ""),
                "latest": Field(_("Latest departure"), "*latest|*не позднее|*не позже"),
                "days": days,
                "date": date,
                "length": train_length,
                "dwells": Field(_("Stops on the way"), "dwells|stops|стоянки", "min"),
                "stretch": Field(_("Allowed slowing"), "stretch", "min"),
                "id": id,
                "more": more,
            },
            ("number", "from", "to", "earliest", "latest"),
        ),
        "possessions": Kind(
            _("Possessions"),
            {"name": Field(name.title, f"{name.aliases}|works|reason|работы|вид работ"), **section}
            | {
                "station": station,
                "track": track,
                "start": Field(_("Start time"), "start|begin|начало|время начала|начало окна|с"),
                "end": Field(_("End time"), "end|finish|конец|окончание|время окончания|конец окна|по"),
                "days": days,
                "date": date,
                **dates,
                "extra_time": Field(_("Extra time"), "extra time|добавочное время", "min"),
                "id": id,
                "more": more,
            },
            ("section from station", "start", "end"),
        ),
        "cancellations": Kind(
            _("Cancellations"),
            {"train": Field(_("Cancelled train")), "possession": Field(_("Lifted possession"))}
            | {"days": days, "id": id, "more": more},
            ("train possession", "days"),
        ),
        "locomotive_types": Kind(
            _("Locomotive types"),
            {"name": Field(_("Locomotive type")), "turnaround": Field(_("Turnaround"), "", "min")}
            | {"id": id, "more": more},
            ("name", "turnaround"),
        ),
        "rotations": Kind(
            _("Rotations"),
            {"name": Field(_("Rotation")), "days": Field(_("Locomotives")), "id": id, "more": more},
            ("name", "days", "more"),
        ),
    }
