"""Files as people save them give the clean file's result, or a message that names the cause."""

import datetime
import io
import zipfile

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
    workbook,
)
from timetables import formats
from timetables.errors import NitkaError
from timetables.formats.imported import TableChoice
from timetables.formats.tables import limits

RUSSIAN = "СТАНЦИЯ;код;Км\nЁлкино;010;0\nБор;020;10,5\nКедровая;030;1 040,25\n"


def lengths(timetable):
    return [section.length for section in timetable.sections.values()]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"])
@pytest.mark.parametrize("separator", [";", "\t"])
def test_encodings_separators_and_decimal_commas(encoding, separator):
    timetable = read(RUSSIAN.replace(";", separator).replace("\n", "\r\n").encode(encoding))
    assert [(s.name, s.code) for s in timetable.stations.values()][:2] == [("Ёлкино", "010"), ("Бор", "020")]
    assert lengths(timetable) == [10_500, 1_029_750]


def test_a_code_page_is_reported():
    data = STATIONS.replace("Ash", "Pieksämäki").encode("cp1252")
    assert read(data).stations["010"].name == "Pieksämäki"
    assert "windows-1252" in remarks(data)


@pytest.mark.parametrize(
    "text",
    [
        "Summer timetable, 2027\n\n,,,\n" + CALLS.replace("\n", "\n\n") + "Printed on Monday\n",
        "sep=;\n" + CALLS.replace(",", ";"),
        CALLS.replace("Train,Station,Arrival,Departure", "№ ПОЕЗДА, станция ,Время прибытия,отпр."),
        CALLS.replace(
            "Train,Station,Arrival,Departure", "trainNumber,STATION_NAME,arrival_time,DepartureTime"
        ),
        CALLS.replace("07:", "7:"),
        CALLS.replace("07:", "07."),
        CALLS.replace("07:", "07"),
        CALLS.replace("07:05", "7:05:00 AM").replace(",,", ",—,"),
        CALLS.replace("07:05", "0.295138889").replace("07:20", "0.30555556").replace("07:", "1899-12-30 07:"),
        CALLS.replace("07:", "2027-03-01T07:"),
        CALLS.replace("07:", "01.03.2027 7:"),
        CALLS.replace("\n1,B", "\n,B").replace("\n1,C", "\n,C"),
        CALLS.replace("1,Cedar", "Train,Station,Arrival,Departure\n1,Cedar"),
        "Train,Seq,Station,Time\n1,4,Cedar,07:50\n1,1,Ash,07:05\n1,2,Birch,07:20\n1,3,Birch,07:22\n",
    ],
)
def test_spellings_of_one_table(text):
    assert route(read(text), "1") == ROUTE


def test_cells_of_a_workbook():
    data = workbook(
        Notes=[["Made by the planning office"]],
        Times=[
            ["Spring"],
            [],
            ["Train", "Station", "Arrival", "Departure"],
            [1, 10, None, datetime.time(23, 50)],
            [1, 20, (1.0, "h:mm"), (0.1, "00.00")],
            [1, 30, datetime.timedelta(hours=25, minutes=5), None],
        ],
        List=[
            ["Station", "Code", "Km"],
            ["Ash", (10, "000"), 0],
            ["Birch", "020", 10.5],
            ["Cedar", "030", 40],
        ],
    )
    assert route(read(data), "1") == "Ash 23:50, Birch 24:00-24:10, Cedar 25:05"
    assert read(data).stations["010"].code == "010"
    assert "1.csv: Notes" in remarks(data)


def test_times_wrap_midnight_but_a_slip_does_not():
    night = "Train,Station,Arrival,Departure\n1,Ash,,23:40\n1,Birch,23:58,00:03\n1,Cedar,00:30,\n"
    assert route(read(night), "1") == "Ash 23:40, Birch 23:58-24:03, Cedar 24:30"
    slip = CALLS.replace("07:50", "07:15")
    assert "row 4: Train 1: Time runs backwards from 07:22 to 07:15" in str(refusal(slip))
    assert route(read(slip.replace("07:15", "07:15 +1")), "1").endswith("Cedar 31:15")


def test_a_date_on_every_row_may_change_at_midnight():
    timetable = read(
        "Train,Date,Station,Time\n1,2027-03-01,Ash,23:40\n1,2027-03-02,Birch,00:03\n1,2027-03-02,Cedar,00:30\n"
    )
    assert route(timetable, "1") == "Ash 23:40, Birch 24:03, Cedar 24:30"
    assert dates(timetable, timetable.trains["1"]) == ["2027-03-01"]


def test_offsets_are_converted_to_the_chosen_zone():
    text = "Train,Station,Time\n1,Ash,2027-03-01T22:30:00Z\n1,Birch,2027-03-02T00:00:00.000+01:00\n"
    timetable = read(text, timezone="Europe/Helsinki")
    assert route(timetable, "1") == "Ash 00:30, Birch 01:00"
    assert dates(timetable, timetable.trains["1"]) == ["2027-03-02"]


