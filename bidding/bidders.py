"""The bidders by name."""

from collections.abc import Mapping
from dataclasses import dataclass

from bidding.bis.nil_chance import shipped_passed_nils
from bidding.bis.probability_tables import address_of_tables
from bidding.curves.features import Context
from bidding.curves.model import SINGLE_CURVE_FILE, NilModel, load_model, shipped_model
from bidding.expert.forecast import NEXT_BID_FILE, TRICKS_FILE
from bidding.expert.network import address_of_network
from bidding.expert.win_chance import WIN_CHANCE_FILE
from bidding.habits.packed import BiddingHabits
from bidding.packed import Bidder, Method
from bidding.rivals.rb import shipped_card_values
from bidding.tuning import Tuning, shipped_tuning
from spades.rules import Rules


@dataclass(frozen=True)
class BidderKind:
    method: Method = Method.BIS
    endgame: bool = True
    knows_conventions: bool = True
    bid_sensitive: bool = False
    single_curve: bool = False
    noise: float = 0.0
    explores_the_absurd: bool = False
    """Whether it explores even a nil opposite a nil, or with the spade ace. For self-play only."""
    slips: float = 0.0
    """How often it makes a stray bid, as people do."""

    @property
    def is_learned(self) -> bool:
        return self.method == Method.LEARNED


BIDDERS = {
    "bis": BidderKind(),
    "noisy-bis": BidderKind(noise=0.15, explores_the_absurd=True),
    "erratic-bis": BidderKind(knows_conventions=False, slips=0.15),
    "bis*": BidderKind(bid_sensitive=True),
    "bis-single-curve": BidderKind(single_curve=True),
    "bis-no-endgame": BidderKind(endgame=False),
    "bis-no-conventions": BidderKind(knows_conventions=False),
    "learned": BidderKind(Method.LEARNED, knows_conventions=False),
    "rb": BidderKind(Method.RB, knows_conventions=False),
    "rb-tuned": BidderKind(Method.RB_TUNED, knows_conventions=False),
    "ms": BidderKind(Method.MS, knows_conventions=False),
    "io": BidderKind(Method.IO, knows_conventions=False),
    "quirky": BidderKind(Method.QUIRKY, knows_conventions=False),
}
_NETWORKS = {"win_chance": WIN_CHANCE_FILE, "next_bid": NEXT_BID_FILE, "tricks": TRICKS_FILE}


def pack_bidder(
    style: BidderKind,
    context: Context,
    rules: Rules,
    *,
    conventions: bool,
    model: NilModel | None = None,
    tuning: Mapping[str, float] | None = None,
    habits: BiddingHabits | None = None,
) -> Bidder:
    """Build the record that compiled code bids with, for the variant and deck of `rules`.

    If `model` or `tuning` is given, it replaces the shipped one.
    """
    if style.single_curve:
        model = load_model(SINGLE_CURVE_FILE)
    shipped = shipped_model(rules.variant).curves(context)
    return Bidder.new(
        method=style.method,
        endgame=style.endgame,
        conventions=conventions and style.knows_conventions,
        bid_sensitive=style.bid_sensitive,
        noise=style.noise,
        explores_the_absurd=style.explores_the_absurd,
        slips=style.slips,
        plays_weakly=context.player == "wrp",
        habits=BiddingHabits.new() if habits is None else habits,
        tuning=Tuning.new(**{**shipped_tuning(), **(tuning or {})}),
        tables=address_of_tables(rules),
        curves=model.curves(context) if model else shipped,
        shipped_curves=shipped,
        passed_nils=shipped_passed_nils().get(f"{rules.variant} {context.player}", 0.0),
        card_values=shipped_card_values(),
        **{name: address_of_network(path) for name, path in _NETWORKS.items()},
    )
