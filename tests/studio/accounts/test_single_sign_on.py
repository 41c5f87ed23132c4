"""Against a real OpenID Connect provider on loopback."""

import httpx
import oidc_provider_mock
import pytest
from django.test import Client

from studio.accounts.models import User
from tests.mail import free_port

pytestmark = [pytest.mark.sqlite_is_enough, pytest.mark.filterwarnings("ignore:get_jwt_config")]

WEST = {"email": "West@example.test", "email_verified": True, "name": "West", "preferred_username": "west"}


@pytest.fixture(scope="module")
def provider():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("AUTHLIB_INSECURE_TRANSPORT", "1")
        patch.setenv("no_proxy", "*")
        with oidc_provider_mock.run_server_in_thread() as server:
            yield f"http://localhost:{server.server_port}"


@pytest.fixture(autouse=True)
def configured(db, settings, provider):
    settings.NITKA_OIDC_ISSUER = provider
    settings.NITKA_OIDC_CLIENT_ID, settings.NITKA_OIDC_CLIENT_SECRET = "nitka", "secret"


def way_back(browser, provider, subject, claims, next="/"):
    httpx.put(f"{provider}/users/{subject}", json=claims).raise_for_status()
    there = browser.get("/sso/start/", {"next": next}, HTTP_HOST="localhost").url
    assert "code_challenge_method=S256" in there
    return httpx.post(there, data={"sub": subject}).headers["Location"]


def sign_in(*who, **options):
    """Where the browser ends up, and as whom."""
    browser = Client()
    landing = browser.get(way_back(browser, *who, **options)).url
    user = browser.get("/api/v1/session/").json()["user"]
    return landing, user and user["username"]


def test_a_confirmed_address_finds_the_account_only_the_first_time(provider):
    User.objects.create_user("engineer", "west@example.test", name="West")
    assert sign_in(provider, "1", WEST | {"email_verified": False}) == ("/?sso=unknown", None)
    assert sign_in(provider, "1", WEST, next="/projects/1?mode=grid") == ("/projects/1?mode=grid", "engineer")
    assert sign_in(provider, "2", WEST) == ("/?sso=unknown", None)
    assert sign_in(provider, "1", {"email": "moved@example.test"}, next="//far.example.test") == (
        "/",
        "engineer",
    )
    User.objects.update(is_active=False)
    assert sign_in(provider, "1", WEST) == ("/?sso=unknown", None)


def test_strangers_get_an_account_only_if_admitted_and_never_anothers(provider, settings):
    User.objects.create_superuser("west", name="Administrator")
    assert sign_in(provider, "3", WEST) == ("/?sso=unknown", None)
    settings.NITKA_OIDC_ADMIT = True
    assert sign_in(provider, "3", WEST) == ("/", "west-2")
    made = User.objects.get(username="west-2")
    assert not made.is_superuser and not made.has_usable_password()


def test_another_browser_cannot_finish_it(provider):
    User.objects.create_user("engineer", "west@example.test", name="West")
    assert Client().get(way_back(Client(), provider, "1", WEST)).url == "/?sso=failed"


def test_a_provider_that_is_down_or_not_set(client, settings):
    settings.NITKA_OIDC_ISSUER = f"http://127.0.0.1:{free_port()}"
    assert client.get("/sso/start/").url == "/?sso=failed"
    settings.NITKA_OIDC_ISSUER = ""
    assert client.get("/sso/start/").status_code == 404
