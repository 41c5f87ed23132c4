"""What a studio on a network needs: HTTPS, a strict policy, metrics and bounded requests."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from asgiref.testing import ApplicationCommunicator
from django.core.handlers.asgi import ASGIHandler

from studio.log_settings import log_settings
from studio.web.middleware import BoundedBodies
from timetables.errors import NitkaError

pytestmark = pytest.mark.sqlite_is_enough

ROOT = Path(__file__).parents[3]


def test_djangos_deployment_check_is_clean(tmp_path):
    env = {"NITKA_DATA": str(tmp_path), "NITKA_URL": "https://nitka.example.test"}
    env = os.environ | env | {"DJANGO_SETTINGS_MODULE": "studio.settings"}
    command = [sys.executable, ROOT / "manage.py", "check", "--deploy"]
    done = subprocess.run(command, env=env, capture_output=True, text=True)
    assert done.stdout + done.stderr == "System check identified no issues (0 silenced).\n"


def test_the_docs_list_every_setting():
    sources = "".join(
        path.read_text() for name in ("studio", "solvers") for path in (ROOT / name).rglob("*.py")
    )
    read = set(re.findall(r'environ(?:\.get\(|\[)"(NITKA_\w+|\w+_URL)"', sources))
    assert len(read) > 15 and read <= set(re.findall(r"`(\w+)`", (ROOT / "docs/settings.md").read_text()))


def test_each_page_has_a_nonce_of_its_own(client, settings, tmp_path):
    settings.STATIC_ROOT = tmp_path
    (tmp_path / "index.html").write_text("CSP_NONCE")
    first, second = client.get("/"), client.get("/")
    policy = first["Content-Security-Policy"]
    assert f"style-src 'self' 'nonce-{first.text}'" in policy and first.text != second.text
    assert "default-src 'none'" in policy and "unsafe" not in policy


def test_metrics_are_for_this_computer_or_for_the_token(team, client, settings):
    team.west.get("{project}/")
    text = client.get("/metrics", HTTP_HOST="localhost").text
    assert (
        'nitka_request_seconds_count{method="GET",route="api/v1/projects/<int:project_id>/",status="200"}'
        in text
    )
    assert 'nitka_jobs{state="queued"} 0.0' in text
    assert client.get("/metrics", HTTP_HOST="localhost", REMOTE_ADDR="192.0.2.1").status_code == 401
    settings.NITKA_METRICS_TOKEN = "secret"
    answers = [client.get("/metrics", HTTP_AUTHORIZATION=f"Bearer {each}") for each in ("secret", "wrong")]
    assert [each.status_code for each in answers] == [200, 401]


def test_an_unknown_log_format_is_explained():
    with pytest.raises(NitkaError, match="NITKA_LOG_FORMAT is “xml”, but must be one of: plain, json"):
        log_settings("xml", "info")


@pytest.mark.parametrize("declared", [True, False])
async def test_an_oversized_body_is_refused_before_it_has_all_come(settings, declared):
    settings.NITKA_LARGEST_UPLOAD = 2**20
    headers = [(b"content-length", b"9000000000")] if declared else []
    scope = {"type": "http", "method": "POST", "path": "/api/v1/session/", "headers": headers}
    server = ApplicationCommunicator(BoundedBodies(ASGIHandler()), scope)
    for _ in range(0 if declared else 3):
        await server.send_input({"type": "http.request", "body": bytes(2**20), "more_body": True})
    assert (await server.receive_output(20))["status"] == 413
    assert json.loads((await server.receive_output(20))["body"])["code"] == "too_large"
