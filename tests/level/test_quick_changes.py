"""Reading only the changed devices gives the same bench as reading all of it again."""

from campaign_levels import ENTRIES
from spin_arcade.files.experiment_file import experiment_text
from spin_arcade.level import changes


def test_both_ways_agree_on_every_solution_and_shipment(monkeypatch):
    def benches():
        changes._changed.cache_clear()
        found = []
        for level in (entry.level for entry in ENTRIES):
            for index in filter(level.has_fixed_solution, level.builds):
                step = level.builds[index]
                solved = changes.apply_changes(level.starts_when_solved()[index], step.solution or {})
                found += [experiment_text(case.applied(solved)) for case in step.cases]
        return found

    quick = benches()
    assert changes._plain_device.cache_info().currsize
    monkeypatch.setattr(changes, "_with_devices_changed", lambda *_: None)
    assert benches() == quick
