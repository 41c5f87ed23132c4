import pytest

from tests.studio.team import body
from timetables import formats


def test_history_comes_newest_first_in_pages(team):
    for number in range(3):
        team.lead.shift("1", 1)
        team.lead.commit(f"Step {number}")
    first, second = (team.viewer.get("{branch}/history/", offset=offset, limit=2) for offset in (0, 2))
    assert [each["message"] for each in first["commits"] + second["commits"]] == [
        "Step 2",
        "Step 1",
        "Step 0",
        "Start",
    ]
    assert (first["more"], second["more"]) == (True, False)


def test_two_versions_are_compared_as_changes_and_in_words(team):
    team.lead.shift("1", 6)
    commit = team.lead.commit()
    path, since = f"{{project}}/commits/{commit['id']}/", commit["parents"][0]
    assert [each["id"] for each in team.viewer.get(path + "changes/", since=since)] == ["1"]
    assert "6 min later" in team.viewer.get(path + "differences/", since=since)[0]["summary"]


def test_a_download_is_a_file_that_nitka_reads(team):
    response = team.viewer.ask("GET", f"{{project}}/commits/{team.viewer.copy['head']}/download/")
    assert response["Content-Disposition"].startswith("attachment")
    assert set(formats.read(response.content, "download.json").timetable.trains) == {"1", "2"}


@pytest.mark.parametrize("commit", ["0" * 40, "HEAD", "main", "%00"])
def test_an_unknown_commit_is_not_found(team, commit):
    assert "no commit" in body(team.viewer.ask("GET", f"{{project}}/commits/{commit}/"), 404)["message"]


def test_another_projects_commit_is_not_found(team):
    own = team.outsider.post("projects/", name="Mine")
    body(team.outsider.ask("GET", f"projects/{own['id']}/commits/{team.lead.copy['head']}/document/"), 404)
