"""The Russian catalogue against the messages in the code."""

from pathlib import Path
from string import Formatter

import pytest
from babel.messages import extract, pofile

from tests.builders import raw_train, timetable
from timetables.checks import check
from timetables.i18n import LOCALES, ngettext, speaking

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def catalogue():
    with (LOCALES / "ru.po").open("rb") as source:
        return [message for message in pofile.read_po(source) if message.id]


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def fields(text):
    return {name for form in forms(text) for _text, name, *_rest in Formatter().parse(form) if name}


def test_the_catalogue_has_the_codes_messages_and_no_others(catalogue):
    in_code = {
        (context, forms(message)[0])
        for package in ("timetables", "solvers", "studio")
        for _file, _line, message, _comments, context in extract.extract_from_dir(ROOT / package)
    }
    translated = {(each.context, forms(each.id)[0]) for each in catalogue if all(forms(each.string))}
    assert in_code == translated, "Run `make messages`, and translate what it adds."


def test_every_translation_fills_in_the_same_fields(catalogue):
    assert [
        each.id for each in catalogue if any(fields(f) != fields(each.id) for f in forms(each.string))
    ] == []


def test_counts_take_the_three_russian_forms():
    with speaking("ru"):
        words = [ngettext("{n} train", "{n} trains", n).format(n=n) for n in (21, 3, 11)]
    assert words == ["21 поезд", "3 поезда", "11 поездов"]


def test_one_report_is_worded_in_each_readers_language():
    report = check(timetable("A B", [raw_train("1", "A 10:00, B 10:20"), raw_train("2", "B 10:15, A 10:35")]))
    [conflict] = report.conflicts
    assert "5 min too early" in report.describe(conflict).message
    with speaking("ru"):
        assert report.describe(conflict).message == (
            "Поезд 2 отправляется на перегон B – A в 10:15 ежедневно, а навстречу идёт поезд 1, который "
            "прибудет на ст. B лишь в 10:20; отправление на 5 мин раньше допустимого."
        )
