"""The rotations as the sheets of a workbook."""

from collections.abc import Iterator, Sequence

from timetables.formats.tables.sheets import Cell, Page
from timetables.i18n import gettext as _
from timetables.rotations.survey import RotationSurvey
from timetables.times import DAY, format_clock, format_with_day


def pages(survey: RotationSurvey) -> list[Page]:
    problems = [
        *(each.message for rotation in survey.rotations for each in rotation.breaks),
        *(each.message for each in survey.uncovered),
    ]
    found = [Page(_("Fleet"), list(_fleet(survey))), Page(_("Rotations"), list(_spells(survey)))]
    if problems:
        found.append(Page(_("Problems"), [[text] for text in (_("Problems"), *problems)]))
    return found


def _fleet(survey: RotationSurvey) -> Iterator[Sequence[Cell]]:
    yield (
        _("Locomotive type"),
        _("Locomotives"),
        _("Trains"),
        _("Hours with trains"),
        _("Light runs"),
        _("Hours running light"),
        _("Utilisation, %"),
    )
    for each in (*survey.types, survey.fleet):
        yield (
            _("All types") if each is survey.fleet else each.name,
            each.locomotives,
            each.trains,
            round(each.hauling / 3600, 2),
            each.light_runs,
            round(each.light_running / 3600, 2),
            round(each.utilisation * 100, 1),
        )


def _spells(survey: RotationSurvey) -> Iterator[Sequence[Cell]]:
    yield (
        _("Rotation"),
        _("Locomotive type"),
        _("Day of the rotation"),
        _("Train"),
        _("From"),
        _("Departure"),
        _("To"),
        _("Arrival"),
    )
    for rotation in survey.rotations:
        for spell in rotation.spells:
            if spell.kind != "turnaround":
                day = spell.start // DAY
                yield (
                    rotation.name,
                    rotation.type_name,
                    day % rotation.days + 1,
                    spell.number if spell.kind == "train" else _("light engine"),
                    spell.origin,
                    format_clock(spell.start),
                    spell.destination,
                    format_with_day(spell.end - day * DAY),
                )
