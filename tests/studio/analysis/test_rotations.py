import io

import openpyxl

from tests.edits import change
from tests.studio.team import body
from tests.timetables.rotations.shuttle import DIESEL, rotation

ROTATIONS = "{branch}/analysis/rotations/"


def test_an_edit_breaks_a_committed_rotation_and_is_not_refused(team):
    lead = team.lead
    assert lead.get(ROTATIONS)["rotations"] == lead.get(ROTATIONS)["uncovered"] == []
    body(lead.edit(change(None, DIESEL, "locomotive_types"), change(None, rotation(), "rotations")))
    lead.commit()
    sound = lead.copy["head"]
    assert lead.committed("r", "rotations") == rotation()
    assert lead.get(ROTATIONS + "broken/") == []

    body(lead.edit(change(lead.sees("2"), None)))
    lead.commit()
    [found] = lead.get(ROTATIONS + "broken/")
    assert found["message"] == "Rotation R, day 1: train 2 has been deleted."
    assert lead.get(ROTATIONS, commit=sound)["fleet"]["trains"] == 2

    book = openpyxl.load_workbook(io.BytesIO(lead.ask("GET", ROTATIONS + "workbook/").content))
    assert list(book["Rotations"].values)[1:] == [("R", "Diesel", 1, "1", "A", "10:00", "D", "11:20")]
    assert book["Problems"]["A2"].value == found["message"]
