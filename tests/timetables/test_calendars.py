import pytest

from tests.builders import raw_train, timetable

# 1 March 2027 is a Monday.
PERIOD = {"first": "2027-03-01", "last": "2027-03-10"}


def days_of(version, train):
    return [date.day for date in version.days.listed(version.days.of_train(version.trains[train]))]


@pytest.mark.parametrize(
    ("calendar", "days"),
    [
        ({"weekdays": ["mon", "wed"]}, [1, 3, 8, 10]),
        ({"weekdays": ["mon", "wed"], "month_days": "even"}, [8, 10]),
        ({"first": "2027-03-04", "last": "2027-03-06", "added": ["2027-03-09"]}, [4, 5, 6, 9]),
        (
            {"weekdays": [], "added": ["2027-03-02", "2027-03-03", "2028-01-01"], "removed": ["2027-03-03"]},
            [2],
        ),
        ({"last": "2020-01-01"}, []),
    ],
)
def test_the_dates_of_a_calendar(calendar, days):
    trains = [raw_train("1", "A 10:00, B 10:10", calendar="c")]
    assert days_of(timetable(trains=trains, period=PERIOD, calendars=[{"id": "c", **calendar}]), "1") == days


def test_a_train_stays_replaced_when_its_replacement_is_cancelled():
    version = timetable(
        trains=[
            raw_train("1", "A 10:00, B 10:10"),
            raw_train("2", "A 11:00, B 11:10", replaces="1", calendar="odd"),
        ],
        period=PERIOD,
        calendars=[{"id": "odd", "month_days": "odd"}, {"id": "mondays", "weekdays": ["mon"]}],
        cancellations=[{"id": "c", "train": "2", "calendar": "mondays"}],
    )
    assert (days_of(version, "1"), days_of(version, "2")) == ([2, 4, 6, 8, 10], [3, 5, 7, 9])