def test_slashed_dates_need_an_order_unless_the_table_shows_it():
    text = CALLS.replace("07:", "01/02/2027 07:")
    error = refusal(text)
    assert "day or the month" in str(error) and error.survey.tables[0].has_slashed_dates
    assert (
        str(read(text, tables={"1.csv": TableChoice(date_order="mdy")}).header.period.first) == "2027-01-02"
    )
    assert str(read(text.replace("01/02", "13/02")).header.period.first) == "2027-02-13"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (CALLS.replace("07:50", "7.5"), "row 4, column 3: “7.5” may be hours and minutes or a decimal"),
        (CALLS.replace("07:50", "07:61"), "“07:61” is not a time"),
        (CALLS.replace("07:50", ""), "needs a time at its first and at its last station"),
        (CALLS.replace("Birch", '"Birch'), "Row 3 has a quotation mark"),
        (CALLS.replace("Train,", "Zug,"), "lacks the column “Train”"),
        (CALLS.replace("Arrival,Departure", "Planned arrival,Actual arrival"), "Several columns may be"),
        (STATIONS.replace(",10\n", ",10,5\n"), "row 3: The row has more cells"),
        ('Station,Km\nAsh,"1,063"\nBirch,"1,075"\n', "decimal or a thousands"),
        ('Station,Km\nAsh,960\nBirch,981\nCedar,"1,063"\n', "“1,063” is out of order"),
        ("Train,Station,Arrival\n", "no rows"),
        ("a,b\n1,2\n", "titles are not recognised"),
        (b"", "empty"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "Save it as .xlsx"),
        (workbook(A=[["Station"], ["Ash"]])[:-40], "damaged"),
        (workbook(A=[["Station", "Km"], ["Ash", "=1+1"]]), "formula in cell B2 has no value"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_what_is_ambiguous_or_broken_is_named(text, cause):
    with pytest.raises(NitkaError) as caught:
        read(text)
    assert cause in str(caught.value)


def test_problems_are_listed_by_row_up_to_a_limit():
    problems = refusal(CALLS + "2,Ash,,soon\n" * 1000).survey.problems
    assert len(problems) == limits.PROBLEMS
    assert [(p.table, p.row, p.column) for p in problems[:2]] == [("1.csv", 5, 4), ("1.csv", 6, 4)]


def test_the_user_maps_what_was_not_recognised():
    text = CALLS.replace("Train,Station,Arrival,Departure", "Zug,Bahnhof,Ankunft,Abfahrt")
    [table] = refusal(text).survey.tables
    assert (table.header_row, table.row_count, table.rows[0]) == (1, 3, (2, ["1", "Ash", "", "07:05"]))
    columns = dict(enumerate(["train", "station", "arrival", "departure"], 1))
    assert route(read(text, tables={"1.csv": TableChoice("calls", columns=columns)}), "1") == ROUTE
    headless = text.partition("\n")[2]
    assert route(read(headless, tables={"1.csv": TableChoice("calls", 0, columns)}), "1") == ROUTE
    assert not imported(text, STATIONS, tables={"1.csv": TableChoice("")}).timetable.trains


def repacked(data, name, change):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as new:
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if member == name else old.read(member))
    return out.getvalue()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda xml: b'<!DOCTYPE a [<!ENTITY e "Ash">]>' + xml.replace(b"Ash", b"&e;"), "XML entities"),
        (lambda xml: xml + b" " * 6_000_000, "unpacks to more than"),
        (lambda xml: xml.replace(b'<row r="2"', b'<row r="900000000"'), "at most 1048576 rows"),
        (lambda xml: xml.replace(b"<sheetData>", b"<a>" * 500 + b"</a>" * 500 + b"<sheetData>"), "nested"),
    ],
)
def test_workbooks_beyond_the_limits_are_refused(change, cause):
    data = repacked(workbook(A=[["Station"], ["Ash"]]), "xl/worksheets/sheet1.xml", change)
    with pytest.raises(NitkaError, match=cause):
        read(data)


def test_text_beyond_the_limits_is_refused():
    with pytest.raises(NitkaError, match="at most 1048576 rows"):
        read(CALLS + "\n" * limits.ROWS)
    deep = '"{""a"":' + "[" * 100 + "]" * 100 + '}"'
    assert "nested too deeply" in str(refusal(f"Station,Other fields\nAsh,{deep}\n"))


def test_a_list_of_stations_beside_a_whole_workbook_is_refused_rather_than_doubled():
    whole = formats.export(read(STATIONS, CALLS), "xlsx").data
    [problem] = refusal("Station,Km\nAsh,0\nBirch,12\n", whole).survey.problems
    assert (problem.table, problem.row) == ("1.csv", 2) and "“Ash” is also in the workbook" in problem.message
