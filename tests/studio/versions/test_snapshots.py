from studio.versions import snapshots
from studio.versions.snapshots import Snapshot
from tests.studio.team import line
from timetables.changes import Change
from timetables.checks import check
from timetables.slack import shifted


def test_working_copies_on_a_cold_server_share_one_full_check(monkeypatch):
    checked = []
    monkeypatch.setattr(snapshots, "check", lambda timetable: checked.append(timetable) or check(timetable))
    head = Snapshot(line())
    train = head.timetable.trains["2"]
    copies = [head.with_changes([Change("trains", "2", train, shifted(train, -n * 3600))]) for n in (1, 4)]
    found = [copy.report.conflicts for copy in copies]
    assert checked == [head.timetable]
    assert found == [check(copy.timetable).conflicts for copy in copies] and found[0] != found[1]
