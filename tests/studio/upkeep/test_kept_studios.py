"""What an earlier version stored, every later one must open."""

import json

import pytest
from rest_framework.test import APIClient

from studio.accounts.models import User
from studio.upkeep.restoring import restore
from studio.upkeep.verifying import verify
from tests.studio.scene import PASSWORD
from tests.studio.team import Member, body
from tests.studio.upkeep.make_fixture import STUDIOS
from tests.studio.upkeep.studios import VERSIONS, enter_migrated

pytestmark = pytest.mark.sqlite_is_enough


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("source", ["folder", "backup"])
def test_it_opens_whole(enter, version, source):
    if source == "folder":
        folder = enter_migrated(enter, packed=STUDIOS / f"{version}.tar.xz")
    else:
        folder = enter("studio")
        restore(STUDIOS / f"{version}.backup")
    facts = json.loads((STUDIOS / f"{version}.json").read_text())
    assert verify() == (1, [])
    assert "heavy" in (folder / "planners.toml").read_text()
    assert User.objects.get(username="west").check_password(PASSWORD)

    lead = Member(User.objects.get(username="lead"), facts["project"], facts["trunk"])
    assert {each["name"]: each["head"] for each in lead.get("{project}/")["branches"]} == facts["heads"]
    assert lead.call("2", "D")["departure"] == facts["uncommitted_departure"]
    assert lead.on(facts["variant"]).sees("no-2", "cancellations")["train"] == "2"
    assert lead.get(f"{{project}}/reviews/{facts['review']}/")["threads"][0]["comments"][0]["text"] == "Look"
    assert lead.get(f"{{branch}}/jobs/{facts['job']}/proposal/")["changes"]
    assert len(lead.get("{project}/webhooks/")) == 1
    reader = APIClient(headers={"Authorization": f"Bearer {facts['token']}"})
    journey = body(reader.get("/api/v1/published/days/2027-03-02/journeys/1/"))["journey"]
    assert "T10:00" in journey["calls"][0]["departure"]
    lead.commit()
    assert verify().findings == []
