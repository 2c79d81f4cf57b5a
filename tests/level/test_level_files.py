import pytest

from campaign_levels import ENTRIES, FIXTURES, level
from spin_arcade import InputError, load
from spin_arcade.campaign.chapters import built_in_chapters
from spin_arcade.campaign.progress import Progress
from spin_arcade.classroom.marks.report import load_report, make_report, report_text
from spin_arcade.files.toml.documents import parse_document
from spin_arcade.level.level_file import level_text, load_level, read_level, save_level
from spin_arcade.level.play.attempt import Bookmark


@pytest.mark.parametrize("sealed", [False, True])
def test_every_level_survives_being_written(sealed):
    for entry in ENTRIES:
        assert read_level(parse_document(level_text(entry.level, sealed), entry.id)) == entry.level


def test_a_sealed_file_shows_no_secret_and_no_hint(tmp_path):
    path = tmp_path / "sealed.toml"
    save_level(level("the-culprit"), path, sealed=True)
    text = path.read_text("utf-8")
    assert "unknown-3" not in text
    assert "30°" not in text
    assert load(path).gun.state == "random"
    path.write_text(text.replace('sealed = """\n', 'sealed = """\n!'), "utf-8")
    with pytest.raises(InputError, match="damaged"):
        load_level(path)


def test_format_1_files_still_open(home):
    assert [step.kind for step in load_level(FIXTURES / "level.toml").steps] == ["identify", "build"]
    assert load_level(FIXTURES / "sealed-level.toml").answers() == ["150° (or 330°) from X-up"]
    assert [line.status for line in load_report(FIXTURES / "progress-report.toml").levels[:3]] == [
        "won",
        "skipped",
        "unopened",
    ]
    home.mkdir()
    (home / "progress.json").write_bytes((FIXTURES / "progress.json").read_bytes())
    progress = Progress(pytest.fail)
    assert progress.name == "Student A"
    assert progress.profile.record(progress.profile.last).bookmark == Bookmark(
        0, {"ask": {"angle": 45}}, 1, 2
    )


def test_players_keep_their_own_best_stars():
    first = Progress(pytest.fail)
    first.note_win("a", 3)
    second = Progress(pytest.fail)
    second.switch("Other")
    second.note_win("a", 1)
    first.note_win("a", 2)
    again = Progress(pytest.fail)
    assert [again.profile_of(name).record("a").stars for name in again.names] == [1, 3]
    with pytest.raises(InputError, match="already"):
        again.rename("other")


def test_damaged_progress_is_set_aside(home):
    home.mkdir()
    (home / "progress.json").write_text('{"format": 1, "profiles": {"x": {"levels": 3}}}')
    notices = []
    assert Progress(notices.append).profile.levels == {}
    assert "progress.json.damaged-1" in notices[0]


def test_a_report_reads_back_whatever_the_name(tmp_path):
    progress = Progress(pytest.fail)
    progress.switch('../="Zoë"')
    progress.note_win(ENTRIES[0].id, 2)
    report = make_report(progress.name, progress.profile, built_in_chapters())
    path = tmp_path / "report.toml"
    path.write_text(report_text(report), "utf-8")
    assert load_report(path) == report
    assert (report.levels[0].status, report.levels[0].stars) == ("won", 2)
