"""Playing the story: its route, its scenes, its map and the cat."""

from itertools import groupby

import pygame
import pytest

from spin_arcade.campaign.progress import Progress
from spin_arcade.campaign.story import MOODS
from spin_arcade.classroom.assignment import assignment_text, load_assignment, make_assignment
from spin_arcade.files.settings import TEXT_SCALES
from spin_arcade.scenes.level.skill_cards.known_skills import skills_lacking
from spin_arcade.scenes.story.rival_panel import BUBBLE_WIDTH
from spin_arcade.view.cast import cat
from spin_arcade.view.cast.bubble import bubble_size
from story_player import STORY, StoryPlayer, stop_named, win_up_to
from visitors import words_on_screen


def shown(game):
    return " ".join(words_on_screen(game))


def play_act(game, act):
    """Returns the titles of the levels and the ids of the scenes that follow them, in order."""
    met = []
    for _ in act.stops:
        met.append(game.title)
        game.win_level()
        game.click("next")
        met += game.skip_to_level()
    return met


@pytest.mark.parametrize("act", STORY.acts, ids=lambda act: act.key)
def test_an_act_plays_through_with_its_showdown_and_aftermath_around_the_climax(act):
    titles = [stop.entry.level.title for stop in act.stops]
    game = StoryPlayer.at(titles[0])
    place, is_last = act.stops.index(act.climax), act is STORY.acts[-1]
    onward = f"{act.key}/ending" if is_last else f"{STORY.acts[act.number].key}/opening"
    staged = [f"{act.key}/showdown", titles[place], f"{act.key}/aftermath"]
    assert play_act(game, act) == [*titles[:place], *staged, *titles[place + 1 :], onward]
    assert all(Progress(print).profile.record(stop.entry.id).stars for stop in act.stops)
    if is_last:
        assert game.has("chapter:1")
        game.click("back")
        game.click("menu:play")
        assert "You have reached the end of the story." in shown(game)


def test_the_cat_shows_its_bet_only_after_the_players_and_the_result_only_after_the_atoms():
    game = StoryPlayer.at("Both roads")
    rival, act = game.scene.rival, STORY.acts[1]
    assert rival.bet is None and "The cat's bet" not in shown(game)
    game.place_bet({"up": 0.5, "down": 0.5})
    game.wait(3)
    assert "Up gets 50%." in shown(game) and (rival.line.text, rival.is_settled) == (act.drumroll, False)
    game.until(lambda: game.scene.play.verdict)
    assert (rival.line.text, rival.line.mood, rival.bet.is_right) == (act.upset, "shocked", False)
    game.send()
    game.click("continue")
    assert rival.bet is None and "The cat's bet" not in shown(game)


def test_while_the_atoms_fly_the_cat_does_not_tell_who_is_right():
    seen = []
    for name, up in (("Right", 1), ("Wrong", 0)):
        Progress(print).switch(name)
        game = StoryPlayer.at("Ask twice") if not seen else _again_at("Ask twice")
        game.place_bet({"up": up, "down": 1 - up})
        game.wait(1)
        rival = game.scene.rival
        seen.append((rival.line, rival.bet, rival.is_settled))
        game.until(lambda game=game: game.scene.play.verdict)
        assert rival.line.text in STORY.reactions["both_right" if up else "only_cat_right"]
    assert seen[0] == seen[1]


def _again_at(title):
    win_up_to(title)
    game = StoryPlayer.player()
    game.skip_to_level()
    return game


def test_in_a_puzzle_the_cat_boasts_consoles_and_cheers():
    game, stop = StoryPlayer.at("Four friends"), stop_named("Four friends")
    rival, step = game.scene.rival, stop.entry.level.steps[0]
    assert rival.line.text == stop.boast
    game.ship(step.wrong)
    game.until(lambda: not game.scene.play.shipping.under_way)
    game.send()
    assert rival.line.text == stop.miss and rival.bet.said == pytest.approx(0.5) and rival.is_settled
    game.win_level()
    assert rival.line.text == stop.win


def cat_through(game, levels):
    """Wins so many levels. Returns, for each frame, the level's title and the cat's phase, line and bet."""
    frames, send = [], game.send

    def watch(*events, **options):
        send(*events, **options)
        if rival := getattr(game.scene, "rival", None):
            frames.append((game.title, rival.phase, rival.line, rival.bet))

    game.send = watch
    for _ in range(levels):
        game.win_level()
        game.click("next")
        game.skip_to_level()
    return frames


