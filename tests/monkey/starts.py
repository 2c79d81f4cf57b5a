"""Where sessions start. Each function takes a game on the first bench, and a random generator."""

import shutil
from functools import partial

from campaign_levels import ENTRIES, SAMPLES
from classes import hand_in, write_class
from folders import TESTS
from spin_arcade.campaign.links import SharedSolution
from spin_arcade.campaign.progress import Progress, Record
from spin_arcade.campaign.shelf import shelve
from spin_arcade.campaign.story_file import built_in_story
from spin_arcade.classroom.assignment import assignment_text, make_assignment
from spin_arcade.files.autosave import Autosave
from spin_arcade.files.resources import PRESETS
from spin_arcade.files.storage import documents_folder
from spin_arcade.lecture.deck_file import built_in_decks, load_deck, save_deck
from spin_arcade.level.changes import apply_changes
from spin_arcade.level.play.attempt import Bookmark
from spin_arcade.level.skills import SKILLS
from spin_arcade.scenes.bench.editing.gun_dialog import GunDialog
from spin_arcade.scenes.exhibit.app import ExhibitApp
from spin_arcade.scenes.exhibit.challenges import BOMB, CHALLENGES, TEAM
from spin_arcade.scenes.instruments import PANELS
from spin_arcade.scenes.level.skill_cards.scene import SkillCardScene
from spin_arcade.scenes.story.interlude import InterludeScene

PAIR_CASES = TESTS / "cases" / "pairs"
_STEP_KINDS = sorted({step.kind for entry in ENTRIES for step in entry.level.steps})


def lab(game, rng):
    """On a copy of a preset, so that Save has a file to replace."""
    documents_folder().mkdir(parents=True)
    game.drop(shutil.copy(rng.choice(sorted(PRESETS.glob("*.toml"))), documents_folder()))
    game.key("space")


def pair_bench(game, rng):
    """On any of the pair cases, which have mixers, lamps, shutters and loose parts in both wings."""
    documents_folder().mkdir(parents=True)
    game.drop(shutil.copy(rng.choice(sorted(PAIR_CASES.glob("*.toml"))), documents_folder()))
    game.key("space")


def pair_gun_dialog(game, rng):
    pair_bench(game, rng)
    game.app.open(GunDialog(game.bench))


def instrument(key, game, rng):
    lab(game, rng)
    game.scene.dock.show(key)


def from_menu(*widgets):
    def start(game, rng):
        for widget in ("back", *widgets):
            game.click(widget)

    return start


def rule_book(game, rng):
    progress = Progress(game.app.warn)
    for entry in rng.sample([entry for entry in ENTRIES if entry.level.rule], 4):
        progress.note_win(entry.id, rng.randint(1, 3))
    from_menu("menu:campaign", "rules")(game, rng)


def story_level(game, rng):
    """At any level of the story, with the earlier ones won and their scenes skipped."""
    stops, progress = built_in_story().stops, Progress(game.app.warn)
    for stop in stops[: rng.randrange(1, len(stops))]:
        progress.note_win(stop.entry.id, rng.randint(1, 3))
    from_menu("menu:play")(game, rng)
    while isinstance(game.scene, InterludeScene):
        game.click("skip")


def skill_card(game, rng):
    level("build", game, rng)
    skills = rng.sample(sorted(SKILLS), 2)
    game.app.show(SkillCardScene(game.app, "A level", skills, Progress(game.app.warn), game.scene))
    game.send()


def homework(game, rng):
    documents_folder().mkdir(parents=True)
    path = documents_folder() / "week-3.toml"
    path.write_text(assignment_text(make_assignment("Week 3", "By Friday.", rng.sample(ENTRIES, 4))), "utf-8")
    game.drop(path)


def assigned_level(game, rng):
    homework(game, rng)
    game.click("continue")


def assignment_maker(game, rng):
    from_menu("menu:teachers", "popup:assign")(game, rng)
    for entry in ENTRIES[:3]:
        game.click(f"assign:level:{entry.id}")


def hand_in_dialog(game, rng):
    homework(game, rng)
    game.click("hand-in")


def kept_levels(game, rng):
    shelve(SAMPLES)
    homework(game, rng)
    from_menu("menu:campaign", "open")(game, rng)


def level(kind, game, rng):
    """At any step of this kind, as a player who left off there: random play seldom gets past the first."""
    places = [(e, index) for e in ENTRIES for index, step in enumerate(e.level.steps) if step.kind == kind]
    entry, index = rng.choice(places)
    Progress(game.app.warn).note_play(entry.id, Bookmark(index))
    game.drop(entry.path)


def pair_level(game, rng):
    """At any step of a level with a pair gun."""
    entry = rng.choice([entry for entry in ENTRIES if entry.level.bench.paired])
    Progress(game.app.warn).note_play(entry.id, Bookmark(rng.randrange(len(entry.level.steps))))
    game.drop(entry.path)


def pair_level_maker(game, rng):
    pair_bench(game, rng)
    for widget in (
        "file",
        "popup:make-level",
        f"goal:{rng.choice(['predict', 'build', 'measure', 'identify'])}",
    ):
        game.click(widget)
        game.settle()


