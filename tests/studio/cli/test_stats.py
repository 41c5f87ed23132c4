import json

import pytest

from studio.cli.main import main
from tests.builders import DATA

SMALL = str(DATA / "lines/small.possessions.json")


def test_json_has_the_fixed_form(capsys):
    assert main(["stats", SMALL, "--json"]) == 0
    freight = json.loads(capsys.readouterr().out)["categories"]["freight"]
    assert (freight["trains"], round(freight["train_km"] / freight["trains"])) == (24, 150)
    assert freight["sectional_speed"] == pytest.approx(freight["train_km"] / freight["train_hours"])
    assert freight["technical_speed"] > freight["sectional_speed"]


def test_the_table_is_for_people_and_bad_input_is_refused(capsys):
    assert main(["stats", SMALL]) == 0
    assert "Sectional speed, km/h" in capsys.readouterr().out
    assert main(["stats", SMALL, "--line", "Nowhere"]) == 2
    assert "Nowhere" in capsys.readouterr().err
