import socket

import pytest

from studio.accounts.models import User
from studio.mail_settings import mail_settings
from studio.notifications import mailing
from studio.notifications.models import Notification
from tests.mail import letters_to
from tests.studio.approving import Submission
from tests.studio.team import body
from timetables.errors import NitkaError


def messages(member):
    return [each["message"] for each in member.get("notifications/")["latest"]]


def test_people_hear_of_their_turn_and_of_what_they_took_part_in(team):
    submission = Submission(team)
    assert (messages(team.west), messages(team.directorate), messages(team.lead)) == (
        ["Your turn. Submitted “main” for approval: Please"],
        [],
        [],
    )
    submission.signed()
    assert messages(team.directorate) == ["Your turn. Signed off “main”"]
    submission.release()
    assert messages(team.viewer) == ["Approved “main” as release 1"]
    found = team.lead.get("notifications/")
    assert found["unread"] == 2
    elsewhere = {"up_to": found["latest"][0]["id"], "path": "/elsewhere"}
    assert body(team.lead.ask("PUT", "notifications/", elsewhere))["unread"] == found["unread"]
    assert body(team.lead.ask("PUT", "notifications/", {"up_to": found["latest"][1]["id"]}))["unread"] == 1


def test_nothing_is_left_of_a_project_that_one_has_left(team):
    Submission(team)
    body(team.lead.ask("DELETE", f"{{project}}/members/{team.west.user.pk}/"))
    assert team.west.get("notifications/") == {"unread": 0, "latest": []}


def test_no_email_is_due_unless_it_is_set_up(team):
    User.objects.update(email="someone@example.test")
    Submission(team)
    assert Notification.due() == []


def test_email_leaves_in_the_readers_language_once_the_server_is_there(team, settings):
    with socket.socket() as holder:
        holder.bind(("127.0.0.1", 0))
        port = holder.getsockname()[1]
        for name, value in mail_settings(f"smtp://127.0.0.1:{port}").items():
            setattr(settings, name, value)
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.NITKA_SENDS_EMAIL, settings.NITKA_URL = True, "https://nitka.example.test"
        body(
            team.administrator.ask("PATCH", f"accounts/{team.west.user.pk}/", {"email": "west@example.test"})
        )
        team.west.ask("GET", "session/", HTTP_ACCEPT_LANGUAGE="ru")
        submission = Submission(team, message="Line one\nBcc: other@example.test")
        [id] = Notification.due()
        mailing.send(id)
    waiting = Notification.objects.get(pk=id)
    assert waiting.failures == 1 and waiting.due_at

    with letters_to(port) as received:
        Notification.objects.filter(pk=id).update(due_at=waiting.entry.created_at)
        mailing.send(id)
        mailing.send(id)
    [letter] = received
    assert (letter["To"], letter["Bcc"]) == ("west@example.test", None) and "Ваша очередь" in letter[
        "Subject"
    ]
    assert (
        f"https://nitka.example.test/projects/{team.project.pk}/reviews/{submission.id}"
        in letter.get_content()
    )


@pytest.mark.parametrize(
    "url", ["mail.example.test", "imap://mail.example.test:1", "smtp://", "smtp://host:port"]
)
def test_a_wrong_address_is_explained(url):
    with pytest.raises(NitkaError, match="NITKA_EMAIL_URL must look like"):
        mail_settings(url)
