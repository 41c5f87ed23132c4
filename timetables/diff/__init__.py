"""Changes to a timetable in the railway's terms."""

from timetables.diff.describe import Difference, describe_changes
from timetables.diff.districts import districts_touched, places_touched

__all__ = ["Difference", "describe_changes", "districts_touched", "places_touched"]
