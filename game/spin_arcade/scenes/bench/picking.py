"""Picking one station's result, which filters the other station's counts."""

from ...analysis.coincidences import partner_station, partners, result_title, station_of, stations
from ...view.words import count_text
from .bench import Bench


def pick(bench: Bench, counter: str | None) -> None:
    """Filter by `counter`, or count every pair again if it is None."""
    if counter != bench.picked:
        bench.view.display.picked = counter
        bench.did("pick" if counter else "unpick")


def toggle_pick(bench: Bench, counter: str) -> None:
    """Filter by `counter`, or stop if that is the filter already."""
    pick(bench, None if counter == bench.picked else counter)


def pick_next(bench: Bench) -> None:
    """Filter by the next result of the picked station, or else of the right one. Then by none."""
    if bench.experiment.paired:
        station = station_of(bench.experiment, bench.picked) or stations(bench.experiment)[1]
        order = [None, *station.counters, None]
        pick(bench, order[order.index(bench.picked) + 1])


def picks_on_a_click(bench: Bench, counter: str) -> bool:
    """Whether a click on `counter` is a pick. Until there is something to filter, it only selects."""
    counted = (
        bool(bench.view.sight.tally.coincidences) and partner_station(bench.experiment, counter) is not None
    )
    return counted or counter == bench.picked


def pick_tip(bench: Bench, counter: str) -> str:
    """Says what a press on `counter`, or on its heading in the table, will do."""
    station = partner_station(bench.experiment, counter)
    if station is None or counter == bench.picked:
        return "Press to count every pair again."
    result = result_title(bench.experiment, counter)
    return f"Press to make {station.title} count only the pairs with {result}."


def filter_text(bench: Bench) -> str:
    """Says what the filter is doing. Empty if there is none."""
    picked, experiment = bench.picked, bench.experiment
    if not (picked and (station := partner_station(experiment, picked))):
        return ""
    pairs = sum(partners(bench.view.sight.tally.coincidences, picked).values())
    which = "pairs" if not pairs else "pair" if pairs == 1 else f"{count_text(pairs)} pairs"
    return f"{station.title} now counts only the {which} with {result_title(experiment, picked)}."
