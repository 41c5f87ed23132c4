import datetime
import re

import pytest
from axes.models import AccessAttempt
from django.db.models import F

from studio.accounts import passwords
from studio.accounts.models import User
from tests.studio.team import Member, body

OLD, NEW = "the old long phrase", "the new long phrase"


@pytest.fixture
def user(db, settings):
    settings.NITKA_SENDS_EMAIL, settings.NITKA_URL = True, "https://nitka.example.test"
    return User.objects.create_user("west", "west@example.test", OLD, name="West")


def sign_in(password, username="west", address="192.0.2.1"):
    credentials = {"username": username, "password": password}
    return Member(None).ask("POST", "session/", credentials, REMOTE_ADDR=address)


def link_token(mailoutbox):
    return re.search(r"https://nitka.example.test/new-password#(\S+)", mailoutbox[-1].body)[1]


def reset(token, password=NEW):
    return Member(None).ask("POST", "password/reset/", {"token": token, "password": password})


@pytest.mark.parametrize("username", ["west", "nobody"])
def test_ten_wrong_passwords_lock_that_name_at_that_address_for_a_while(user, username):
    assert [sign_in("wrong", username).status_code for _ in range(10)] == [400] * 9 + [429]
    locked = sign_in(OLD, username)
    assert (body(locked, 429)["code"], locked["Retry-After"]) == ("throttled", "900")
    assert sign_in(OLD, address="192.0.2.2").status_code == 200
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - datetime.timedelta(minutes=16))
    assert sign_in(OLD).status_code == 200


def test_a_wrong_password_is_kept_nowhere(user):
    sign_in("nearly the old phrase")
    assert "nearly" not in str(AccessAttempt.objects.values().get())


def test_changing_it_needs_the_present_one_and_ends_other_sessions(user):
    here, elsewhere = Member(user), Member(user)

    def change(current, password):
        return here.ask("PUT", "password/", {"current": current, "password": password})

    assert list(body(change("wrong", NEW), 400)["fields"]) == ["current"]
    assert list(body(change(OLD, "12345678"), 400)["fields"]) == ["password"]
    body(change(OLD, NEW))
    assert [each.ask("GET", "accounts/").status_code for each in (here, elsewhere)] == [200, 401]
    assert [sign_in(each).status_code for each in (OLD, NEW)] == [400, 200]
    assert [change("wrong", OLD).status_code for _ in range(10)][-1] == 429


def test_a_link_works_once_and_lifts_the_lock(user, mailoutbox):
    for _ in range(10):
        sign_in("wrong")
    passwords.send_reset_links("WEST@example.test")
    passwords.send_reset_links("west")
    assert [letter.to for letter in mailoutbox] == [["west@example.test"]]
    token = link_token(mailoutbox)
    assert list(body(reset(token, "short"), 400)["fields"]) == ["password"]
    assert body(reset(token))["user"]["username"] == "west"
    assert "expired or been used" in body(reset(token, OLD), 400)["message"]
    assert sign_in(NEW).status_code == 200


def test_an_old_or_damaged_link_is_refused(user, mailoutbox, settings):
    passwords.send_reset_links("west")
    token = link_token(mailoutbox)
    damaged = [token[:-1], "x", ".", "9" * 40 + token, "².x"]
    assert [reset(each).status_code for each in damaged] == [400] * len(damaged)
    settings.PASSWORD_RESET_TIMEOUT = -1
    assert reset(token).status_code == 400


@pytest.mark.parametrize("fields", [{"is_active": False}, {"email": ""}, {"password": "!"}])
def test_some_accounts_get_no_link(user, mailoutbox, fields):
    User.objects.update(**fields)
    passwords.send_reset_links("west")
    assert mailoutbox == []


def test_without_mail_it_says_whom_to_ask(db):
    assert (
        "administrator" in body(Member(None).ask("POST", "password/link/", {"who": "west"}), 400)["message"]
    )
