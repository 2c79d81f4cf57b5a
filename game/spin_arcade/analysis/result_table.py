"""A run's result as an HTML table, for Jupyter."""

from collections.abc import Mapping

from ..files.pages import render_page
from ..physics.results import Result
from .losses import lost_key


def result_table(result: Result, labels: Mapping[str, str], sealed: bool) -> str:
    """The counts of `result`, by counter with its `labels`. A `sealed` gun's probabilities are left out."""

    def figures(count: int, probability: float) -> list[str]:
        share = f"{count / result.atoms:.4f}" if result.atoms else "–"
        return [str(count), share, "?" if sealed else f"{probability:.6f}"]

    lost = lost_key(result.counts, "(lost)")
    counters = [
        (name, labels.get(name, ""), figures(count, result.probabilities[name]))
        for name, count in result.counts.items()
    ]
    counters.append((lost, "", figures(result.lost, result.lost_probability)))
    coincidences = [
        (
            *(lost if name is None else name for name in pair),
            figures(count, result.coincidence_probabilities[pair]),
        )
        for pair, count in result.coincidences.items()
    ]
    return render_page(
        "result.html",
        result=result,
        counters=counters,
        coincidences=coincidences,
        labelled=any(labels.values()),
        sealed=sealed,
    )
