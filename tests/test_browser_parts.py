"""The parts of the browser's host that need no browser."""

import io
import zipfile

import pytest

from spin_arcade.browser.resolution import Resolution
from spin_arcade.files.store import read_json
from spin_arcade.files.uploads import indexes_to_read, store_uploads, unpacked_if_zip
from spin_arcade.physics.errors import InputError


def zip_of(*names, content=b"x"):
    with zipfile.ZipFile(output := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name in names:
            archive.writestr(name, content)
    return output.getvalue()


@pytest.mark.parametrize(
    ("files", "opened", "inside"),
    [
        ({"a.toml": b"x"}, "Your files/a.toml", ["a.toml"]),
        ({"a.toml": b"x", "b.toml": b"x"}, "Your files", ["a.toml", "b.toml"]),
        ({"/Week 3/a.toml": b"x"}, "Week 3", ["a.toml"]),
        ({"Week 4.zip": zip_of("a.toml", "photo.png")}, "Your files/Week 4.zip", ["Week 4.zip"]),
    ],
)
def test_uploads_become_one_file_or_one_folder(tmp_path, files, opened, inside):
    path = store_uploads(files, tmp_path)
    assert path == tmp_path / "1" / opened
    assert sorted(file.name for file in tmp_path.rglob("*") if file.is_file()) == inside


@pytest.mark.parametrize(
    ("files", "opened"),
    [
        ({"Week 4.zip": zip_of("a.toml", "photo.png")}, "Week 4"),
        ({"x.ZIP": zip_of("W/a.toml", "__MACOSX/W/._a.toml", "W/../../b.toml")}, "W"),
    ],
)
def test_an_uploaded_zip_opens_as_one_folder(tmp_path, files, opened):
    folder = unpacked_if_zip(store_uploads(files, tmp_path))
    assert folder.name == opened
    assert [file.name for file in folder.parent.parent.rglob("*") if file.is_file()] == ["a.toml"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zip_of("a.toml")[:40], "damaged"),
        (zip_of("photo.png"), "no bench"),
        (zip_of("a.toml", content=bytes(20_000_001)), "too much"),
    ],
    ids=["cut", "empty", "huge"],
)
def test_a_wrong_zip_is_explained(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        unpacked_if_zip(store_uploads({"levels.zip": content}, tmp_path))


def test_a_folders_videos_are_not_read():
    assert indexes_to_read([("W/talk.mp4", 10**9), ("W/a.toml", 5), ("W/.git/b.toml", 5)]) == [1]


def settled(width, height, ratio, seconds_a_megapixel):
    resolution = Resolution()
    resolution.fit(width, height, ratio)
    for _ in range(300):
        resolution.note(0.004 + seconds_a_megapixel * resolution.size[0] * resolution.size[1] / 1e6)
    return resolution


def test_resolution_gives_way_to_the_frame_rate_and_comes_back_at_rest():
    assert settled(1180, 820, 2, 0.001).size == (2360, 1640)
    slow = settled(1180, 820, 2, 0.006)
    assert 1 < slow.density < 2 and 0.004 + 0.006 * slow.size[0] * slow.size[1] / 1e6 < 1 / 60
    slow.rest()
    assert slow.size == (2360, 1640)


def test_resolution_stops_where_text_would_blur():
    assert settled(1366, 768, 1, 1).size == (1366, 768)
    assert settled(844, 390, 3, 1).size[1] == 720


def test_only_real_nesting_is_too_deep():
    assert read_json('{"a": "\\\\\\"' + "[" * 500 + '"}') == {"a": '\\"' + "[" * 500}
    with pytest.raises(ValueError, match="nested"):
        read_json("[" * 500 + "]" * 500)
