"""`nitka merge`: two edited copies of one timetable file, combined."""

import argparse
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from timetables import codec, formats
from timetables.checks import ConflictView, check
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.merge import Clash, Resolution, merge_timetables
from timetables.timetable import Timetable

_MOST_VALUES = 6


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("base", type=Path, metavar="BASE", help=_("the timetable that both copies began as"))
    parser.add_argument("ours", type=Path, metavar="OURS", help=_("one edited copy"))
    parser.add_argument("theirs", type=Path, metavar="THEIRS", help=_("the other edited copy"))
    parser.add_argument("--out", type=Path, required=True, help=_("where to write the merged timetable"))
    parser.add_argument("--json", action="store_true", help=_("print the result as JSON"))
    for side, summary in [
        ("ours", _("resolve the clash with this id as OURS has it; may be repeated")),
        ("theirs", _("resolve the clash with this id as THEIRS has it; may be repeated")),
    ]:
        parser.add_argument(f"--take-{side}", action="append", default=[], metavar="ID", help=summary)


def run(arguments: argparse.Namespace) -> int:
    if both := sorted({*arguments.take_ours} & {*arguments.take_theirs}):
        raise NitkaError(_("Take only one side for the clash {id}.").format(id=both[0]))
    resolutions: dict[str, Resolution] = dict.fromkeys(arguments.take_ours, "ours")
    resolutions.update(dict.fromkeys(arguments.take_theirs, "theirs"))
    base, ours, theirs = map(_load, (arguments.base, arguments.ours, arguments.theirs))
    merged = merge_timetables(base, ours, theirs, resolutions)
    conflicts = []
    if not merged.clashes:
        conflicts = _new_conflicts(merged.timetable, ours, theirs)
        formats.save(merged.timetable, arguments.out)
    if arguments.json:
        # As bytes, since JSON is UTF-8 whatever the terminal's encoding.
        sys.stdout.buffer.write(codec.encode({"clashes": merged.clashes, "new_conflicts": conflicts}) + b"\n")
    else:
        lines = _clash_lines(merged.clashes) if merged.clashes else _conflict_lines(conflicts, arguments.out)
        encoding = sys.stdout.encoding or "utf-8"
        print("\n".join(lines).encode(encoding, "backslashreplace").decode(encoding))
    return int(bool(merged.clashes))


def _load(path: Path) -> Timetable:
    imported = formats.load(path)
    for remark in imported.remarks:
        print(f"{path.name}: {remark.message}", file=sys.stderr)
    return imported.timetable


def _new_conflicts(merged: Timetable, ours: Timetable, theirs: Timetable) -> list[ConflictView]:
    report = check(merged)
    sides = (report.after(side, merged.changes_to(side)) for side in (ours, theirs))
    return [report.describe(each) for each in report.new_since(*sides)]


def _clash_lines(clashes: Sequence[Clash]) -> Iterator[str]:
    for clash in clashes:
        yield clash.message
        for value in clash.values[:_MOST_VALUES]:
            yield "  " + _("{what}: BASE {base}, OURS {ours}, THEIRS {theirs}").format(
                what=value.what, base=value.base, ours=value.ours, theirs=value.theirs
            )
        if len(clash.values) > _MOST_VALUES:
            yield "  …"
        yield f"  --take-ours {clash.id}    {clash.if_ours}"
        yield f"  --take-theirs {clash.id}  {clash.if_theirs}"
    yield ngettext(
        "{n} clash; nothing was written.", "{n} clashes; nothing was written.", len(clashes)
    ).format(n=len(clashes))


def _conflict_lines(conflicts: Sequence[ConflictView], out: Path) -> Iterator[str]:
    severities = {"error": _("error"), "warning": _("warning")}
    for conflict in conflicts:
        yield f"{severities[conflict.severity]} [{conflict.rule}] {conflict.message}"
    if conflicts:
        yield ngettext(
            "Merged into {path}, with {n} conflict that neither copy had.",
            "Merged into {path}, with {n} conflicts that neither copy had.",
            len(conflicts),
        ).format(path=out, n=len(conflicts))
    else:
        yield _("Merged into {path}, with no new conflicts.").format(path=out)
