"""The rival's bet in words."""

from ...analysis.notation import percent
from ...campaign.rival_bets import Bet
from ...level.steps.passing import OUT_OF, count_out_of

_FORECASTS = {
    "fired": "{counter} gets {share}.",
    "shipment": "In shipment {shipment}, {counter} gets {share}.",
    "passing": "{counter} gets {count} of {whole} that pass.",
    "sorting": "The best machine sorts {share}.",
    "rounds": "The players win at most {share}.",
}
_OUTCOMES = _FORECASTS | {"rounds": "Atoms can win {share}."}


def forecast_text(bet: Bet) -> str:
    """What the theory says will happen."""
    return _filled(_FORECASTS, bet, bet.said)


def outcome_text(bet: Bet) -> str:
    """What does happen, in the long run."""
    return _filled(_OUTCOMES, bet, bet.true)


def _filled(sentences: dict[str, str], bet: Bet, share: float) -> str:
    share = round(share, 9)
    return sentences["shipment" if bet.shipment else bet.subject].format(
        counter=bet.counter,
        shipment=bet.shipment,
        share=percent(share),
        count=count_out_of(share),
        whole=OUT_OF,
    )
