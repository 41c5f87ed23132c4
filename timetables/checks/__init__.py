"""The conflict rules: `check` a timetable once, then follow its edits with `Report.after`."""

from timetables.checks.conflict import Conflict
from timetables.checks.report import Report, check
from timetables.checks.views import ConflictView, NotChecked

__all__ = ["Conflict", "ConflictView", "NotChecked", "Report", "check"]
