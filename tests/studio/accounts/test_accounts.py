import pytest
from rest_framework.test import APIClient

from studio.accounts.models import User
from tests.studio.team import account, body

pytestmark = pytest.mark.django_db

ADMINISTRATOR = {"username": "admin", "name": "Administrator", "password": "a long enough phrase"}


@pytest.fixture
def visitor():
    return APIClient(HTTP_HOST="localhost:8000")


def test_the_first_visitor_creates_the_administrator_and_nobody_after(visitor):
    assert body(visitor.get("/api/v1/session/"))["needs_administrator"]
    session = body(visitor.post("/api/v1/setup/", ADMINISTRATOR))
    assert session["user"]["is_administrator"] and not session["needs_administrator"]
    body(visitor.post("/api/v1/setup/", ADMINISTRATOR | {"username": "second"}), 403)


@pytest.mark.parametrize("way", [{"REMOTE_ADDR": "192.0.2.7"}, {"HTTP_X_FORWARDED_FOR": "192.0.2.7"}])
def test_setup_and_demo_accounts_are_closed_from_afar(visitor, settings, way):
    settings.NITKA_DEMO = True
    account("demo-lead", is_demo=True)
    assert (
        "on the server itself" in body(visitor.post("/api/v1/setup/", ADMINISTRATOR, **way), 403)["message"]
    )
    body(visitor.post("/api/v1/session/", {"username": "demo-lead"}, **way), 400)


def test_a_weak_password_is_refused_with_its_reason(visitor):
    error = body(visitor.post("/api/v1/setup/", ADMINISTRATOR | {"password": "1234"}), 400)
    assert "too short" in error["fields"]["password"]
    assert not User.objects.exists()


def test_signing_in_and_out(visitor):
    account("lead", password="a long enough phrase")
    body(visitor.post("/api/v1/session/", {"username": "lead", "password": "wrong"}), 400)
    body(visitor.post("/api/v1/session/", {"username": "lead", "password": "a long enough phrase"}))
    assert body(visitor.get("/api/v1/projects/")) == []
    assert body(visitor.delete("/api/v1/session/"))["user"] is None
    body(visitor.get("/api/v1/projects/"), 401)


def test_only_demo_accounts_open_without_a_password_and_only_with_the_flag(visitor, settings):
    account("demo-lead", is_demo=True)
    account("real")
    body(visitor.post("/api/v1/session/", {"username": "demo-lead"}), 400)
    settings.NITKA_DEMO = True
    body(visitor.post("/api/v1/session/", {"username": "real"}), 400)
    assert body(visitor.post("/api/v1/session/", {"username": "demo-lead"}))["user"]["is_demo"]


def test_signing_in_needs_the_csrf_token():
    account("lead", password="a long enough phrase")
    strict = APIClient(enforce_csrf_checks=True)
    credentials = {"username": "lead", "password": "a long enough phrase"}
    body(strict.post("/api/v1/session/", credentials), 403)
    token = strict.get("/api/v1/session/").cookies["nitka_csrf"].value
    assert body(strict.post("/api/v1/session/", credentials, HTTP_X_CSRFTOKEN=token))["user"]


def test_an_administrator_adds_and_closes_accounts_but_not_their_own(team):
    added = team.administrator.post("accounts/", username="new", name="New", password="a long enough phrase")
    assert "password" not in added
    body(team.administrator.ask("PATCH", f"accounts/{team.west.user.pk}/", {"is_active": False}))
    body(team.west.ask("GET", "projects/"), 401)
    own = f"accounts/{team.administrator.user.pk}/"
    body(team.administrator.ask("PATCH", own, {"is_administrator": False}), 400)
