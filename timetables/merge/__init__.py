"""Three-way merging of timetables. docs/merge-rules.md gives the rules."""

from timetables.merge.clashes import Clash, ClashKind, ClashValue, EditClash, Resolution
from timetables.merge.commits import merge_commits, revert_commit
from timetables.merge.merging import Merged, apply_edit, merge, merge_timetables

__all__ = [
    "Clash",
    "ClashKind",
    "ClashValue",
    "EditClash",
    "Merged",
    "Resolution",
    "apply_edit",
    "merge",
    "merge_commits",
    "merge_timetables",
    "revert_commit",
]
