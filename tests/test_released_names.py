"""What the first release's manual named still takes the arguments that it took then."""

from driver import screen
from spin_arcade.files.html_page import html_page
from spin_arcade.files.presets import INTERFEROMETER, preset
from spin_arcade.view.bench.picture import bench_picture
from spin_arcade.view.theme import THEMES


def test_html_page_keeps_its_title_as_text_and_its_body_as_markup():
    page = html_page(title="a < b", body=["<p>One</p>"], style="p > b { color: red }")
    assert all(piece in page for piece in ("<h1>a &lt; b</h1>", "<p>One</p>", "p > b { color: red }"))


def test_bench_picture_takes_an_experiment():
    screen()
    picture = bench_picture(
        experiment=preset(INTERFEROMETER).experiment, size=(300, 200), theme=THEMES["dark"]
    )
    assert picture.size == (300, 200)
