import datetime
import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from studio.imports import reading, services, tasks
from studio.imports.models import Import, Upload
from tests.builders import raw_document
from tests.edits import change
from tests.studio.approving import Reader, release
from tests.studio.team import body
from timetables import formats

TIMES = "train;station;arrival;departure\n3;A;;7:05\n3;B;7:25;7:30\n3;C;7:50;\n"


def upload(member, files, **fields):
    files = [
        SimpleUploadedFile(name, text if isinstance(text, bytes) else text.encode())
        for name, text in files.items()
    ]
    return member.ask("POST", "imports/", {"files": files, **fields}, format="multipart")


def into(member, text=TIMES):
    return body(upload(member, {"times.csv": text}, branch=member.branch))


def land(member, job, **fields):
    return member.ask("POST", f"imports/{job['id']}/landing/", fields)


def choose(member, job, **choices):
    return body(member.ask("PUT", f"imports/{job['id']}/", choices))


def test_files_make_a_project_only_once_they_are_landed(team):
    job = body(upload(team.outsider, {"times.csv": TIMES}))
    assert (job["state"], team.outsider.get("projects/")) == ("ready", [])
    assert "timezone" in job["preview"]["survey"]["lacks"]
    assert choose(team.outsider, job, timezone="Asia/Irkutsk")["preview"]["timezone"] == "Asia/Irkutsk"
    landed = body(land(team.outsider, job, name="New"))
    assert team.outsider.get(f"projects/{landed['project']}/outline/")["train_count"] == 1
    body(land(team.outsider, job), 409)
    assert not Upload.objects.exists()


def test_an_import_lands_on_a_branch_and_the_same_file_again_changes_nothing(team):
    job = into(team.west)
    assert [each["label"] for each in job["preview"]["differences"] if each["collection"] == "trains"] == [
        "Train 3"
    ]
    branch = team.west.on(body(land(team.west, job))["branch"])
    assert team.west.copy["head"] == job["base"] != branch.copy["head"]
    assert into(team.west)["preview"]["already_on"] == branch.branch
    again = into(branch)
    assert again["preview"]["tallies"] == []
    assert "nothing to import" in body(land(team.west, again), 400)["message"]


def test_a_branch_that_has_moved_is_not_overwritten(team):
    branch = team.west.branch_off("Aside")
    job = into(branch)
    branch.shift("1", 1)
    branch.commit()
    body(land(branch, job), 409)
    assert body(land(branch, choose(branch, job)))["branch"] == branch.branch


def test_problems_are_listed_by_row(team):
    job = into(team.west, TIMES.replace("7:25", "7:75"))
    assert (job["state"], [each["row"] for each in job["preview"]["survey"]["problems"]]) == ("refused", [3])
    body(land(team.west, job), 409)


def test_columns_and_stations_are_corrected_and_remembered(team):
    text = TIMES.replace("station", "whereabouts").replace(";B;", ";Bee;")
    job = into(team.west, text)
    assert job["state"] == "refused"
    tables = {"times.csv": {"kind": "calls", "columns": {"2": "station"}}}
    job = choose(team.west, job, tables=tables, stations={"Bee": "B"})
    assert "stations" not in [each["collection"] for each in job["preview"]["tallies"]]
    branch = team.west.on(body(land(team.west, job))["branch"])
    assert into(branch, text)["preview"]["tallies"] == []


def test_a_large_file_is_a_job_that_outlives_its_worker_once(team, monkeypatch):
    monkeypatch.setattr(services, "_SMALL_BYTES", 1)
    job = into(team.west)
    assert (job["state"], job["preview"]) == ("queued", None)

    def worker_dies(attempts):
        Import.objects.update(
            state="reading", attempts=attempts, heartbeat_at=timezone.now() - datetime.timedelta(minutes=1)
        )
        tasks.tend_imports()
        reading.read(job["id"], is_watched=False)
        return team.west.get(f"imports/{job['id']}/")

    assert worker_dies(1)["state"] == "ready"
    assert "stopped twice" in worker_dies(2)["preview"]["failure"]
    Import.objects.update(heartbeat_at=timezone.now() - datetime.timedelta(days=2))
    tasks.tend_imports()
    assert not Upload.objects.exists()


def test_an_import_is_its_owners_alone_and_needs_the_right_to_edit(team):
    body(upload(team.viewer, {"a.csv": TIMES}, branch=team.trunk), 403)
    body(upload(team.outsider, {"a.csv": TIMES}, branch=team.trunk), 404)
    job = into(team.west)
    body(team.lead.ask("GET", f"imports/{job['id']}/"), 404)
    body(team.lead.ask("PUT", f"{{project}}/members/{team.west.user.pk}/", {"role": "viewer"}))
    body(land(team.west, job), 403)


@pytest.mark.parametrize("choices", ["{", '{"timezone": "Mars"}', '{"colour": 1}'])
def test_bad_choices_are_refused(team, choices):
    body(upload(team.lead, {"a.json": json.dumps(raw_document())}, choices=choices), 400)


@pytest.mark.parametrize("format", ["json", "railml", "xlsx", "csv"])
def test_an_export_imported_again_changes_nothing(team, format):
    file = team.lead.ask("GET", f"{{project}}/commits/{team.lead.copy['head']}/download/", {"format": format})
    name = file["Content-Disposition"].split('"')[1]
    preview = body(upload(team.lead, {name: file.content}, branch=team.trunk))["preview"]
    assert (preview["failure"], preview["differences"]) == (None, [])


def test_another_system_gets_gtfs_once_it_has_what_that_needs(team):
    release(team)
    reader = Reader(team)
    message = body(reader.ask("download/", format="gtfs"), 400)["message"]
    assert "coordinates" in message.lower() and "agency" in message.lower()
    for n, id in enumerate("ABCD"):
        station = team.lead.sees(id, "stations")
        body(
            team.lead.edit(
                change(station, station | {"latitude": 56 + n / 10, "longitude": 105.7}, "stations")
            )
        )
    team.lead.commit()
    release(team)
    query = {"format": "gtfs", "agency": "Invented Railway", "agency_url": "https://example.org"}
    assert reader.get("download/", report=True, **query)["remarks"]
    feed = formats.read(reader.ask("download/", **query).content, "feed.zip").timetable
    assert [train.number for train in feed.trains.values()] == ["2"]
