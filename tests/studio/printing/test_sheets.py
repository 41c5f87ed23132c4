"""Sheets of a working copy and of a past commit."""

import io

import pytest
from pypdf import PdfReader

from tests.studio.team import body

TRAIN = {"kind": "trains", "trains": ["1"]}


def pdf_text(member, **fields):
    answer = member.ask("POST", "{branch}/sheet/", {"format": "pdf", "order": TRAIN, **fields})
    assert answer["Content-Type"] == "application/pdf"
    assert answer["Content-Disposition"] == (
        "attachment; filename*=utf-8''Test%20line%20%E2%80%93%20Working%20timetable%20train%201.pdf"
    )
    return PdfReader(io.BytesIO(answer.content)).pages[0].extract_text()


def test_the_title_block_tells_a_working_copy_from_a_commit(team):
    head = team.lead.copy["head"]
    team.lead.shift("1", 7)
    mine, past, theirs = pdf_text(team.lead), pdf_text(team.lead, commit=head), pdf_text(team.viewer)
    assert "10:07" in mine and f"Commit {head[:7]} with uncommitted changes" in mine
    assert past == theirs
    assert "10:00" in past and f"Commit {head[:7]}" in past and "uncommitted" not in past
    assert f"Branch {team.project.trunk.name}" in past


def test_the_preview_counts_the_pages_and_draws_the_first(team):
    preview = team.viewer.post("{branch}/sheet-preview/", order={"hours_per_page": 6})
    assert preview["pages"] == 4
    assert "Page 1 of 4" in preview["first_page"] and "Page 2" not in preview["first_page"]


@pytest.mark.parametrize(
    ("request_body", "status", "message"),
    [
        ({"order": {"paper": "A9"}}, 400, "paper"),
        ({"order": {"hours": 10**9}}, 400, "from 1 to 48"),
        ({"order": {"kind": "station"}}, 400, "Choose a station"),
        ({"order": {"line": "gone"}}, 400, "no line “gone”"),
        ({"order": {}, "commit": "0" * 40}, 404, "no commit"),
    ],
)
def test_a_bad_order_is_explained(team, request_body, status, message):
    assert message in body(team.lead.ask("POST", "{branch}/sheet-preview/", request_body), status)["message"]
