"""What the first lessons on magnets tell a player who goes wrong."""

from dataclasses import replace

import pygame

from campaign_levels import entry, level
from driver import Driver
from spin_arcade.level.changes import shares
from spin_arcade.level.feedback.explain import measure_miss
from spin_arcade.level.play.attempt import Attempt
from spin_arcade.view.bench.parts import Part


def opened(name):
    game = Driver.game(entry(name).path)
    game.settle()
    return game


def test_the_first_magnet_almost_surely_sends_an_atom_down_before_moving_on():
    attempt = Attempt(level("the-first-magnet"))
    assert (1 - shares(attempt.bench)["down"]) ** attempt.step.atoms < 0.05


def test_an_unflipped_beam_is_blamed_on_its_state_and_not_on_a_missing_wire():
    game = opened("flip-them-all")
    game.click("submit")
    game.wait(6)
    assert game.scene.play.shipping.trouble.cause.text == (
        "The beam arrives X up and is asked X, so all go to Scrap."
    )


def test_a_way_round_the_door_is_named_even_if_no_atom_takes_it():
    attempt = Attempt(level("flip-them-all"))
    assert "another way open" in attempt.step.route_fault(attempt.bench.with_wire("door", "up", "vault"))


def test_a_dial_loses_its_tip_while_it_is_being_turned():
    game, dial = opened("full-circle"), Part("turn", "time")
    tips = []
    for act in (lambda: game.move(dial), lambda: game.wheel(dial, 1), lambda: game.move(Part("up"))):
        act()
        game.send()
        tips.append(game.app.ui.tip)
    game.move(dial)
    game.send()
    assert tips[0] and not tips[1] and game.app.ui.tip == tips[0]


def test_a_wrongly_named_gun_is_named_before_the_reason_is_given():
    attempt = Attempt(level("the-impostor"), 1)
    truth = attempt.secret.value
    attempt.spend(10)
    verdict = attempt.submit("Random" if truth != "Random" else "Unknown 2")
    assert verdict.text.startswith(f"It was “{truth}”. ")


def test_an_answer_refused_for_lack_of_evidence_does_not_stay_lit():
    game = opened("the-impostor")

    def look():
        game.move(Part("up"))
        game.wait(1)
        return pygame.image.tobytes(
            game.picture().subsurface(game.app.ui.hotspots["option:Random"].rect), "RGB"
        )

    before = look()
    game.click("option:Random")
    assert "needs evidence" in game.notices and look() == before


def test_the_way_round_cannot_be_answered_before_an_atom_is_fired():
    game = opened("which-way-round")
    game.click("option:Toward Y-up")
    game.click("submit")
    assert "needs evidence" in game.notices and not game.scene.attempt.verdict
    game.key("o")
    game.click("option:Toward Y-up")
    game.click("submit")
    game.settle()
    assert game.scene.attempt.verdict.right


def test_a_sweep_is_evidence_for_the_full_circle():
    game = opened("full-circle")
    assert game.scene.attempt.lacks_evidence
    game.click("sweep")
    game.settle()
    game.click("sweep:start")
    game.wait(1)
    assert not game.scene.attempt.lacks_evidence


def test_a_missed_number_without_advice_of_its_own_points_at_the_open_setting():
    attempt = Attempt(level("full-circle"))
    miss = measure_miss(replace(attempt.step, mistakes=()), attempt.bench, 12, ("turn.time",))
    assert miss.at == "turn" and "12° is too high. Try a setting of the marked device" in miss.text
