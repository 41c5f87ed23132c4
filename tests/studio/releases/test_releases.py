import io

import pytest
from pypdf import PdfReader

from studio.releases import services
from studio.releases.models import Release, ReleaseEvent
from tests.studio.approving import Reader, Submission, late_variant, release, withdraw
from tests.studio.team import body


def states(team):
    return {
        each["release"]["number"]: each["release"]["state"]
        for each in team.viewer.get("{project}/releases/")["releases"]
    }


def correct(team, minutes=2):
    team.lead.shift("1", minutes)
    team.lead.commit()


def test_a_release_is_superseded_or_withdrawn_and_the_one_before_comes_back(team):
    reader = Reader(team)
    release(team)
    correct(team)
    release(team, first="2027-03-08")
    assert states(team) == {1: "partly_superseded", 2: "in_force"}
    assert (reader.leaves("2027-03-07"), reader.leaves("2027-03-08")) == ("10:00", "10:02")
    body(withdraw(team, 2))
    body(withdraw(team, 2), 409)
    assert (states(team), reader.leaves("2027-03-08")) == ({1: "in_force", 2: "withdrawn"}, "10:00")
    assert release(team) == 3
    assert states(team)[1] == "superseded"


def test_later_variants_are_planned_around_a_released_one_until_it_is_withdrawn(team):
    release(team)
    variant = late_variant(team)
    release(team, variant)
    later = team.lead.variant("Later", "2027-03-05")
    assert later.sees(f"1@{variant.branch}")
    daily = variant.variant("Friday", "2027-03-05", kind="daily")
    daily.replace(f"1@{variant.branch}", "2027-03-05", 3)
    daily.commit()
    release(team, daily)
    assert Reader(team).leaves("2027-03-05") == "10:08"
    assert "Release 3" in body(withdraw(team, 2), 400)["message"]
    body(withdraw(team, 3))
    body(withdraw(team, 2))
    assert [each["released"] for each in team.lead.get("{project}/variants/")] == [None] * 3


def test_a_release_cannot_be_edited(team):
    release(team)
    made = Release.objects.get()
    for attempt in (
        made.save,
        made.delete,
        Release.objects.all().delete,
        lambda: ReleaseEvent.objects.update(number=2),
    ):
        with pytest.raises(TypeError):
            attempt()


def test_a_failure_at_the_last_moment_leaves_nothing(team):
    def fail(**_signal):
        raise OSError("The disk is full.")

    submission = Submission(team).signed()
    services.event_added.connect(fail)
    try:
        with pytest.raises(OSError, match="disk"):
            submission.approve()
    finally:
        services.event_added.disconnect(fail)
    assert (submission.state, states(team), submission.signatures["Directorate"]) == ("open", {}, "due")
    assert submission.release() == 1


def test_the_approval_sheet_has_the_whole_record(team):
    team.lead.shift("2", -235)
    team.lead.commit()
    submission = Submission(team, message="Весенний график")
    body(submission.sign(team.west, comment="Seen"))
    body(submission.sign(team.east))
    body(submission.approve(waiver="Piloted. " * 200 + "The end."))
    body(withdraw(team, 1))
    pdf = team.viewer.ask("GET", "{project}/releases/1/sheet/").content
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split())
    for expected in (
        "release 1",
        "Весенний график",
        "District: West West,",
        "Seen",
        "The end.",
        "WITHDRAWN",
        "train-km",
    ):
        assert expected in text
