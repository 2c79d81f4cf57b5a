"""The maker's first page: what students are asked to do."""

from dataclasses import replace
from typing import get_args

from pygame import FRect

from ...analysis.losses import lost_key, lost_title
from ...classroom.making.draft import Goal
from ...classroom.making.draft_shipments import Bound, DraftTarget
from ...classroom.making.mysteries import NOUNS, Mystery, mysteries_of
from ...classroom.making.results import bets_on, results_of
from ...level.steps import Predict
from ...level.steps.passing import count_out_of, is_about_some
from ...physics.devices import MAX_DIAL
from ...view.boxes import Column, grid
from ...view.canvas import SMALL
from ...view.ui import Ui
from ...view.widgets import button, note, segmented, toggle
from ..dialogs.dialog import Dialog
from .desk import Desk
from .rows import chips, heading, highlight_on_hover, number_row, title_of
from .shipment_rows import draw_shipment_rows

_GOALS: dict[Goal, str] = {
    "predict": "They bet on where the atoms will land, then watch them fly.",
    "build": "They change the bench until the counters get the shares that you set.",
    "measure": "They fire atoms and read off one counter's share.",
    "identify": "They find a hidden setting, with a limited number of atoms.",
}
_BETS = {
    "match": "Same or opposite",
    "both": "Both results",
    "left": "The left atom",
    "right": "The right atom",
}


def draw_goal_page(ui: Ui, column: Column, desk: Desk) -> None:
    heading(ui, column, "What will students do?")
    goal = segmented(ui, "goal", column.row(), {goal: goal.title() for goal in _GOALS}, desk.draft.goal)
    if goal != desk.draft.goal:
        desk.change(desk.draft.with_goal(goal))
    note(ui, column, _GOALS[goal])
    pages = {"predict": _predict_rows, "build": _build_rows, "measure": _measure_rows, "identify": _find_rows}
    pages[desk.draft.goal](ui, column, desk)


def _draw_margin(ui: Ui, column: Column, desk: Desk) -> None:
    desk.edit(margin=number_row(ui, "margin", column, "Right if within", desk.draft.margin, (1, 20), "%"))


def _predict_rows(ui: Ui, column: Column, desk: Desk) -> None:
    draft = desk.draft
    _draw_margin(ui, column, desk)
    if draft.bench.paired:
        _draw_pair_bets(ui, column, desk)
        return
    heading(ui, column, "The right answer")
    for name in draft.start.counters:
        share = f"{draft.percent_now(name):g}%" if name in draft.bench.reachable else "not wired"
        _draw_share(ui, column.row(26), desk, name, share)
    if lost := draft.percent_now(lost_key(draft.bench.counters)):
        title = lost_title(draft.start)
        note(ui, column, f"The other {lost:g}% reach no counter. Students bet on those too, as “{title}”.")


def _draw_pair_bets(ui: Ui, column: Column, desk: Desk) -> None:
    draft, bets = desk.draft, bets_on(desk.draft.bench)
    if not bets:
        return
    heading(ui, column, "What do they bet on?")
    for (name, among), cell in zip(bets.items(), grid(column, len(bets), 2), strict=True):
        if button(ui, f"about:{name}", cell, _BETS[name], active=among == draft.among, size=SMALL):
            desk.edit(about=name)
    in_counts = is_about_some(draft.bench, draft.among)
    heading(ui, column, "The right answer, of 100 that pass" if in_counts else "The right answer")
    for key, share in Predict(brief="", among=draft.among).shares(draft.bench).items():
        _draw_share(
            ui, column.row(26), desk, key, count_out_of(share) if in_counts else f"{round(100 * share, 1):g}%"
        )


def _measure_rows(ui: Ui, column: Column, desk: Desk) -> None:
    draft, results = desk.draft, results_of(desk.draft.start)
    heading(ui, column, "Which result?" if draft.bench.paired else "Which counter?")
    for name, cell in zip(results, grid(column, len(results), 1 if draft.bench.paired else 2), strict=True):
        text = f"{title_of(desk, name)}: {draft.percent_now(name):g}%"
        highlight_on_hover(ui, desk, cell, name)
        if button(ui, f"counter:{name}", cell, text, active=name == draft.measured, size=SMALL):
            desk.edit(counter=name)
    _draw_margin(ui, column, desk)