def solution(game, rng):
    entry = rng.choice([entry for entry in ENTRIES if entry.level.puzzle])
    index = entry.level.last_build
    machine = apply_changes(entry.level.start(index), entry.level.steps[index].solution)
    game.app.go("solution", SharedSolution(entry, index, machine))
    game.send()


def presenter(game, rng):
    game.drop(rng.choice(built_in_decks()))
    game.key(*["page down"] * rng.randrange(3 * len(game.scene.deck.slides)))


def voting(game, rng):
    game.drop(built_in_decks()[1])
    game.key(*["page down"] * 3, "f5", *["page down", "+"] * rng.randrange(3))
    game.key(*["page down"] * rng.randrange(9))


def pair_lecture(game, rng):
    game.drop(built_in_decks()[3])
    game.key(*["page down"] * rng.randrange(9, 33))


def two_benches(game, rng):
    game.drop(built_in_decks()[0])
    game.key("end", "f5", *["page down", "+"] * rng.randrange(3))


def stage_instrument(game, rng):
    game.drop(built_in_decks()[2])
    game.key(*["page down"] * (2 + 3 * rng.randrange(6)), rng.choice(["f2", "f3", "f4", "f6", "f7"]))


def left_deck(game, rng):
    autosave = Autosave(game.app.warn, "deck")
    autosave.write(lambda path: save_deck(load_deck(built_in_decks()[0]), path))
    autosave.release()
    from_menu("menu:lecture")(game, rng)


def rush(game, rng):
    from_menu("menu:rush", "rush:start")(game, rng)
    # Into any wave, or on to the result.
    for _ in range(rng.randrange(1600)):
        game.scene.update(0.1)


def kiosk(game, rng):
    game.app = ExhibitApp(game.app.ui.surface, idle_limit=6, pin="1", seed=game.app.seed)
    game.send()


def kiosk_challenge(game, rng):
    kiosk(game, rng)
    game.app.go("challenge", rng.choice([one for one in CHALLENGES if one.route == "challenge"]), set())


def kiosk_bombs(game, rng):
    kiosk(game, rng)
    game.app.go(BOMB.route, BOMB, set())


def kiosk_team(game, rng):
    """With cards or with atoms, alone or with a friend."""
    kiosk(game, rng)
    game.app.go(TEAM.route, TEAM, set())
    if rng.random() < 0.5:
        game.scene.take_up_atoms()
    game.scene.game.set_joined(rng.random() < 0.5)


def bell_level(name, index, game, rng):
    entry = next(entry for entry in ENTRIES if entry.path.stem == name)
    Progress(game.app.warn).note_play(entry.id, Bookmark(index))
    game.drop(entry.path)


def maker(game, rng):
    lab(game, rng)
    game.click("file")
    game.click("popup:make-level")
    game.send()
    game.click(rng.choice([widget for widget in game.app.ui.hotspots if widget.startswith("goal:")]))


def class_results(game, rng):
    folder = documents_folder() / "reports"
    write_class(folder, ["A", "B", "C"], ENTRIES[1:6], seed=rng.randrange(99), kinds=1)
    hand_in(folder, "D", {"elsewhere/level": Record(stars=1), ENTRIES[5].id: Record(stars=3)})
    from_menu("menu:teachers", "popup:merge", "choice:Choose the reports…")(game, rng)
    game.click("file:entry:reports")
    game.click("file:folder")
    while not game.has("class:page"):
        game.send()


STARTS = {
    "first-bench": lambda game, rng: game.key("space"),
    "lab": lab,
    "pair-bench": pair_bench,
    "pair-gun": pair_gun_dialog,
    **{panel.key: partial(instrument, panel.key) for panel in PANELS},
    "menu": from_menu(),
    "story-scene": from_menu("menu:play"),
    "story-map": from_menu("menu:play", "back"),
    "story-level": story_level,
    "skill-card": skill_card,
    "map": from_menu("menu:campaign"),
    "rule-book": rule_book,
    "kept-levels": kept_levels,
    "homework": homework,
    "assigned-level": assigned_level,
    "hand-in": hand_in_dialog,
    "assignment-maker": assignment_maker,
    "hand-out": from_menu("menu:teachers", "popup:assign", "assign:set:3-any-angle", "assign:hand-out"),
    **{f"level-{kind}": partial(level, kind) for kind in _STEP_KINDS},
    "bell-pack": partial(bell_level, "the-bell-game", 2),
    "bell-angles": partial(bell_level, "beat-the-cards", 0),
    "class-results": class_results,
    "solution": solution,
    "deck-picker": from_menu("menu:lecture"),
    "deck-maker": from_menu("menu:lecture", "decks:0:edit"),
    "pair-level": pair_level,
    "pair-level-maker": pair_level_maker,
    "pair-lecture": pair_lecture,
    "pair-deck-maker": from_menu("menu:lecture", "decks:3:edit", "maker:step:9"),
    "deck-choices": from_menu("menu:lecture", "decks:1:edit", "maker:step:1", "maker:choices"),
    "presenter": presenter,
    "voting": voting,
    "two-benches": two_benches,
    "stage-instrument": stage_instrument,
    "left-deck": left_deck,
    "rush": rush,
    "kiosk": kiosk,
    "kiosk-challenge": kiosk_challenge,
    "kiosk-bombs": kiosk_bombs,
    "kiosk-team": kiosk_team,
    "maker": maker,
}
