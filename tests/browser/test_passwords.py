"""A forgotten password, with a real worker and a real mail server."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.test_access import serious_violations
from tests.mail import free_port, letters_to
from tests.servers import Client, Server, wait_for


@pytest.mark.slow
def test_a_password_is_reset_by_mail_and_then_changed(visit, tmp_path, services):
    mail, port = free_port(), free_port()
    env = services | {"NITKA_EMAIL_URL": f"smtp://127.0.0.1:{mail}", "NITKA_URL": f"http://127.0.0.1:{port}"}
    server = Server(tmp_path / "data", env)
    server.port = port
    with letters_to(mail) as letters, server, Client(server) as client:
        account = {"username": "admin", "name": "Administrator", "email": "admin@example.test"}
        client.ask("POST", "setup/", password="a forgotten phrase", **account)
        screen = visit(server)
        screen.page.get_by_role("link", name="Forgot your password?").click()
        screen.field("User name or e-mail").fill("admin")
        screen.button("Send me a link").click()
        expect(screen.page.get_by_text("a link is on its way")).to_be_visible()

        [letter] = wait_for(lambda: letters, "the letter")
        screen.page.goto(re.search(r"http\S+", letter.get_content())[0])
        screen.field("New password").fill("a second long phrase")
        assert serious_violations(screen) == []
        screen.button("Set it and sign in").click()

        screen.menu("Account of Administrator", "Change password")
        screen.field("Present password").fill("a second long phrase")
        screen.field("New password").fill("a third long phrase")
        screen.button("Change password", screen.dialog).click()
        expect(screen.page.get_by_text("Your password is changed.")).to_be_visible()
        assert client.ask("GET", "session/")["user"] is None
        assert client.ask("POST", "session/", username="admin", password="a third long phrase")["user"]
