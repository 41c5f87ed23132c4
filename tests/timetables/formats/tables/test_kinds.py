"""What each kind of table means, alone and laid over a project."""

import datetime

import pytest

from tests.timetables.formats.tables.typed import (
    CALLS,
    ROUTE,
    STATIONS,
    dates,
    imported,
    read,
    refusal,
    remarks,
    route,
)
from timetables.formats.imported import TableChoice
from timetables.model import Norm, Norms, Period

BACK = "Cedar 08:00, Birch 08:28-08:30, Ash 08:45"
GRIDS = {
    "rows": (
        "Station,,1,2\nAsh,dep,07:05,08:45\nBirch,arr,07:20,08:28\n,dep,07:22,08:30\nCedar,arr,07:50,08:00\n"
    ),
    "unmarked rows": ",1,2\nAsh,07:05,08:45\nBirch,07:20,08:30\nBirch,07:22,08:28\nCedar,07:50,08:00\n",
    "marks in names": (
        "Station,1,2\nAsh dep.,7.05,8.45\nBirch arr.,7.20,8.28\nBirch dep.,7.22,8.30\nCedar arr.,7.50,8.00\n"
    ),
    "columns": (
        "Станция,1,,2,\n,приб.,отпр.,приб.,отпр.\nAsh,,07:05,08:45,\n"
        "Birch,07:20,07:22,08:28,08:30\nCedar,07:50,,,08:00\n"
    ),
    "marks in titles": (
        "Station,1 arr,1 dep,2 arr,2 dep\nAsh,,07:05,08:45,\n"
        "Birch,07:20,07:22,08:28,08:30\nCedar,07:50,,,08:00\n"
    ),
    "stations between": (
        "Summer\n1,Km,Station,2\n07:05,0,Ash,08:45\n07:20/07:22,10,Birch,08:28-08:30\n07:50,40,Cedar,08:00\n"
    ),
    "one under another": (
        "Down\nStation,1\nAsh,07:05\nBirch,07:20 07:22\nCedar,07:50\n"
        "\nUp\nStation,4,2\nCedar,,08:00\nBirch,,08:28 08:30\nAsh,,08:45\n"
    ),
    "numbers in words": (
        "Train No.,Train 1,No. 2\nDays,daily,daily\nAsh d,0705,0845\n"
        "Birch a,0720,0828\nBirch d,0722,0830\nCedar a,0750,0800\n"
    ),
    "turned": "Train,Ash,Birch arr,Birch dep,Cedar\n1,07:05,07:20,07:22,07:50\n2,08:45,08:28,08:30,08:00\n",
}


@pytest.mark.parametrize("name", GRIDS)
def test_grids_as_people_draw_them(name):
    timetable = read(GRIDS[name])
    assert (route(timetable, "1"), route(timetable, "2")) == (ROUTE, BACK)
    assert [line.stations for line in timetable.lines.values()] == [("Ash", "Birch", "Cedar")]


def test_a_grid_train_that_passes_midnight_upwards():
    timetable = read("Station,Km,2\nAsh,0,00:30\nBirch,10,|\nCedar,40,23:50\n")
    assert route(timetable, "2") == "Cedar 23:50, Birch ~24:20, Ash 24:30"


def test_an_express_runs_over_the_sections_of_the_stopping_train():
    timetable = read(CALLS + "2,Cedar,,09:00\n2,Ash,09:20,\n")
    assert len(timetable.sections) == 2
    assert [call.estimated for call in timetable.trains["2"].calls] == [False, True, False]


def test_a_ring_keeps_its_closing_section():
    rows = "".join(f"1,{station},10:{10 + 5 * n}\n" for n, station in enumerate("ABCDA"))
    assert len(read("Train,Station,Time\n" + rows).sections) == 4


def test_like_journeys_on_several_dates_are_one_train():
    rows = [
        f"1,2027-03-0{day},Ash,07:00\n1,2027-03-0{day},Birch,07:{end}\n"
        for day, end in ((1, 10), (2, 15), (3, 10))
    ]
    timetable = read("Train,Date,Station,Time\n" + "".join(rows))
    assert [dates(timetable, t) for t in timetable.trains.values()] == [
        ["2027-03-01", "2027-03-03"],
        ["2027-03-02"],
    ]