def test_in_two_acts_the_cat_repeats_nothing_and_bets_only_on_a_standing_theory():
    frames = cat_through(StoryPlayer.at("Fire!"), 12)
    said = [text for text, _ in groupby(line.text for _, _, line, _ in frames) if text]
    assert len(said) > 35 and len(said) == len(set(said))
    assert {title for title, *_, bet in frames if bet} == {
        *("Ask twice", "Ask sideways", "Four friends", "Short memory", "One road at a time", "Both roads")
    }
    for act in STORY.acts[:2]:
        assert {bet for title, *_, bet in frames if bet and title == act.climax.entry.level.title} == {
            act.lost_bet
        }
    # These wins go back to the first bench, which the last bet was not about.
    assert not [bet for title, phase, _, bet in frames if bet and (title, phase) == ("Ask twice", "won")]
    boasts = {stop.boast for stop in STORY.stops}
    assert {line.text for _, phase, line, _ in frames if phase == "waiting"} <= boasts | {""}


def test_a_fallen_theory_stays_fallen_when_the_player_comes_back_to_the_showdown():
    game = StoryPlayer.at("Short memory")
    game.place_bet({"up": 1, "down": 0})
    game.until(lambda: game.scene.play.verdict)
    for widget in ("back", "continue"):
        game.click(widget)
    frames = cat_through(game, 1)
    assert not any(bet for *_, bet in frames)
    assert STORY.acts[0].drumroll not in {line.text for _, _, line, _ in frames}


def test_passing_a_bomb_is_not_taken_for_a_mistake():
    game = StoryPlayer.at("The bomb test")
    game.click("one")
    game.until(lambda: not game.bench.simulation.in_flight)
    game.scene.play.submit(None)
    game.send()
    assert game.scene.rival.line.text in STORY.reactions["next_round"]


@pytest.mark.parametrize("title", ["Leave no trace", "The first magnet"])
def test_a_story_level_has_its_acts_backdrop_and_no_instrument(title, monkeypatch):
    game, places = StoryPlayer.at(title), set()
    monkeypatch.setattr(game.scene, "draw_title", lambda ui, _: places.add(ui.theme.backdrop[0]))
    game.picture()
    assert places == {STORY.act_of(stop_named(title)).backdrop}
    assert not game.has("paths") and not game.has("arrows")


def _after_the_last_showdown(acts_won):
    progress = Progress(print)
    for act in acts_won:
        progress.note_win(act.climax.entry.id, 3)
    game = StoryPlayer.player()
    for widget in ("menu:play", "back", "stop:5:6"):
        game.click(widget)
    game.skip_to_level()
    game.win_level()
    game.click("next")
    return game


def test_the_ending_follows_the_fifth_fall_though_other_levels_are_left():
    game = _after_the_last_showdown(STORY.acts[:4])
    assert "Atoms can win 85.4%." in shown(game)
    assert game.skip_to_level() == ["instructions/aftermath", "instructions/ending"]
    game.app.go("story-map")
    assert "Continue: Fire!" in shown(game)
    game.click("ending")
    assert game.scene.interlude.kind == "ending"


def test_the_map_names_its_shapes():
    game = StoryPlayer.player(size=(1280, 720))
    game.app.go("story-map")
    assert {"Lesson", "Puzzle", "Showdown"} <= set(words_on_screen(game))


def test_with_a_theory_still_standing_the_last_showdown_leads_to_the_map():
    game = _after_the_last_showdown(STORY.acts[:3])
    assert game.skip_to_level() == ["instructions/aftermath"]
    assert game.has("stop:4:5") and not game.has("ending")


def test_a_sorter_that_misses_does_not_settle_the_bet_on_the_best_one():
    game = StoryPlayer.at("Lost labels")
    game.ship(game.scene.attempt.step.wrong)
    game.until(lambda: not game.scene.play.shipping.under_way)
    game.send()
    assert game.scene.rival.bet.said == 1 and not game.scene.rival.is_settled
    game.win_level()
    assert game.scene.rival.line.text == STORY.acts[2].upset
    game.wait(5.5)
    assert game.scene.rival.line.text == STORY.acts[2].climax.win


def test_a_win_in_the_chapters_counts_in_the_story_and_its_scene_is_not_lost():
    win_up_to("One road at a time")
    game = StoryPlayer.player()
    game.click("menu:play")
    assert game.scene.interlude.id == "hidden-answers/aftermath" and "Ruled out" in shown(game)
    game.click("back")
    assert "Continue: One road at a time" in shown(game) and STORY.acts[2].claim not in shown(game)
    game.click("continue")
    for _ in STORY.acts[0].aftermath:
        assert game.scene.interlude.kind == "aftermath"
        game.wait(0.4)
        game.click("next")
    assert game.skip_to_level() == ["one-road/opening"]
    game.click("back")
    game.click("continue")
    assert game.title == "One road at a time"
    game.click("back")
    game.click("scene:1")
    assert game.scene.interlude.id == "hidden-answers/aftermath"


