"""The chapters and the story teach each skill before they need it, and no level hides a need."""

import re
import tomllib
from dataclasses import replace

import pytest

from campaign_levels import ENTRIES, entry, level
from level_texts import texts
from spin_arcade.campaign.chapters import built_in_chapters, built_in_entries
from spin_arcade.cli.main import main
from spin_arcade.files.resources import LEVELS
from spin_arcade.level.proof.skills_used import skill_flaws, skills_used
from spin_arcade.level.skills import SKILLS, untaught_needs

ACTS = tomllib.loads((LEVELS / "story.toml").read_text("utf-8"))["acts"]
STORY = [built_in_entries()[stop["id"]].level for act in ACTS for stop in act["levels"]]
# What a brief must say to teach the skill. A hint or a debrief comes too late for some players.
TAUGHT_BY = {
    "firing": "to fire an atom",
    "wiring": "Drag a wire",
    "parts": "from the tray",
    "bets": "Drag a slider",
    "letters": "Click the first analyzer's letter",
    "shipments": "pick a card",
    "merging": "more than one wire",
    "needles": "drawn with a needle",
    "angles": "Drag its knob",
    "arrows": "draw an arrow in place of the needle",
    "amplitudes": "shadow times itself",
    "shutters": "a shutter blocks",
    "joins": "two roads lead|both are open",
    "lamps": "a lamp will flash|Click one",
    "sums": "Press Paths",
    "z-axis": "a third way, Z|Z points into the screen",
    "magnets": "the new box: a magnet",
    "axles": "which is its axle",
    "spin-1": "of a new kind",
    "pairs": "kind of pair",
    "bell-game": "asked Sun or Moon",
    "vectors": r"as \(1, 0, 0\)",
}
# A brief or a hint with such a word relies on the skill, whatever its bench does.
RELIED_ON_BY = {
    "needles": r"[Nn]eedle|[Gg]oggles",
    "amplitudes": r"[Aa]mplitude|[Ss]hadow",
    "shipments": r"[Ss]hipment|[Cc]rate",
    "z-axis": r"\bZ\b",
    "lamps": r"\b[Ll]amp",
    "shutters": r"[Ss]hutter",
    "magnets": r"\b[Mm]agnets?\b",
}


def test_the_chapters_and_the_story_teach_each_skill_before_they_need_it():
    assert untaught_needs(each.level for each in ENTRIES) == []
    assert untaught_needs(STORY) == []


def test_the_skills_are_listed_in_the_order_in_which_the_chapters_teach_them():
    assert tuple(dict.fromkeys(skill for each in ENTRIES for skill in each.level.teaches)) == SKILLS


def test_every_level_declares_what_its_benches_use():
    assert {each.id: flaws for each in ENTRIES if (flaws := skill_flaws(each.level))} == {}


@pytest.mark.parametrize(("skill", "words"), RELIED_ON_BY.items())
def test_every_level_declares_what_its_words_rely_on(skill, words):
    silent = [
        each.path.stem
        for each in ENTRIES
        if skill not in each.level.teaches + each.level.needs
        and any(re.search(words, text) for step in each.level.steps for text in (step.brief, *step.hints))
    ]
    # Half speed shows shadows as lengths, before anything is squared.
    assert silent == (["half-speed"] if skill == "amplitudes" else [])


def test_a_level_that_teaches_a_skill_says_so_in_a_brief():
    for each in ENTRIES:
        for skill in each.level.teaches:
            assert any(re.search(TAUGHT_BY[skill], step.brief) for step in each.level.steps), (each.id, skill)


@pytest.mark.parametrize(
    ("skill", "user", "other"),
    [
        ("merging", "the-sorting-office", "double-inspection"),  # Its two wires into Alarm are given.
        ("angles", "the-staircase", "the-locked-door"),
        ("lamps", "looking-helps", "both-roads"),
        ("lamps", "the-spy", "tripwire"),
        ("shutters", "the-bomb-test", "the-spy"),
        ("shipments", "half-price", "four-friends"),
        ("joins", "looking-helps", "one-in-eight"),
        ("magnets", "flip-them-all", "the-impostor"),
        ("axles", "see-eye-to-eye", "wrong-tools"),
        ("z-axis", "always-opposite", "a-pair-of-gloves"),
        ("amplitudes", "four-suspects", "half-speed"),
    ],
)
def test_a_skill_is_found_where_it_is_used_and_not_elsewhere(skill, user, other):
    assert skill in skills_used(level(user)) and skill not in skills_used(level(other))


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ('teaches = ["merging"]\n', "", 'uses the skill "merging", which it does not declare'),
        ('teaches = ["merging"]', 'teaches = ["merging", "lamps"]', 'claims to teach "lamps"'),
        ('teaches = ["merging"]', 'teaches = ["mergin"]', 'There is no skill "mergin"'),
        ('teaches = ["merging"]', 'teaches = ["merging", "wiring"]', "both teaches and needs"),
        ('order = "customer"', 'order = "wizard"', "wizard"),
        ('order = "customer"', 'ordre = "customer"', 'There is no counter "ordre"'),
    ],
)
def test_check_refuses_a_wrong_list_of_skills_or_cast(old, new, complaint, tmp_path, capsys):
    text = entry("one-in-eight").path.read_text("utf-8")
    assert old in text
    (tmp_path / "copy.toml").write_text(text.replace(old, new), "utf-8")
    assert main(["check", str(tmp_path / "copy.toml")]) == 2
    assert complaint in capsys.readouterr().err


def test_a_teachers_level_need_not_list_skills(tmp_path):
    text = re.sub(r"(?m)^(teaches|needs) = .*\n", "", entry("ask-sideways").path.read_text("utf-8"))
    (tmp_path / "own.toml").write_text(text, "utf-8")
    assert main(["check", str(tmp_path / "own.toml")]) == 0


def test_check_refuses_a_chapter_that_needs_a_skill_too_soon(monkeypatch, capsys):
    first, *others = built_in_chapters()
    command = ["check", str(first.folder / "chapter.toml")]
    monkeypatch.setattr("spin_arcade.cli.check._files", lambda path: [path])
    assert main(command) == 0
    office = entry("the-sorting-office")
    rest = [each for each in first.entries if each is not office]
    early = replace(first, entries=(*rest[:7], office, *rest[7:]))
    monkeypatch.setattr("spin_arcade.cli.check.built_in_chapters", lambda: (early, *others))
    assert main(command) == 2
    assert '“The sorting office” needs the skill "merging"' in capsys.readouterr().err


def test_a_hard_extra_teaches_nobody():
    extra = replace(level("two-masters"), teaches=("lamps",), needs=())
    later = replace(level("one-lamp"), teaches=(), needs=("lamps",))
    assert extra.puzzle.optional and len(untaught_needs([extra, later])) == 1


def test_the_story_uses_no_word_or_title_that_only_the_chapters_explain():
    skipped = [re.escape(each.level.title) for each in ENTRIES if each.level not in STORY]
    words = r"(?i)inspector|amplitude|shadow|collaps|jumble|mixer|\bphase|paper|(?<!down )\barrow\b"
    said = [text for each in STORY for text in texts(each)]
    assert [text for text in said if re.search(words, text)] == []
    assert [text for text in said if re.search(rf"\b(in|In|of) ({'|'.join(skipped)})\b", text)] == []


def test_an_angle_on_a_crate_is_the_one_that_the_goggles_show():
    labels = [
        text for each in ENTRIES for text in texts(each.level) if re.match(r"(Arrow|Needle)\b.*°$", text)
    ]
    assert "Needle 120°, arrow 60°" in labels and all(label.startswith("Needle") for label in labels)
