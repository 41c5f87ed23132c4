"""One whole working day, from an empty studio to another system."""

import os

import pytest

from tests.browser.day import building, releasing
from tests.browser.day.office import Office
from tests.servers import NITKA, Server


@pytest.mark.slow
@pytest.mark.parametrize("language", ["en", "ru"])
def test_a_working_day(language, new_screen, tmp_path, services):
    with Server(tmp_path / "data", services, command=os.environ.get("NITKA_COMMAND", NITKA)) as server:
        office = Office(new_screen, server, language)
        building.start_a_project(office)
        building.build_the_line(office)
        building.form_the_team(office)
        building.meet_at_the_boundary(office)
        building.resolve_a_clash(office)
        building.lay_the_freight(office)
        releasing.analyse_and_print(office)
        releasing.get_it_approved(office)
        releasing.release_a_variant(office)
        releasing.correct_the_normative_timetable(office)
        releasing.read_it_downstream(office, tmp_path)
    assert "Traceback" not in server.log.read_text()
