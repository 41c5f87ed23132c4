"""`nitka check`: the conflicts of a timetable file."""

import argparse
import gc
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import msgspec

from timetables import formats
from timetables.checks import Report, check
from timetables.i18n import gettext as _
from timetables.i18n import ngettext

_MOST_NAMED = 5


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help=_("the timetable to check"))
    parser.add_argument("--json", action="store_true", help=_("print the result as JSON"))


def run(arguments: argparse.Namespace) -> int:
    # Millions of objects are made and none in a cycle, so collecting would only cost time.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return _check(arguments.file, as_json=arguments.json)
    finally:
        if collecting:
            gc.enable()


def _check(path: Path, *, as_json: bool) -> int:
    timetable, remarks, _survey = formats.load(path)
    for remark in remarks:
        print(remark.message, file=sys.stderr)
    report = check(timetable)
    if as_json:
        conflicts = [report.describe(conflict) for conflict in report.conflicts]
        # As bytes, since JSON is UTF-8 whatever the terminal's encoding.
        sys.stdout.buffer.write(
            msgspec.json.encode({"conflicts": conflicts, "not_checked": report.not_checked()})
        )
        sys.stdout.buffer.write(b"\n")
    else:
        encoding = sys.stdout.encoding or "utf-8"
        print("\n".join(_lines(report)).encode(encoding, "backslashreplace").decode(encoding))
    return int(any(conflict.severity == "error" for conflict in report.conflicts))


def _lines(report: Report) -> Iterator[str]:
    severities = {"error": _("error"), "warning": _("warning")}
    for conflict in report.conflicts:
        yield f"{severities[conflict.severity]} [{conflict.rule}] {report.describe(conflict).message}"
    yield from _not_checked(report)
    errors = sum(conflict.severity == "error" for conflict in report.conflicts)
    warnings = len(report.conflicts) - errors
    if report.conflicts:
        yield _("{errors}, {warnings}.").format(
            errors=ngettext("{n} error", "{n} errors", errors).format(n=errors),
            warnings=ngettext("{n} warning", "{n} warnings", warnings).format(n=warnings),
        )
    else:
        yield _("No conflicts found.")


def _not_checked(report: Report) -> Iterator[str]:
    """One line for the sections and one for the stations."""
    timetable = report.timetable
    rules: dict[str, dict[str, None]] = defaultdict(dict)
    places: dict[str, dict[str, None]] = defaultdict(dict)
    for item in report.not_checked():
        rules[item.place_kind][item.rule] = places[item.place_kind][item.place] = None
    for kind, ids in places.items():
        shown = list(ids)[:_MOST_NAMED]
        if kind == "section":
            names = [timetable.network.section_name(timetable.sections[id]) for id in shown]
            message = ngettext(
                "Not checked on {n} section with unknown tracks ({names}): {rules}.",
                "Not checked on {n} sections with unknown tracks ({names}): {rules}.",
                len(ids),
            )
        else:
            names = [timetable.stations[id].name for id in shown]
            message = ngettext(
                "Not checked at {n} station with unknown tracks ({names}): {rules}.",
                "Not checked at {n} stations with unknown tracks ({names}): {rules}.",
                len(ids),
            )
        more = ["…"] if len(ids) > len(shown) else []
        yield message.format(n=len(ids), names=", ".join(names + more), rules=", ".join(rules[kind]))
