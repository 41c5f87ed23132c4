import pytest

from studio.cli.main import main
from tests.studio.team import body

RUSSIAN = {"HTTP_ACCEPT_LANGUAGE": "de, ru;q=0.8"}


def test_the_browsers_language_is_spoken_until_another_is_chosen(team):
    def refusal():
        return body(team.viewer.ask("POST", "{copy}/commits/", {}, **RUSSIAN), 403)["message"]

    assert refusal().startswith("Ваша роль")
    team.viewer.client.cookies["nitka_language"] = "en"
    assert refusal().startswith("Your role")


def test_the_frameworks_own_messages_follow(team):
    answer = body(team.lead.ask("POST", "{copy}/commits/", {}, **RUSSIAN), 400)
    assert answer["fields"] == {"message": "Обязательное поле."}


@pytest.mark.parametrize(
    ("system", "flags", "start"),
    [("ru_RU.UTF-8", [], "Не удаётся"), ("C", ["--language", "ru"], "Не удаётся"), ("pl_PL", [], "Cannot")],
)
def test_a_command_speaks_the_systems_language_or_the_one_asked_for(
    monkeypatch, capsys, system, flags, start
):
    monkeypatch.setenv("LC_ALL", system)
    assert main(["check", "missing.json", *flags]) == 2
    assert capsys.readouterr().err.startswith(f"nitka: {start}")
