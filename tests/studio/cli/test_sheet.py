"""`nitka sheet` writes one whole PDF or SVG file, or nothing."""

import json
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from studio.cli.main import main
from tests.builders import raw_document, raw_train
from tests.timetables.sheets.paper import MARCH

TRAINS = [raw_train("t1", "A 10:00, B 10:20-10:22, C 10:40", number="2041")]
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def sheet(tmp_path):
    def sheet(document, out, *flags):
        (tmp_path / "line.json").write_text(json.dumps(document))
        return main(["sheet", str(tmp_path / "line.json"), "--out", str(tmp_path / out), *flags])

    return sheet


def text_of(path):
    if path.suffix == ".svg":
        return "\n".join(each.text or "" for each in ElementTree.parse(path).iter(f"{SVG}text"))
    return "\n".join(page.extract_text() for page in PdfReader(path).pages)


def test_the_pdf_is_vector_with_searchable_text(sheet, tmp_path):
    assert sheet(raw_document(trains=TRAINS), "x.PDF", "--paper", "a0", "--orientation", "portrait") == 0
    [page] = PdfReader(tmp_path / "x.PDF").pages
    assert [round(side / 72 * 25.4) for side in page.mediabox[2:]] == [841, 1189]
    assert len(page.images) == 0
    assert all(words in page.extract_text() for words in ("2041", "Main line", "File line.json"))


def test_an_svg_holds_every_page_side_by_side(sheet, tmp_path):
    flags = "--hours-per-page", "8", "--stations-per-page", "2", "--paper", "A4"
    assert sheet(raw_document(trains=TRAINS), "x.svg", *flags) == 0
    root = ElementTree.parse(tmp_path / "x.svg").getroot()
    assert (root.get("width"), root.get("height"), len(root.findall(f"{SVG}g"))) == ("891mm", "420mm", 6)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["line.json", "x.svg"]


@pytest.mark.parametrize("out", ["x.pdf", "x.svg"])
@pytest.mark.parametrize("flags", [(), ("--all-trains",), ("--station", "A")])
def test_names_stay_text_in_any_script(sheet, tmp_path, out, flags):
    names = {"A": "Łódź Ёлки", "B": "徐州", "C": "<b>&(\x00\x1b\\"}
    overrides = {id: {"name": name} for id, name in names.items()}
    assert sheet(raw_document(trains=TRAINS, overrides=overrides, name="</title>\x07"), out, *flags) == 0
    text = text_of(tmp_path / out)
    assert "Łódź Ёлки" in text and "<b>&(" in text and "\x00" not in text
    assert "徐州" in text or "--station" in flags


@pytest.mark.parametrize("out", ["x.pdf", "x.svg"])
@pytest.mark.parametrize(
    "document",
    [
        {"format": "nitka/1", "name": "Test line", "timezone": "UTC"},
        raw_document("A", lines=[]),
        raw_document(trains=TRAINS, lines=[], section={"length": None, "tracks": None}),
        raw_document(trains=[raw_train("1", "A -30:00, B -30:00, C 110:05")], section={"length": 0}),
        raw_document(trains=TRAINS, station={"name": "Long " * 400}, period=MARCH),
    ],
)
def test_any_valid_document_needs_no_flag(sheet, tmp_path, document, out):
    assert sheet(document, out) == 0
    assert "Test line" in text_of(tmp_path / out)


def test_things_are_found_by_their_names(sheet, tmp_path):
    document = raw_document(trains=TRAINS, overrides={"B": {"name": "Middle"}})
    assert sheet(document, "a.pdf", "--train", "2041") == 0
    assert "Working timetable: train 2041" in text_of(tmp_path / "a.pdf")
    assert sheet(document, "b.pdf", "--station", "middle", "--category", "Freight") == 0
    assert "10:22" in text_of(tmp_path / "b.pdf")


@pytest.mark.parametrize(
    ("out", "flags", "message"),
    [
        ("x.png", "", "a .pdf or an .svg"),
        ("nowhere/x.pdf", "", "Cannot write"),
        ("x.pdf", "--line Branch", "no line “Branch”"),
        ("x.pdf", "--train 9", "no train “9”"),
        ("x.pdf", "--category Mail", "no category “Mail”"),
        ("x.pdf", "--station Twin", "ids: A, B, C"),
        ("x.pdf", "--date 2028-01-01", "outside the timetable's period"),
        ("x.pdf", "--start-hour 24", "from 0 to 23"),
        ("x.pdf", "--hours-per-page 0", "from 1 to 48"),
        ("x.pdf", "--stations-per-page 1", "at least 2"),
        ("x.pdf", "--passenger-stops", "needs --station"),
    ],
)
def test_bad_input_leaves_no_file(sheet, tmp_path, capsys, out, flags, message):
    assert (
        sheet(raw_document(trains=TRAINS, period=MARCH, station={"name": "Twin"}), out, *flags.split()) == 2
    )
    assert message in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["line.json"]


def test_it_needs_no_django(tmp_path):
    code = "import sys; from studio.cli.main import main; sys.exit(main() or 'django' in sys.modules)"
    arguments = "sheet", "tests/data/lines/small.json", "--out", tmp_path / "x.pdf"
    subprocess.run([sys.executable, "-c", code, *arguments], check=True, cwd=Path(__file__).parents[3])


def test_a_real_feed_is_printed_directly(samples, tmp_path):
    assert main(["sheet", str(samples / "gtfs/wkd-2023.zip"), "--out", str(tmp_path / "x.svg")]) == 0
    assert "Podkowa Leśna Główna" in text_of(tmp_path / "x.svg")
