"""Lena – Severobaikalsk, on the Baikal–Amur Mainline.

Names, codes, kilometres and which places are halts are facts from Tariff Guide No. 4 (Тарифное
руководство № 4), book 1. Tracks, districts, intervals, running times and coordinates are invented.
"""

from itertools import pairwise
from typing import NamedTuple

from msgspec import structs

from timetables.i18n import gettext as _
from timetables.model import Category, Line, Norm, Norms, NumberRange, Section, Station, Track

MINUTE = 60


class Place(NamedTuple):
    id: str
    name: str
    code: str
    km: int
    # 0 for a halt.
    tracks: int


PLACES = (
    Place("lena", "Лена", "927105", 720, 8),
    Place("rechniki", "Речники", "927622", 724, 0),
    Place("yakurim", "Якурим", "927603", 730, 4),
    Place("lena-vostochnaya", "Лена-Восточная", "927800", 734, 5),
    Place("predlensky", "Предленский", "900013", 739, 3),
    Place("chudnichny", "Чудничный", "902235", 758, 3),
    Place("zvezdnaya", "Звездная", "902201", 784, 4),
    Place("irdykan", "Ирдыкан", "902216", 802, 2),
    Place("niya", "Ния", "902305", 821, 4),
    Place("takovka", "Таковка", "902317", 836, 2),
    Place("naryanga", "Нарьянга", "902324", 842, 0),
    Place("nebel", "Небель", "902502", 851, 4),
    Place("bireya", "Бирея", "902714", 875, 3),
    Place("kirenga", "Киренга", "902702", 888, 6),
    Place("okunaysky", "Окунайский", "902803", 907, 3),
    Place("mostovik", "Мостовик", "902841", 913, 0),
    Place("ulkan", "Улькан", "902907", 929, 4),
    Place("umbella", "Умбелла", "902911", 947, 3),
    Place("kalakachan", "Калакачан", "903030", 959, 2),
    Place("surinya", "Суринья", "903045", 967, 2),
    Place("kunerma", "Кунерма", "903007", 981, 4),
    Place("delbichinda", "Дельбичинда", "903011", 996, 3),
    Place("km-1006", "Ост. пункт 1006 км", "903026", 1005, 0),
    Place("daban", "Дабан", "903187", 1013, 3),
    Place("goudzhekit", "Гоуджекит", "903115", 1027, 3),
    Place("tyya", "Тыя", "903127", 1042, 3),
    Place("berezovaya-roshcha", "Березовая Роща", "903384", 1046, 0),
    Place("km-1057", "Ост. пункт 1057 км", "903168", 1057, 0),
    Place("khodakovsky", "Им. Ф.В.Ходаковского", "903172", 1060, 0),
    Place("severobaikalsk", "Северобайкальск", "903204", 1063, 8),
)
LINE = Line(id="lena-severobaikalsk", name="Лена – Северобайкальск", stations=tuple(p.id for p in PLACES))

# Roughly the line's ends. The other places are strung between them.
_LATITUDES, _LONGITUDES = (56.79, 55.64), (105.77, 109.32)
_LAST_KM_OF_WEST = 888
_DOUBLE_TRACK_KM = ((720, 734), (758, 784), (996, 1013))
# The climbs to the pass, which slow a train down the line and up the line.
_CLIMB_KM = {"forward": (981, 1013), "backward": (1013, 1042)}
# Km/h on the level and on a climb, and minutes to start.
_PACE = {"passenger": (72, 58, 1), "suburban": (66, 56, 1), "freight": (60, 44, 2), "pickup": (54, 42, 2)}


def stations() -> list[Station]:
    return [_station(place) for place in PLACES]


def sections() -> list[Section]:
    return [
        Section(
            id=f"{a.id}--{b.id}",
            from_=a.id,
            to=b.id,
            length=(b.km - a.km) * 1000,
            tracks=2 if any(_within(a, b, span) for span in _DOUBLE_TRACK_KM) else 1,
            headway=8 * MINUTE,
            running_times={
                category: Norms(
                    forward=_norm(a, b, category, "forward"), backward=_norm(a, b, category, "backward")
                )
                for category in _PACE
            },
        )
        for a, b in pairwise(PLACES)
    ]


def categories() -> tuple[Category, ...]:
    return (
        Category(
            id="passenger",
            name=_("Passenger"),
            kind="passenger",
            priority=10,
            numbers=(NumberRange(1, 150), NumberRange(301, 450)),
        ),
        Category(
            id="suburban", name=_("Suburban"), kind="suburban", priority=5, numbers=(NumberRange(6001, 6998),)
        ),
        Category(
            id="freight", name=_("Freight"), kind="freight", priority=2, numbers=(NumberRange(2001, 2998),)
        ),
        Category(id="pickup", name=_("Pick-up freight"), kind="pickup", numbers=(NumberRange(3401, 3448),)),
    )


def _station(place: Place) -> Station:
    district = _("West") if place.km <= _LAST_KM_OF_WEST else _("East")
    share = (place.km - PLACES[0].km) / (PLACES[-1].km - PLACES[0].km)
    latitude, longitude = (round(a + (b - a) * share, 4) for a, b in (_LATITUDES, _LONGITUDES))
    station = Station(
        id=place.id,
        name=place.name,
        code=place.code,
        district=district,
        latitude=latitude,
        longitude=longitude,
        halt=not place.tracks,
    )
    if station.halt:
        return station
    return structs.replace(
        station,
        tracks=tuple(
            Track(id=str(n), length=850 if n == place.tracks > 3 else 1100, platform=n <= 3)
            for n in range(1, place.tracks + 1)
        ),
        crossing_interval=MINUTE,
        arrival_interval=3 * MINUTE,
        track_interval=2 * MINUTE,
    )


def _norm(a: Place, b: Place, category: str, direction: str) -> Norm:
    level, climbing, start = _PACE[category]
    speed = climbing if _within(a, b, _CLIMB_KM[direction]) else level
    return Norm(pure=round((b.km - a.km) / speed * 60) * MINUTE, start=start * MINUTE, stop=MINUTE)


def _within(a: Place, b: Place, span: tuple[int, int]) -> bool:
    return span[0] <= a.km and b.km <= span[1]
