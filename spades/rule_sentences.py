"""The sentences of those house rules whose words depend on other rules. Any may be empty."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from spades.rules import Rules


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def minimum_bid(rules: "Rules") -> str:
    if not rules.minimum_bid:
        return ""
    if rules.variant == "solo":
        return f"Bid at least {rules.minimum_bid}{', or nil' if rules.nil else ''}."
    return f"Each side must bid at least {rules.minimum_bid}."


def nil(rules: "Rules") -> str:
    if not rules.nil:
        return "There is no nil: 0 is an ordinary bid, with no bonus or penalty."
    blind = f"A side 100 behind may bid blind nil, for {2 * rules.nil_points}."
    return f"Nil wins or loses {rules.nil_points}. {blind if rules.blind_nil else 'No blind nil.'}"


def failed_nil(rules: "Rules") -> str:
    if rules.variant == "solo" or not rules.nil:
        return ""
    return f"A failed nil's tricks {'' if rules.nil_tricks_count else 'do not '}help the partner."


def passing(rules: "Rules") -> str:
    if not rules.has_passing:
        return ""
    counts = {"a nil": rules.nil_pass, "a blind nil": rules.blind_nil_pass}
    swaps = [f"{counted(n, 'card')} on {bid}" for bid, n in counts.items() if n]
    return f"After the bidding, partners swap {' and '.join(swaps)}. The nil bidder gives first."


def blind_six(rules: "Rules") -> str:
    if not rules.blind_six:
        return ""
    lost = "" if rules.set_scores_zero else " or lose 60"
    return f"A side 100 behind may bid six before it looks, to win 120{lost}."


def bags(rules: "Rules") -> str:
    if not rules.bag_penalty:
        worth = {1: "is just a point", 0: "scores nothing", -10: "costs 10"}
        return f"Bags are not counted: an extra trick {worth[rules.overtrick_points]}."
    worth = {1: "is a point and", 0: "scores nothing, and is", -10: "costs 10, and is"}
    bag = f"An extra trick {worth[rules.overtrick_points]} a bag."
    return f"{bag} Ten bags cost {rules.bag_penalty}."


def sets(rules: "Rules") -> str:
    if not rules.sets_to_lose:
        return ""
    often = {1: "once", 2: "twice"}.get(rules.sets_to_lose, f"{rules.sets_to_lose} times")
    if rules.variant == "solo":
        return f"If anyone is set (falls short of their bid) {often}, the best of the others wins."
    return f"A side that is set (falls short of its bid) {often} loses, whatever the score."


def ending(rules: "Rules") -> str:
    limit = f", or after round {rules.round_limit}" if rules.round_limit else ""
    return f"The game ends at {rules.goal} or −{-rules.floor}{limit}. The highest score wins."
