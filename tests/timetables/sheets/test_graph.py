"""The classic sheet."""

from bisect import bisect_left
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.builders import invented, raw_train, timetable
from tests.timetables.sheets.paper import MARCH, march, printed, train_with
from timetables import formats
from timetables.errors import NitkaError
from timetables.sheets import PAPERS, SheetOrder
from timetables.sheets.graph.styles import category_pens
from timetables.times import format_time

DOWN = raw_train("1", "A 10:01, B 10:22-10:33, C 10:54")
UP = raw_train("2", "C 12:05, B 12:26, A 12:47")


def overlap(one, other):
    """Whether two rectangles do: no edge of either separates them."""
    for (x1, y1), (x2, y2) in [*pairwise(one[:3]), *pairwise(other[:3])]:
        a, b = ([x * (y2 - y1) - y * (x2 - x1) for x, y in corners] for corners in (one, other))
        if max(a) <= min(b) or max(b) <= min(a):
            return False
    return True


def piled_up(texts):
    boxes = sorted(((each, each.corners) for each in texts), key=lambda box: box[0].x)
    return [
        (a.text, b.text)
        for index, (a, one) in enumerate(boxes)
        for b, other in boxes[index + 1 : bisect_left(boxes, a.x + 30, key=lambda box: box[0].x)]
        if abs(a.y - b.y) < 30 and overlap(one, other)
    ]


def test_the_title_block_names_the_timetable_line_version_and_date():
    [page] = printed(timetable(trains=[DOWN], period=MARCH), date=march(2), categories=("freight",))
    assert {
        "Train graph: Main line",
        "Test line",
        "Only these categories: Freight",
        "Tuesday, 2027-03-02",
        "Branch Trial",
        "Commit 1234abc",
        "Page 1 of 1",
        "00:00 – 24:00",
        "A – C",
    } <= set(page.words)


def test_the_grid_has_ten_minutes_dashed_half_hours_and_firm_hours():
    [page] = printed(timetable(), start_hour=5, hours=1)
    pens = [pen for _points, pen in page.lines[2:9]]
    assert [bool(pen.dash) for pen in pens] == [False, False, False, True, False, False, False]
    assert pens[0].width == pens[6].width > pens[3].width > pens[1].width


def test_each_minute_digit_stands_in_the_obtuse_angle():
    [page] = printed(timetable(trains=[DOWN, UP]), start_hour=10, hours=3)
    down, up = page.threads
    points = dict(zip("1234567", down + up, strict=True))
    sides = {
        digit.text: ("left" if digit.x < x else "right", "over" if digit.y < y else "under")
        for digit in page.digits
        for x, y in [points[digit.text]]
        if abs(digit.x - x) < 2 and abs(digit.y - y) < 2
    }
    assert sides == {
        "1": ("left", "under"),
        "2": ("right", "over"),
        "3": ("left", "under"),
        "4": ("right", "over"),
        "5": ("left", "over"),
        "6": ("left", "over"),
        "7": ("right", "under"),
    }


def test_the_side_columns_count_from_the_lines_origin():
    lines = [{"id": "main", "name": "Main", "stations": ["C", "B", "A"], "origin": 720_500}]
    norms = {"freight": {"forward": {"pure": 600}, "backward": {"pure": 690}}}
    section = {"block": "absolute", "running_times": norms}
    [page] = printed(timetable(lines=lines, section=section, overrides={"AB": {"length": None}}))
    assert {"720.5", "730.5", "abs.", "absolute block", "single track"} <= set(page.words)
    assert "740.5" not in page.words
    assert "11:30 | 10 | abs." in page.rows  # Downwards is backward here.


def test_a_train_of_the_day_before_comes_in_at_midnight():
    night = raw_train("71", "A 23:30, B 24:10, C 24:50", calendar="mondays")
    line = timetable(trains=[night], period=MARCH, calendars=[{"id": "mondays", "weekdays": ["mon"]}])
    monday, tuesday, wednesday = (printed(line, date=march(day))[0] for day in (8, 9, 10))
    assert monday.numbers == tuesday.numbers == {"71"}
    assert tuesday.threads[0][-1][0] < 100 < monday.threads[0][0][0]
    assert wednesday.threads == [] and "No trains run here in these hours." in wednesday.words

    [evening] = printed(line, date=march(8), start_hour=18)
    assert len(evening.threads[0]) == 3 and {"18:00 – 18:00", "2027-03-09"} <= set(evening.words)
    [all_dates] = printed(line)
    assert all_dates.numbers == {"71 (a)"} and "on Mondays" in all_dates.words


def test_pages_split_by_hours_and_stations_share_a_station():
    pages = printed(timetable(trains=[DOWN]), hours_per_page=12, stations_per_page=2)
    assert [[word for word in page.words if " – " in word] for page in pages] == [
        ["00:00 – 12:00", "A – B"],
        ["12:00 – 24:00", "A – B"],
        ["00:00 – 12:00", "B – C"],
        ["12:00 – 24:00", "B – C"],
    ]
    assert [page.numbers for page in pages] == [{"1"}, set(), {"1"}, set()]
    assert "Page 4 of 4" in pages[3].words


def test_an_absurd_number_of_pages_is_refused():
    with pytest.raises(NitkaError, match="more than 1000 pages"):
        printed(invented("lines/long"), hours_per_page=1, stations_per_page=2)


