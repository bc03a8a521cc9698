"""The bidders by name."""

from collections.abc import Mapping
from dataclasses import dataclass

from bidding.bis.probability_tables import probability_tables
from bidding.curves.features import Context
from bidding.curves.model import SINGLE_CURVE_FILE, NilModel, shipped_model
from bidding.packed import Bidder, Method
from bidding.rivals.rb import shipped_card_values
from bidding.tuning import Tuning, shipped_tuning


@dataclass(frozen=True)
class Style:
    method: Method = Method.BIS
    endgame: bool = True
    knows_conventions: bool = True
    bid_sensitive: bool = False
    single_curve: bool = False
    noise: float = 0.0
    explores_the_absurd: bool = False
    """Even a nil opposite a nil, or with the spade ace. For self-play only."""


BIDDERS = {
    "bis": Style(),
    "noisy-bis": Style(noise=0.15, explores_the_absurd=True),
    "bis*": Style(bid_sensitive=True),
    "bis-single-curve": Style(single_curve=True),
    "bis-no-endgame": Style(endgame=False),
    "bis-no-conventions": Style(knows_conventions=False),
    "rb": Style(Method.RB, knows_conventions=False),
    "ms": Style(Method.MS, knows_conventions=False),
    "io": Style(Method.IO, knows_conventions=False),
}


def pack_bidder(
    style: Style,
    context: Context,
    *,
    conventions: bool,
    model: NilModel | None = None,
    tuning: Mapping[str, float] | None = None,
) -> Bidder:
    """`model` and `tuning` replace the shipped ones. `conventions` needs a BIS partner."""
    if style.single_curve:
        model = shipped_model(SINGLE_CURVE_FILE)
    return Bidder.new(
        method=style.method,
        endgame=style.endgame,
        conventions=conventions and style.knows_conventions,
        bid_sensitive=style.bid_sensitive,
        noise=style.noise,
        explores_the_absurd=style.explores_the_absurd,
        tuning=Tuning.new(**{**shipped_tuning(), **(tuning or {})}),
        tables=probability_tables(),
        curves=(model or shipped_model()).curves(context),
        card_values=shipped_card_values(),
    )