@pytest.mark.parametrize(
    ("days", "expected"),
    [
        ("Mon-Fri", [1, 2, 3, 4, 5]),
        ("67", [6, 7]),
        ("1010000", [1, 3]),
        ("по нечётным", [1, 3, 5, 7]),
        ("ежедневно кроме сб, вс", [1, 2, 3, 4, 5]),
        ("weekends; also 2027-03-01; except 07.03.2027", [1, 6]),
        ("с 03.03.2027 по 04.03.2027", [3, 4]),
        ("2 Mar 2027", [2]),
    ],
)
def test_days_in_words(days, expected):
    week = Period(*map(datetime.date.fromisoformat, ("2027-03-01", "2027-03-07")))
    result = imported(f'Train;Days;Station;Time\n1;"{days}";Ash;07:00\n1;;Birch;07:10\n', period=week)
    assert dates(result.timetable, result.timetable.trains["1"]) == [f"2027-03-0{day}" for day in expected]
    assert result.survey.lacks == ["timezone", "period"]


def test_a_number_that_is_used_again_is_another_train():
    rows = [f"1,{station},{hour}:{n}0\n" for hour in (7, 8) for n, station in enumerate("ABC")]
    timetable = read("Train,Station,Time\n" + "".join(rows))
    assert [route(timetable, id) for id in timetable.trains] == [
        "A 07:00, B 07:10, C 07:20",
        "A 08:00, B 08:10, C 08:20",
    ]


def test_another_systems_ids_on_several_dates():
    rows = [f"x9,5.0,2027-03-0{day},{call}\n" for day in (1, 2) for call in ("A,7:00", "B,7:10")]
    timetable = read("train_id,train,date,station,time\n" + "".join(rows))
    assert dates(timetable, timetable.trains["5"]) == ["2027-03-01", "2027-03-02"]


def test_norms_with_a_row_for_each_direction():
    text = "section,km,direction,pure\nA - B,9,forward,600\nA - B,9,backward,660\nTotal,18,,1260\n"
    [section] = read(text).sections.values()
    assert (section.length, section.running_times) == (9000, {"freight": Norms(Norm(600), Norm(660))})
    assert "pure (s)" in remarks(text)


@pytest.mark.parametrize(
    "header",
    [
        "Перегон;Пасс. нечёт.;Пасс. чёт.;Груз. нечёт.;Груз. чёт.;Разгон;Разгон груз.",
        "Section;Passenger down, min;Passenger up, min;Freight odd;Freight even;Start;Freight acceleration",
        "Нормы\nПерегон;Пассажирские;;Грузовые;;Разгон;Разгон грузовые\n;нечёт.;чёт.;нечёт.;чёт.;;",
    ],
)
def test_norms_with_columns_for_each_category(header):
    rows = "Ash - Birch;8;9;12;13;1;2\nBirch\xa0 - Cedar;20;21;;;1;\nTotal;28;30;12;13;2;2\n"
    timetable = read(STATIONS, f"{header}\n{rows}")
    assert [
        {timetable.categories[id].kind: norms for id, norms in section.running_times.items()}
        for section in timetable.sections.values()
    ] == [
        {"passenger": Norms(Norm(480, 60), Norm(540, 60)), "freight": Norms(Norm(720, 120), Norm(780, 120))},
        {"passenger": Norms(Norm(1200, 60), Norm(1260, 60))},
    ]


def test_norms_keep_their_category_when_the_other_columns_are_left_out():
    text = "Section;Passenger odd;Freight odd\nAsh - Birch;8;12\n"
    timetable = read(text, tables={"1.csv": TableChoice(columns={2: "pure", 3: ""})})
    assert [category.kind for category in timetable.categories.values()] == ["passenger"]


def test_columns_that_may_hold_the_same_norm_are_named():
    assert "“Running time”: 2, 3." in str(refusal("Section;Old forward;New forward\nAsh - Birch;8;12\n"))


def test_a_speed_is_no_running_time():
    [section] = read("Section;Length, km;Passenger speed\nAsh - Birch;8;120\n").sections.values()
    assert not section.running_times


def test_a_station_list_with_a_railways_own_titles():
    header = "Станция;Км;Кол-во приёмо-отправочных путей;Число главных путей;Диспетчерский участок"
    text = f"{header}\nЛес;0;3;2;Запад\nЛуг;9;2;;Восток\n"
    timetable = read(text)
    assert [(len(each.tracks), each.district) for each in timetable.stations.values()] == [
        (3, "Запад"),
        (2, "Восток"),
    ]
    assert [section.tracks for section in timetable.sections.values()] == [2]
    assert "no intervals, so 0 min holds until you set them: Лес, Луг." in remarks(text)
    assert "no headway, so 0 min holds until you set it: Лес – Луг." in remarks(text)


