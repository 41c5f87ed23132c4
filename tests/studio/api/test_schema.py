import subprocess
import sys
from pathlib import Path

import pytest
from django.core.management import call_command

from tests.studio.team import body

FRONT_END = Path(__file__).parents[3] / "frontend"


def test_the_schema_is_served_and_valid(client, db, tmp_path):
    assert (
        "/api/v1/projects/" in client.get("/api/v1/schema/", HTTP_ACCEPT="application/json").json()["paths"]
    )
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")


def test_the_front_ends_types_are_those_of_the_schema(tmp_path):
    call_command("spectacular", "--file", tmp_path / "schema.yaml")
    npm = [Path(sys.executable).parent / "npm", "run", "schema", "--", tmp_path / "schema.yaml", "--check"]
    assert subprocess.run(npm, cwd=FRONT_END, capture_output=True).returncode == 0, "Run `make schema`."


def test_the_migrations_match_the_models(db, capsys):
    call_command("makemigrations", "--check", "--dry-run")
    assert "No changes detected" in capsys.readouterr().out


@pytest.mark.parametrize(
    "payload", ["{", "[]", '{"changes": 7}', '{"changes": [{"collection": "x", "id": "1"}]}']
)
def test_every_refusal_has_one_shape(team, payload):
    refusal = body(team.lead.ask("POST", "{copy}/edits/", payload, content_type="application/json"), 400)
    assert set(refusal) == {"code", "message", "fields"} and refusal["message"]


def test_an_unknown_route_answers_in_the_same_shape(team):
    assert body(team.lead.ask("GET", "nowhere/"), 404)["code"] == "not_found"
