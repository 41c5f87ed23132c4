"""A simulation's result as the sheets of a workbook."""

from collections.abc import Callable, Iterable, Sequence

from timetables.analysis.robustness.results import (
    Estimate,
    KnockOn,
    Punctuality,
    Robustness,
    RobustnessResult,
)
from timetables.formats.tables.sheets import Cell, Page
from timetables.i18n import gettext as _

Row = list[Cell]


def pages(result: RobustnessResult, names: Sequence[str] = ()) -> list[Page]:
    """`names` are those of the versions, which are otherwise numbered."""
    labels = [*names, *map(str, range(len(names) + 1, len(result.sides) + 1))]

    def of_each(header: Row, rows: Callable[[Robustness], Iterable[Row]]) -> list[Row]:
        body = [
            [label, *row] for label, side in zip(labels, result.sides, strict=False) for row in rows(side)
        ]
        return [[_("Version"), *header], *body]

    margin, lost = _("± (95% confidence)"), _("Knock-on delay, min a day")
    figures: Row = [_("Category"), _("Trains"), _("Punctual, %"), margin, _("Mean delay, min"), margin]
    punctuality = of_each(figures, _punctuality)
    if result.difference:
        punctuality.append([_("Second less first"), _("All trains"), None, *_figures(result.difference)])
    classes: Row = [_("Delay over, min"), _("Up to, min"), _("Arrivals, %")]
    days: Row = [_("Date"), _("Journeys simulated"), _("Rules that the plan breaks"), lost]
    return [
        Page(_("Punctuality"), punctuality),
        Page(_("Delays"), of_each(classes, _histogram)),
        Page(_("Knock-on by place"), of_each([_("Place"), lost], lambda side: _knock_on(side.places))),
        Page(_("Knock-on by train"), of_each([_("Train"), lost], lambda side: _knock_on(side.culprits))),
        Page(_("Simulation"), [*of_each(days, _day), [], *_settings(result)]),
    ]


def _minutes(seconds: float | None) -> float | None:
    return None if seconds is None else round(seconds / 60, 2)


def _figures(figures: Punctuality) -> Row:
    def scaled(estimate: Estimate, by: float) -> Row:
        return [None if each is None else round(each * by, 2) for each in (estimate.value, estimate.margin)]

    return [*scaled(figures.share, 100), *scaled(figures.mean_delay, 1 / 60)]


def _punctuality(side: Robustness) -> list[Row]:
    categories: list[Row] = [[each.name, each.trains, *_figures(each)] for each in side.categories]
    return [[_("All trains"), side.trains, *_figures(side.overall)], *categories]


def _histogram(side: Robustness) -> list[Row]:
    overs = [None, *(each.up_to for each in side.histogram)]
    return [
        [_minutes(over), _minutes(each.up_to), round(100 * each.share, 2)]
        for over, each in zip(overs, side.histogram, strict=False)
    ]


def _knock_on(found: list[KnockOn]) -> list[Row]:
    return [[each.name, _minutes(each.seconds)] for each in found]


def _day(side: Robustness) -> list[Row]:
    return [
        [
            side.date.isoformat() if side.date else None,
            side.journeys,
            side.broken_rules,
            _minutes(side.knock_on),
        ]
    ]


def _settings(result: RobustnessResult) -> list[Row]:
    settings = result.settings
    return [
        [_("Simulated runs"), result.runs],
        [_("Seed"), settings.seed],
        [_("Trains that start late, %"), round(100 * settings.entry_share, 2)],
        [_("Their mean delay, min"), _minutes(settings.entry_delay)],
        [_("Mean extension of running times, %"), round(100 * settings.extension, 2)],
        [_("Punctual up to, min"), _minutes(settings.threshold)],
    ]