def test_a_list_may_name_a_known_halt_without_its_mark():
    base = read("Станция,Км\nЛес,0\nо.п. Дачная,5\nПоле,9\n")
    timetable = read("Станция,Км\nЛес,0\nДачная,5\nПоле,9\n", base=base)
    assert (timetable.stations, timetable.sections) == (base.stations, base.sections)


@pytest.mark.parametrize("titles", ["Остановочный пункт,Км,,", "Station,Km,Time zone,Note"])
def test_a_station_list_whose_titles_suggest_something_else(titles):
    assert list(read(f"{titles}\nAsh,0,UTC,old\nBirch,5,UTC,new\n").stations) == ["Ash", "Birch"]


def test_a_halt_at_the_end_of_a_line_is_a_station():
    text = "Станция,Км\nЛес,0\nОП Луг,5\nОП Поле,9\n"
    assert [station.halt for station in read(text).stations.values()] == [False, True, False]
    assert "taken as stations: ОП Поле" in remarks(text)


def test_a_station_that_the_list_lacks_must_be_matched():
    times = CALLS.replace("Birch", "Birh")
    error = refusal(STATIONS, times)
    assert "2.csv, row 3, column 2: “Birh” is not in the list" in str(error)
    assert [match.suggestions for match in error.survey.stations if match.key == "Birh"] == [["020"]]
    assert route(read(STATIONS, times, stations={"Birh": "020"}), "1") == ROUTE


def test_norms_requests_and_possessions():
    timetable = read(
        STATIONS,
        "Перегон;Категория;Время хода, мин;Разгон, с\nBirch - Ash;грузовой;12,5;90\n",
        "Train,From,To,Earliest,Latest,Stops\n2001,010,30,23:00,01:00,Birch: 5\n",
        "From,To,Track,Start,End\nAsh,Cedar,,2027-03-01 23:00,2027-03-02 03:00\n",
    )
    [category], [request] = timetable.categories.values(), timetable.requests.values()
    section = timetable.network.between["010", "020"]
    assert (category.kind, section.norm(category.id, forward=False)) == ("freight", Norm(750, 90))
    assert (request.from_, request.to, request.latest, request.dwells) == (
        "010",
        "030",
        25 * 3600,
        {"020": 300},
    )
    assert [(p.section, p.end, dates(timetable, p)) for p in timetable.possessions.values()] == [
        (id, 27 * 3600, ["2027-03-01"]) for id in timetable.sections
    ]


def test_a_broken_rule_of_the_format_is_given_its_row():
    error = refusal("Station,Tracks,Km\nAsh,2,0\nBirch,2,5\n", "Station,Track,Start,End\nAsh,9,10:00,11:00\n")
    assert [(p.table, p.row) for p in error.survey.problems] == [("2.csv", 2)]
    assert "Ash has no track “9”" in str(error)


def test_tables_rest_on_a_project_and_keep_what_they_do_not_state():
    base = read(STATIONS, CALLS, timezone="Asia/Irkutsk")
    files = ("Station,Tracks\ncedar,3\nAsh,2\n", "Train,Station,Time\n7,10,09:00\n7,CEDAR,09:40\n")
    result = read(*files, base=base)
    assert (result.header, result.sections, result.lines) == (base.header, base.sections, base.lines)
    assert (result.stations["030"].name, len(result.stations["030"].tracks)) == ("Cedar", 3)
    assert list(result.trains) == ["7"]
    assert route(result, "7") == "Ash 09:00, Birch ~09:10, Cedar 09:40"
    assert read(*files, base=result) == result


def test_a_grid_keeps_the_brief_stops_of_a_known_train():
    base = read("Train,Station,Time,Stops\n1,Ash,07:00,1\n1,Birch,07:10,1\n1,Cedar,07:20,0\n1,Dale,07:30,1\n")
    result = read("Station,1\nAsh,07:00\nBirch,07:11\nCedar,07:21\nDale,07:31\n", base=base)
    assert [call.dwell for call in result.trains["1"].calls] == [0, 0, None, 0]


def test_a_list_that_skips_known_stations_adds_no_section():
    base = read(STATIONS)
    result = read("Station,Km\nAsh,0\nCedar,40\nDale,52\n", base=base)
    assert len(result.sections) == 3
    assert list(result.lines.values())[-1].stations == ("010", "020", "030", "Dale")
