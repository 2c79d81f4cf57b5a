"""A release, made from the site that was just built."""

import os
import subprocess
import sys

from spin_arcade import __version__
from web_build.archives import read_folder, read_zip, write_folder
from web_build.release import main
from web_build.site import one_page

SHOW_CARRIED = "from spin_arcade.files.game_page import carried_page; print(carried_page())"


def test_a_release_is_the_page_the_site_and_a_wheel_that_carries_the_page(built, tmp_path):
    assert main(["--runtime", str(built), "--out", str(tmp_path / "release")]) == 0
    release, wheel = read_folder(tmp_path / "release"), f"spin_arcade-{__version__}-py3-none-any.whl"
    assert set(release) == {"spin-arcade.html", "spin-arcade-web.zip", wheel}
    site, first = read_zip(release["spin-arcade-web.zip"]), read_folder(built)
    assert site.keys() == first.keys() and site["numpy.zip"] == first["numpy.zip"]
    assert not [name for name in read_zip(site["game.zip"]) if name.endswith(".py")]
    assert release["spin-arcade.html"] == one_page(site)

    write_folder(read_zip(release[wheel]), installed := tmp_path / "installed")
    environment = os.environ | {"PYTHONPATH": str(installed)}
    shown = subprocess.check_output([sys.executable, "-P", "-c", SHOW_CARRIED], env=environment, text=True)
    carried = installed / "spin_arcade/data/spin-arcade.html"
    assert shown.strip() == str(carried) and carried.read_bytes() == release["spin-arcade.html"]
    assert (installed / "spin_arcade/data/levels/presets").is_dir()
