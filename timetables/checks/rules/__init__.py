"""One function for each rule of the format. The full and the incremental check both run these."""

from timetables.checks.rules import capacity, sections, stations, stretches

STATION_RULES = (
    stations.dwell,
    stations.arrival,
    stations.station_track,
    capacity.station_capacity,
    stations.track_length,
    stations.platform,
    stations.possession,
)
SECTION_RULES = (
    sections.running_time,
    sections.following_under_automatic_block,
    sections.leader_change_at_halt,
    sections.possession,
    stretches.opposing,
    stretches.following_under_absolute_block,
)
