import json
import subprocess

from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile

from studio.projects.models import Project
from studio.projects.repository import repair_repositories
from tests.builders import raw_document, raw_train
from tests.studio.team import Member, body


def upload(member, content, name="line.json", **fields):
    data = content if isinstance(content, bytes) else json.dumps(content).encode()
    return member.ask(
        "POST", "projects/", {"file": SimpleUploadedFile(name, data), **fields}, format="multipart"
    )


def git(project, *arguments):
    command = ["git", "-C", project.repository_path, *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def test_a_file_becomes_a_project_that_its_uploader_leads(team):
    train = raw_train("1", "A 10:00, B 10:10")
    for call in train["calls"]:
        del call["id"]
    fields = {"first": "2027-01-01", "last": "2027-01-31", "engineers": [team.west.user.pk]}
    project = body(upload(team.outsider, raw_document(trains=[train]), **fields))

    assert project["name"] == "Test line"
    assert [(member["user"]["name"], member["role"]) for member in project["members"]] == [
        ("Outsider", "lead"),
        ("West", "engineer"),
    ]
    document = team.west.get(f"projects/{project['id']}/commits/{project['branches'][0]['head']}/document/")
    assert document["period"] == {"first": "2027-01-01", "last": "2027-01-31"}
    assert all(call["id"] for call in document["trains"][0]["calls"])


def test_a_bad_file_is_named_with_its_cause_and_leaves_nothing_behind(team):
    before = set(settings.NITKA_REPOSITORIES.iterdir())
    error = body(upload(team.lead, raw_document(trains=[raw_train("2041", "A 10:00, C 10:10")])), 400)
    assert error["message"] == "line.json: Train 2041: no section joins its calls at A and C."
    assert Project.objects.count() == 1
    assert set(settings.NITKA_REPOSITORIES.iterdir()) == before


def test_a_file_over_the_limit_is_refused(team, settings):
    settings.NITKA_LARGEST_UPLOAD = 100
    assert body(upload(team.lead, raw_document()), 413)["code"] == "too_large"


def test_an_empty_project_needs_a_name_and_a_real_time_zone(team):
    assert "name" in body(team.lead.ask("POST", "projects/", {}), 400)["fields"]
    assert (
        "Mars/Base"
        in body(team.lead.ask("POST", "projects/", {"name": "X", "timezone": "Mars/Base"}), 400)["message"]
    )
    assert team.lead.post("projects/", name="Летний график")["name"] == "Летний график"


def test_only_members_and_administrators_see_a_project(team):
    seen = {
        name: len(getattr(team, name).get("projects/")) for name in ("viewer", "administrator", "outsider")
    }
    assert seen == {"viewer": 1, "administrator": 1, "outsider": 0}


def test_an_outsider_cannot_tell_a_hidden_project_from_a_missing_one(team):
    missing = Member(team.outsider.user, project=10**6)
    assert body(team.outsider.ask("GET", "{project}/"), 404) == body(missing.ask("GET", "{project}/"), 404)


def test_the_last_lead_cannot_leave(team):
    own = f"{{project}}/members/{team.lead.user.pk}/"
    assert "only lead" in body(team.lead.ask("DELETE", own), 400)["message"]
    body(team.lead.ask("PUT", own, {"role": "viewer"}), 400)
    body(team.lead.ask("PUT", f"{{project}}/members/{team.west.user.pk}/", {"role": "lead"}))
    body(team.lead.ask("DELETE", own))
    body(team.lead.ask("GET", "{project}/"), 404)


def test_plain_git_shows_commits_with_their_authors(live_team):
    live_team.engineer.shift("1", 5)
    live_team.engineer.commit("Hold 1")
    assert git(live_team.project, "log", "--format=%an: %s").splitlines() == [
        "Engineer: Hold 1",
        "Lead: Start",
    ]


def test_refs_that_a_killed_process_left_behind_are_mended_at_start(live_team):
    live_team.lead.shift("1", 5)
    head = live_team.lead.commit()
    git(live_team.project, "update-ref", "HEAD", head["parents"][0])
    repair_repositories()
    assert git(live_team.project, "rev-parse", "HEAD").strip() == head["id"]
