"""The approval sheet: a release's record, to print and file."""

import datetime
from collections.abc import Iterator
from dataclasses import replace
from textwrap import wrap
from zoneinfo import ZoneInfo

from msgspec import structs

from studio.releases.assessment import IndicatorRow
from studio.releases.models import Release
from studio.releases.records import ApprovalRecord, RecordedSignature
from studio.releases.register import Register
from studio.versions.snapshots import at_commit
from timetables import codec
from timetables.i18n import gettext as _
from timetables.sheets import Imprint, Printout, SheetOrder, render
from timetables.sheets.printout import Heading
from timetables.sheets.tables.table import Column, Row, table_pages
from timetables.sheets.words import format_date

# Of a table's cell, which cuts off what is longer.
_MOST_CHARACTERS = 600

_Entry = tuple[str, str]


def approval_sheet(register: Register, release: Release) -> bytes:
    record = codec.from_builtins(release.record, ApprovalRecord)
    header = at_commit(register.project, release.commit).timetable.header
    zone = ZoneInfo(header.timezone)
    parts = {
        _("Release"): _facts(register, release, record, zone),
        _("Signatures"): [_signature(each, zone) for each in record.signatures],
        _("Checks"): _checks(record),
        _("An average day"): map(_indicators, record.indicators),
    }
    rows = []
    for title, entries in parts.items():
        rows.append(Row([title, ""], "", "SemiBold", shaded=True))
        for label, text in entries:
            pieces = [piece for line in text.splitlines() for piece in wrap(line, _MOST_CHARACTERS)] or [""]
            rows += [Row([label if index == 0 else "", piece], "") for index, piece in enumerate(pieces)]
    order = SheetOrder(kind="trains")
    subject = _("Approval sheet: release {number}").format(number=release.number)
    heading = Heading(subject, f"{format_date(release.first)} – {format_date(release.last)}")
    columns = [Column(_("Item"), stressed=True), Column(_("Record"), prose=True)]
    pages = [replace(page, covers=[]) for page in table_pages(order, heading, [], columns, rows)]
    imprint = Imprint([release.name, release.commit[:7]], datetime.date.today())
    named = structs.replace(header, name=register.project.name)
    return render(Printout(named, imprint, order.size, pages), "pdf")


def _moment(moment: datetime.datetime, zone: ZoneInfo) -> str:
    moment = moment.astimezone(zone)
    return f"{format_date(moment.date())} {moment:%H:%M}"


def _facts(register: Register, release: Release, record: ApprovalRecord, zone: ZoneInfo) -> Iterator[_Entry]:
    kinds = {"normative": _("normative"), "variant": _("variant"), "daily": _("daily")}
    if withdrawal := register.withdrawals.get(release.number):
        yield (
            _("WITHDRAWN"),
            f"{withdrawal.user.name}, {_moment(withdrawal.created_at, zone)}\n{withdrawal.reason}",
        )
    yield _("Project"), register.project.name
    yield _("Timetable"), f"{release.name} ({kinds[release.kind]})"
    days = ", ".join(map(format_date, release.days))
    yield _("Takes effect"), days or f"{format_date(release.first)} – {format_date(release.last)}"
    yield _("Commit"), release.commit
    yield _("Purpose"), release.message
    if record.compared_with is not None:
        yield (
            _("Changes since release {number}").format(number=record.compared_with),
            str(record.difference_count),
        )


def _signature(signature: RecordedSignature, zone: ZoneInfo) -> _Entry:
    labels = {
        "submitted": _("Submitted"),
        "districts": _("District: {name}").format(name=signature.district or _("the whole network")),
        "lead": _("Lead"),
        "directorate": _("Directorate"),
    }
    if signature.at is None:
        return labels[signature.step], _("Not signed: there was nobody to sign.")
    return labels[signature.step], f"{signature.by}, {_moment(signature.at, zone)}\n{signature.comment}"


def _checks(record: ApprovalRecord) -> Iterator[_Entry]:
    yield _("Errors"), "\n".join([str(record.error_count), *record.errors])
    if record.waiver:
        yield _("Waived because"), record.waiver
    yield _("Warnings acknowledged"), str(record.warning_count)
    yield _("Unchecked rules acknowledged"), "\n".join(record.unchecked) or "0"
    if record.stale:
        yield _("Stale variants acknowledged"), "\n".join(record.stale)


def _indicators(row: IndicatorRow) -> _Entry:
    def figure(name: str, decimals: int) -> str:
        values = [getattr(side, name) or 0 for side in (row.before, row.after) if side]
        return " → ".join(dict.fromkeys(f"{value:.{decimals}f}" for value in values))

    text = _("{trains} trains; {km} train-km; {hours} train-hours; sectional speed {speed} km/h").format(
        trains=figure("trains", 1),
        km=figure("train_km", 0),
        hours=figure("train_hours", 1),
        speed=figure("sectional_speed", 2),
    )
    return row.category or _("All trains"), text