def test_a_line_is_turned_so_that_odd_trains_run_downwards():
    trains = [raw_train(str(n), "C 10:00, B 10:20" if n % 2 else "B 11:00, C 11:20") for n in range(1, 5)]
    [turned], [listed] = (printed(timetable(trains=trains), odd_down=flag) for flag in (True, False))
    assert turned.find("C").y < turned.find("A").y and listed.find("A").y < listed.find("C").y
    assert turned.find("20.0").y < turned.find("0.0").y


def test_a_network_without_lines_shows_every_branch():
    sections = [{"id": a + b, "from": a, "to": b} for a, b in ("AB", "BC", "BD")]
    trains = [raw_train("1", "A 10:00, B 10:20, C 10:40"), raw_train("3", "B 12:00, D 12:20")]
    [page] = printed(timetable("A B C D E", trains, sections=sections, lines=[]))
    assert page.numbers == {"1", "3"} and {"Train graph: Whole network", "E"} <= set(page.words)


def test_a_station_visited_twice_shows_both_times():
    [page] = printed(timetable(trains=[raw_train("1", "A 10:01, B 10:22-10:33, A 10:54")]), hours=12)
    assert sorted(digit.text for digit in page.digits) == list("1234")


def test_turnrounds_couplings_number_changes_and_technical_stops_are_drawn():
    route = "C 12:00, B 12:20-12:30, A 12:50"
    trains = [
        train_with(
            "1", "A 10:00, B 10:20-10:30 technical, C 10:50", {1: {"number": "7"}}, turns_into={"train": "2"}
        ),
        train_with("2", route, {0: {"coupled_to": "4"}}),
        raw_train("4", route.replace("12:30", "12:40").replace("12:50", "13:00")),
    ]
    [page] = printed(timetable(trains=trains))
    assert page.numbers == {"1", "7", "2 + 4", "2", "4"}
    assert {"turnround", "coupled trains", "number changes", "technical stop"} <= set(page.words)
    arrival, departure = page.threads[0][-1], page.threads[1][0]
    assert any(line[0] + line[-1] == pytest.approx(arrival + departure) for line, _pen in page.lines)
    assert "turnround" not in printed(timetable(trains=[DOWN]))[0].words


def test_a_possession_is_hatched_on_its_dates_only():
    possession = {"id": "p", "section": "AB", "start": "23:00", "end": "26:00", "calendar": "once"}
    calendars = [{"id": "once", "weekdays": [], "added": ["2027-03-02"]}]
    line = timetable(period=MARCH, calendars=calendars, possessions=[possession])
    free, evening, morning = (printed(line, date=march(day))[0] for day in (1, 2, 3))
    assert len(evening.lines) > len(free.lines) + 50
    assert "23:00–02:00" in morning.words and "possession" not in free.words


def test_categories_differ_without_colour():
    kinds = ["passenger", "suburban", "freight", "pickup", "engine", "works"] * 4
    categories = [{"id": str(n), "name": kind, "kind": kind} for n, kind in enumerate(kinds)]
    pens = category_pens(timetable(categories=categories), SheetOrder(monochrome=True)).values()
    assert len(set(pens)) == len(kinds) and len({pen.colour for pen in pens}) == 1


@settings(max_examples=25)
@given(
    st.lists(
        st.tuples(st.integers(-60, 180), st.integers(0, 30), st.integers(0, 9), st.booleans()), max_size=25
    ),
    st.sampled_from(list(PAPERS)),
    st.sampled_from(["landscape", "portrait"]),
)
def test_no_lettering_piles_up_or_leaves_the_paper(paths, paper, orientation):
    trains = []
    for number, (start, running, stop, down) in enumerate(paths, 1001):
        t = [format_time(60 * (start + more)) for more in (0, running, running + stop, 2 * running + stop)]
        a, c = "AC" if down else "CA"
        trains.append(raw_train(str(number), f"{a} {t[0]}, B {t[1]}-{t[2]}, {c} {t[3]}"))
    fields = {"paper": paper, "orientation": orientation}
    [page] = printed(timetable(trains=trains), hours_per_page=24, **fields)
    assert piled_up(page.texts) == []
    width, height = SheetOrder(**fields).size
    assert all(0 < x < width and 0 < y < height for text in page.texts for x, y in text.corners)


def test_a_real_main_line_is_numbered_legibly(samples):
    line = formats.load(samples / "xuzhou-shanghai.json").timetable
    pages = printed(line)
    unnumbered = {train.number for train in line.trains.values()}.difference(
        *(page.numbers for page in pages)
    )
    assert len(unnumbered) < len(line.trains) / 100
    assert piled_up(pages[0].texts) == []


def test_three_coupled_trains_are_one_line_with_all_their_numbers():
    route = "A 10:00, B 10:20"
    trains = [raw_train("1", route), *(train_with(id, route, {0: {"coupled_to": "1"}}) for id in "35")]
    assert printed(timetable(trains=trains))[0].numbers == {"5 + 3 + 1"}


def test_a_turnround_leads_to_the_train_that_replaces_the_one_named():
    trains = [
        raw_train("1", "A 10:00, B 10:20", turns_into={"train": "2"}),
        raw_train("2", "B 11:00, A 11:20"),
        raw_train("4", "B 15:00, A 15:20", replaces="2", calendar="mondays"),
    ]
    line = timetable(trains=trains, period=MARCH, calendars=[{"id": "mondays", "weekdays": ["mon"]}])
    [page] = printed(line, date=march(8))
    arrival, departure = page.threads[0][-1], page.threads[1][0]
    assert page.numbers == {"1", "4"}
    assert any(each[0] + each[-1] == pytest.approx(arrival + departure) for each, _pen in page.lines)