def test_jumping_ahead_on_the_map_spoils_no_climax_and_play_carries_on_from_there():
    game = StoryPlayer.player()
    for widget in ("menu:play", "back", "stop:4:1"):
        game.click(widget)
    assert game.skip_to_level() == ["full-turn/opening"]
    for widget in ("back", "back", "menu:play"):
        game.click(widget)
    assert game.title == "The first magnet"


def test_with_the_cast_hidden_the_theory_bets_and_the_narrator_tells_the_rest(monkeypatch):
    StoryPlayer.player().app.change_settings(cast=False)
    monkeypatch.setattr(cat, "draw_cat", lambda *_: pytest.fail("The cat was drawn."))
    game, act = StoryPlayer.at("Short memory"), STORY.acts[0]
    game.place_bet({"up": 1, "down": 0})
    assert "The theory's bet" in shown(game) and act.drumroll not in shown(game)
    game.until(lambda: game.scene.play.verdict)
    game.send()
    game.click("continue")
    game.win_level()
    game.click("next")
    assert game.scene.lines == [line for line in act.aftermath if not line.mood]
    game.click("skip")
    assert STORY.acts[1].claim in shown(game)


def test_an_assignment_can_hide_the_cast_and_says_nothing_of_it_otherwise(tmp_path):
    entries, path = [stop_named("Four friends").entry], tmp_path / "week.toml"
    assert "cast" not in assignment_text(make_assignment("Week", "", entries))
    game = StoryPlayer.player()
    for widget in (
        "menu:teachers",
        "popup:assign",
        f"assign:level:{entries[0].id}",
        "assign:cast",
        "assign:title",
    ):
        game.click(widget)
    game.type("Week")
    path.write_text(assignment_text(game.scene.work.assignment()), "utf-8")
    assert load_assignment(path).cast is False


@pytest.mark.parametrize("text_size", TEXT_SCALES)
@pytest.mark.parametrize("size", [(1024, 768), (1920, 1080)])
def test_all_that_the_cat_says_fits_two_lines(size, text_size):
    game = StoryPlayer.player(size=size)
    game.app.change_settings(text_size=text_size)
    game.send()
    ui = game.app.ui
    scenes = [
        STORY.ending,
        *(lines for act in STORY.acts for lines in (act.opening, act.showdown, act.aftermath)),
    ]
    lines = [
        *(line.text for scene in scenes for line in scene if line.mood),
        *(text for act in STORY.acts for text in (act.drumroll, act.upset)),
        *(text for stop in STORY.stops for text in (stop.boast, stop.miss, stop.win)),
        *(text for texts in STORY.reactions.values() for text in texts),
    ]
    width = BUBBLE_WIDTH * ui.text_scale
    two_lines = bubble_size(ui, "One", width)[1] + ui.line_height() + 0.01
    assert not [text for text in lines if bubble_size(ui, text, width)[1] > two_lines]


def test_each_mood_looks_different_and_the_cat_blinks_and_swishes():
    ui = StoryPlayer.player().app.ui

    def look(mood, seconds=None):
        ui.visible = True
        ui.surface.set_clip(None)
        ui.surface.fill((0, 0, 0))
        cat.draw_cat(ui, pygame.FRect(10, 20, 110, 100), mood, seconds)
        return pygame.image.tobytes(ui.surface.subsurface(0, 0, 140, 140), "RGB")

    assert set(MOODS) == cat.FACES.keys()
    assert len({look(mood) for mood in cat.FACES}) == len(cat.FACES)
    assert len({look("smug", seconds) for seconds in (0.6, 1.05, 3)}) == 3 and look("smug", 3) == look("smug")


@pytest.mark.parametrize("title", ["The Bell game", "Beat the cards"])
def test_the_cat_leaves_room_to_watch_the_bell_games_rounds_even_under_a_hint(title):
    game = StoryPlayer.at(title, size=(1280, 720))
    game.wait(1)
    game.click("hint")
    assert "Alice gets" in shown(game)


def test_a_player_who_follows_the_story_never_lacks_a_skill():
    progress = Progress(pytest.fail)
    assert skills_lacking(progress.profile, stop_named("Four friends").entry.level)
    for stop in STORY.stops:
        assert not skills_lacking(progress.profile, stop.entry.level), stop.entry.id
        progress.note_win(stop.entry.id, 1)
