import datetime

import pytest
from django.utils import timezone

from studio.downstream.models import Token
from tests.studio.approving import Reader, release
from tests.studio.team import body


def test_only_the_hash_is_kept(team):
    reader = Reader(team)
    assert reader.secret not in str(
        [*Token.objects.values(), team.lead.get("{project}/tokens/"), team.lead.get("{project}/audit/")]
    )


@pytest.mark.parametrize("cause", ["revoked", "expired"])
def test_a_token_ends(team, cause):
    reader = Reader(team)
    etag = reader.ask("")["ETag"]
    if cause == "revoked":
        body(team.lead.ask("DELETE", f"{{project}}/tokens/{reader.id}/"))
    else:
        Token.objects.update(expires_at=timezone.now())
    assert cause in body(reader.ask("", {"If-None-Match": etag}), 401)["message"]


def test_it_opens_nothing_but_its_projects_releases(team):
    release(team)
    for path in ("projects/", f"projects/{team.project.pk}/", f"branches/{team.trunk}/working-copy/"):
        body(Reader(team).client.get(f"/api/v1/{path}"), 401)
    body(Reader(team).client.post("/api/v1/published/feed/"), 405)
    team.lead.project = team.lead.post("projects/", name="Another")["id"]
    assert Reader(team).get("releases/")["items"] == []


def test_it_is_limited_by_the_minute(team):
    reader = Reader(team, requests_per_minute=2)
    assert [reader.ask("").status_code for _ in range(3)] == [200, 200, 429]
    refused = reader.ask("")
    assert body(refused, 429)["code"] == "throttled" and 1 <= int(refused["Retry-After"]) <= 60
    body(Reader(team).ask(""))
    Token.objects.update(used_at=timezone.now() - datetime.timedelta(minutes=1))
    body(reader.ask(""))