def _draw_share(ui: Ui, row: FRect, desk: Desk, name: str, share: str, bold: bool = False) -> None:
    taken = ui.text(share, row.midright, color=ui.theme.accent, anchor="midright").width
    ui.text(title_of(desk, name), row.midleft, anchor="midleft", bold=bold, width=row.width - taken - 8)
    highlight_on_hover(ui, desk, row, name)


def _build_rows(ui: Ui, column: Column, desk: Desk) -> None:
    bench = desk.draft.bench
    draw_shipment_rows(ui, column, desk)
    for name in results_of(desk.draft.start):
        _draw_target(ui, column, desk, name)
    ends = (bench.gun_name, *bench.counters)
    gates = {name: title_of(desk, name) for name in bench.order if name not in ends}
    if gates:
        heading(ui, column, "Must the atoms pass a device?")
        note(ui, column, "This stops students from wiring around it.")
        desk.edit(through=chips(ui, "through", column, gates, desk.draft.through, 2))


def _draw_target(ui: Ui, column: Column, desk: Desk, name: str) -> None:
    draft, picked = desk.draft, desk.picked
    targets, now = draft.cases[picked].targets, draft.percent_now(name, picked)
    old = targets.get(name)
    column.space(4)
    _draw_share(ui, column.row(26), desk, name, f"now {now:g}%", bold=True)
    bounds: dict[Bound | None, str] = {None: "Any"} | {bound: bound.capitalize() for bound in get_args(Bound)}
    bound = segmented(ui, f"bound:{name}", column.row(), bounds, old.bound if old else None)
    if bound is None:
        targets = {other: target for other, target in targets.items() if other != name}
    else:
        percent = old.percent if old else now
        percent = number_row(ui, f"target:{name}", column, "Target", percent, (0, 100), "%", 5)
        targets = targets | {name: DraftTarget(bound, percent)}
    desk.change(draft.with_case(picked, targets=targets))


def _find_rows(ui: Ui, column: Column, desk: Desk) -> None:
    heading(ui, column, "What is the secret?")
    secret, row = desk.draft.secret, column.row()
    if secret:
        highlight_on_hover(ui, desk, row, secret.device)
    if button(ui, "secret", row, _secret_text(desk, secret) if secret else "Choose…", "expand"):
        desk.app.open(SecretDialog(desk))
    if secret:
        _draw_difficulty(ui, column, desk, secret)


def _secret_text(desk: Desk, mystery: Mystery) -> str:
    return f"{title_of(desk, mystery.device)}: {NOUNS[mystery.kind]}"


class SecretDialog(Dialog):
    title = "What is the secret?"

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.app)
        self._desk = desk

    def content(self, ui: Ui, column: Column) -> None:
        desk, secret = self._desk, self._desk.draft.secret
        for mystery in mysteries_of(desk.draft.bench):
            chosen = secret is not None and (secret.device, secret.kind) == (mystery.device, mystery.kind)
            widget_id = f"secret:{mystery.device}.{mystery.kind}"
            if button(ui, widget_id, column.row(), _secret_text(desk, mystery), active=chosen):
                self.close()
                if not chosen:
                    desk.change(desk.draft.with_mystery(mystery))
        note(ui, column, "For a secret angle, turn a device to θ first. For a secret dial, add a magnet.")


def _draw_difficulty(ui: Ui, column: Column, desk: Desk, secret: Mystery) -> None:
    heading(ui, column, "How hard is it?")
    caption = "Pairs to fire" if desk.draft.bench.paired else "Atoms to fire"
    atoms = number_row(ui, "atoms", column, caption, desk.draft.atoms, (10, 1_000_000), step=100)
    high, tolerance, fresh = secret.high, secret.tolerance, secret.fresh
    if secret.kind in ("angle", "time"):
        limits = (4, MAX_DIAL if secret.kind == "time" else 359)
        high = round(number_row(ui, "high", column, "From 0 up to", high, limits, secret.unit))
    if secret.high:
        tolerance = number_row(ui, "tolerance", column, "Right if within", tolerance, (0, 45), secret.unit)
    if not secret.is_choice:
        fresh = toggle(ui, "fresh", column.row(), "A new secret for each try", fresh)
    desk.edit(atoms=round(atoms), mystery=replace(secret, high=high, tolerance=tolerance, fresh=fresh))
    if not fresh:
        note(ui, column, "The secret is the setting on your bench, the same for the whole class.")
    elif secret.rounds > 1:
        note(ui, column, f"Students find {secret.rounds} secrets in a row, so that guessing does not pay.")
