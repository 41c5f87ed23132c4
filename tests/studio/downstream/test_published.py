import pytest

from tests.builders import from_raw, raw_train
from tests.edits import change
from tests.studio.approving import Reader, Submission, late_variant, release
from tests.studio.team import body


@pytest.fixture
def reader(team):
    release(team)
    return Reader(team)


def test_nothing_is_in_force_before_a_release(team):
    Submission(team).signed()
    reader = Reader(team)
    assert body(reader.ask("days/2027-03-05/journeys/"), 404)["code"] == "nothing_in_force"
    assert body(reader.ask("download/"), 404)["code"] == "nothing_in_force"
    assert reader.get("")["in_force"] == reader.get("feed/")["items"] == []


def test_a_day_is_the_normative_release_with_its_variants(team, reader):
    variant = late_variant(team)
    variant.add_on(
        "2027-03-05", "possessions", {"id": "w", "section": "AB", "start": "23:00", "end": "25:00"}
    )
    variant.commit()
    release(team, variant)
    day = reader.get("days/2027-03-05/journeys/")
    assert [each["number"] for each in day["releases"]] == [1, 2]
    assert [(each["train"], each["status"]) for each in day["items"]] == [
        ("1", "changed"),
        ("2", "scheduled"),
    ]
    assert (reader.leaves("2027-03-05"), reader.leaves("2027-03-06")) == ("10:05", "10:00")
    board = reader.get("days/2027-03-05/stations/B/board/", for_passengers=True)["items"]
    assert [each["call"]["departure"] for each in board] == ["2027-03-05T15:00:00Z"]
    [works] = reader.get("days/2027-03-06/possessions/")["items"]
    assert (works["date"], works["end"], works["release"]) == ("2027-03-05", "2027-03-06T01:00:00Z", 2)
    changed = reader.get("releases/2/differences/", since=1)["items"]
    assert {each["collection"] for each in changed} == {"calendars", "trains", "possessions"}


def test_no_draft_shows_anywhere(team, reader):
    body(team.lead.edit(change(None, raw_train("SECRET", "A 02:00, B 02:20"))))
    team.lead.retime("1", "A", departure="09:47")
    team.lead.commit()
    variant = team.lead.variant("Works", "2027-03-05")
    variant.cancel("1", "2027-03-05")
    variant.commit()
    release(team, variant)
    paths = [
        "",
        "days/2027-03-05/journeys/",
        "days/2027-03-05/stations/A/board/",
        "download/",
        "releases/2/download/",
    ]
    answers = [reader.get(path) for path in paths] + [reader.get("releases/2/differences/", since=1)]
    assert "SECRET" not in str(answers) and "09:47" not in str(answers)
    body(reader.ask("days/2027-03-05/journeys/SECRET/"), 404)


def test_a_conflicting_combination_says_so_on_its_dates(team, reader):
    release(team, late_variant(team))
    team.lead.shift("2", -160)
    team.lead.commit()
    body(team.lead.edit(change(None, raw_train("3", "B 10:21-10:22, A 10:42"))))
    team.lead.commit()
    Submission(team).release(waiver="For the test")
    for path in ("journeys/", "journeys/1/", "stations/B/board/", "possessions/"):
        found = reader.get(f"days/2027-03-05/{path}")["consistency"]
        assert not found["consistent"] and found["problems"][0]["releases"] == [2, 3]
    assert reader.get("days/2027-03-06/journeys/")["consistency"]["consistent"]
    download = reader.ask("download/")
    assert download["Nitka-Consistent"] == "false" and "not consistent" in download.json()["note"]
    assert reader.ask("download/", first="2027-03-06")["Nitka-Consistent"] == "true"
    assert [each["consistent"] for each in reader.get("feed/")["items"]] == [True, True, False]


def test_a_download_is_a_valid_timetable_of_its_dates(team, reader):
    team.lead.shift("1", 2)
    team.lead.commit()
    release(team, first="2027-03-08")
    assert sorted(from_raw(reader.get("download/")).trains) == ["1", "1@1", "2"]
    assert reader.get("releases/2/download/")["period"] == {"first": "2027-03-08", "last": "2027-03-14"}


def test_pages_are_of_one_moment(team, reader):
    first = reader.get("days/2027-03-05/journeys/", limit=1)
    second = reader.get("days/2027-03-05/journeys/", limit=1, cursor=first["next"])
    assert ([page["items"][0]["train"] for page in (first, second)], second["next"]) == (["1", "2"], None)
    release(team, late_variant(team))
    body(reader.ask("days/2027-03-05/journeys/", limit=1, cursor=first["next"]), 409)


def test_an_etag_holds_until_the_next_event(team, reader):
    etag = reader.ask("days/2027-03-05/journeys/", {"Accept-Encoding": "gzip"})["ETag"]
    variant = late_variant(team)
    assert reader.ask("days/2027-03-05/journeys/", {"If-None-Match": etag}).status_code == 304
    assert reader.ask("days/2027-03-06/journeys/", {"If-None-Match": etag}).status_code == 200
    release(team, variant)
    assert reader.ask("days/2027-03-05/journeys/", {"If-None-Match": etag}).status_code == 200


@pytest.mark.parametrize(
    ("path", "query", "status"),
    [
        ("days/2027-02-30/journeys/", {}, 400),
        ("days/0001-01-01/possessions/", {}, 404),
        ("days/9999-12-31/stations/A/board/", {}, 404),
        ("days/2027-03-05/stations/Z/board/", {}, 404),
        ("days/2027-03-05/journeys/", {"cursor": "x"}, 400),
        ("releases/7/", {}, 404),
        ("releases/1/differences/", {}, 400),
        ("feed/", {"after": 2}, 400),
        ("download/", {"first": "2027-03-09", "last": "2027-03-01"}, 404),
    ],
)
def test_every_refusal_has_the_one_shape(reader, path, query, status):
    assert set(body(reader.ask(path, **query), status)) == {"code", "message", "fields"}


@pytest.mark.parametrize(
    ("date", "expected"),
    [
        (
            "2027-03-27",
            ["2027-03-28T01:50:00+01:00", "2027-03-28T03:00:00+02:00", "2027-03-28T03:10:00+02:00"],
        ),
        (
            "2027-10-30",
            ["2027-10-31T01:50:00+02:00", "2027-10-31T02:30:00+02:00", "2027-10-31T03:10:00+01:00"],
        ),
    ],
)
def test_both_clock_change_nights(team, date, expected):
    header = {"name": "Test line", "timezone": "UTC", "period": {"first": "2027-03-01", "last": "2027-03-14"}}
    moved = header | {"timezone": "Europe/Warsaw", "period": {"first": "2027-03-01", "last": "2027-11-30"}}
    night = raw_train("a/b", "A 25:50, B 26:30, C 27:10")
    body(
        team.lead.edit(
            {"collection": "header", "id": "header", "before": header, "after": moved}, change(None, night)
        )
    )
    team.lead.commit()
    release(team)
    journey = Reader(team).get(f"days/{date}/journeys/a/b/")["journey"]
    assert [call["departure"] or call["arrival"] for call in journey["calls"]] == expected
    assert journey["clock_change"]
