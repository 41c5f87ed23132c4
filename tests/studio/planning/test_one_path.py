"""Finding one path in the working copy, with no job."""

from tests.builders import raw_train
from tests.edits import change
from tests.solvers.planning import request
from tests.studio.team import body

PATH = "{branch}/working-copy/path/"


def test_a_path_is_found_and_nothing_stored_until_it_is_sent_as_an_edit(team):
    found = team.lead.post(PATH, request=request("new", "A D", "07:00-08:00"))
    assert (found["unmet"], found["train"]["calls"][0]["departure"]) == (None, "07:00")
    assert team.lead.copy["changes"] == []
    body(team.lead.edit(change(None, found["train"])))
    assert team.lead.sees("new") == found["train"]


def test_my_uncommitted_train_is_in_the_way(team):
    body(team.lead.edit(change(None, raw_train("slow", "B 04:00, A 07:00"))))
    found = team.lead.post(PATH, request=request("new", "A D", "06:00-06:30"))
    assert (found["train"], found["unmet"]["trains"], found["unmet"]["nearest"]) == (None, ["slow"], "07:00")


def test_a_bad_request_is_refused_with_its_cause(team):
    for wish, cause in [
        (request("new", "A X", "07:00"), "there is no station “X”"),
        (request("new", "A D", "08:00-07:00"), "is before its earliest"),
        (request("1", "A D", "07:00"), "Train 1 already meets"),
    ]:
        assert cause in body(team.lead.ask("POST", PATH, {"request": wish}), 400)["message"]
