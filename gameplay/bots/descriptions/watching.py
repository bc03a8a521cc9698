"""Learning about one seat from a finished round.

Only the board is read, which every seat has seen.
"""

from math import exp
from typing import Annotated

from bidding.bis.algorithm import estimate_hand
from bidding.bis.nil_chance import has_plain_nils
from bidding.bis.regular_takes import TYPICAL_BID
from bidding.habits.packed import SLIP
from bidding.packed import Bidder
from bidding.tendencies import (
    ATTACK_LOSS,
    BOLD_NILS,
    COVER_LOSS,
    GRABS,
    LEAN,
    LOW_DUCKS,
    NIL_LOSS,
    PLAY_LOSS,
    SCATTER,
    SHY_NILS,
    STRETCH,
    TRUST,
)
from gameplay.bots.counting import (
    Turn,
    can_follow,
    equals,
    losers,
    on_live_nil,
    partner_on_live_nil,
    turn_of,
    winners,
)
from gameplay.bots.descriptions.packed import ROWS_BY_SITUATION, SURPLUS, Watched
from gameplay.bots.goals import is_open
from gameplay.bots.habits.cards import OPTIONS, Options, list_options
from gameplay.bots.habits.packed import TRAIT_VALUES, TRAITS
from gameplay.bots.net.player import OPINION, Opinion, form_opinion
from gameplay.bots.packed import STYLES, CardPlayer, PackedBot
from gameplay.bots.search.evidence import Evidence, Trail, gather, usual_nil_bid, usual_takes
from gameplay.bots.search.styles import PRIORS, ByStyle, after_card
from spades.bits import count, highest
from spades.board import BLIND_NIL, NIL, NO_BID, Board, View, bid_nil, is_solo, legal_cards
from spades.cards import Card, Cards, holds
from spades.compiled import Array, Record, compiled, jitable, on_stack
from spades.rules import PARTNERS, SOLO
from spades.seats import Seat, partner_of

_KEPT, _STYLES_KEPT = 1 - 1 / 400, 1 - 1 / 40
"""The share of what was seen that still counts a round later, since people change."""
_MOST_ERROR, _MOST_LOSS = 2.5, 1.0
"""One wild bid or card counts for no more than this."""
_LEAST_SHARE = 0.03
"""Each style is given at least this chance here, so that it can come back into favour."""
_VARIANCES, _MOST_PRECISION = (0.25, 0.4, 0.2), 60.0
"""How far a person's weight is expected to lie from the usual one, in each of its three rows."""


class _Slopes(Record):
    chances: Annotated[Array[float], TRAIT_VALUES]
    """The chance that the card played would have each trait."""
    taken: Annotated[Array[float], TRAIT_VALUES]


_EVIDENCE, _SLOPES = Evidence.layout(), _Slopes.layout()


@compiled
def watch(bot: PackedBot, board: Board, seat: Seat, chosen: int, watched: Watched) -> None:
    """Add the seat's moves to `watched`. Only the round's first `chosen` cards were choices."""
    evidence = on_stack(_EVIDENCE)
    gather(evidence, board)
    trail = evidence.trails[seat]
    watched.rounds += 1
    for tendency in range(len(watched.totals)):
        watched.totals[tendency] *= _KEPT
        watched.weights[tendency] *= _KEPT
    if NO_BID < trail.bid < BLIND_NIL and not _has_passed(board, seat):
        _watch_bid(bot.bidder, trail, board.played_by[seat], watched)
        if trail.bid != NIL:
            _note(watched, SURPLUS, board.tricks[seat] - trail.bid, 1.0)
    _watch_cards(bot.player, trail, board.played_by[seat], chosen, watched)


@jitable
def _has_passed(board: Board, seat: Seat) -> bool:
    """If so, the other side never saw which cards the seat held when it bid."""
    passed = 0
    for one in (seat, partner_of(seat)):
        rules = board.rules
        passed += bid_nil(board, one) * (
            rules.blind_nil_pass if board.blind[one] else rules.nil_pass
        )
    return passed > 0 and not is_solo(board)


@jitable
def _note(watched: Watched, tendency: int, value: float, scale: float) -> None:
    """Add one case of a tendency, where `value` is expected to be the tendency times `scale`."""
    watched.totals[tendency] += value * scale
    watched.weights[tendency] += scale * scale


@jitable
def _watch_bid(bidder: Bidder, trail: Trail, dealt: Cards, watched: Watched) -> None:
    board = trail.bid_at
    estimate = estimate_hand(bidder, View(dealt, board))
    if board.rules.variant not in (PARTNERS, SOLO) or count(estimate.legal) == 1:
        return
    is_nil = trail.bid == NIL and board.rules.nil
    if has_plain_nils(board.rules):
        usual, bold = usual_nil_bid(board, estimate)
        _note(watched, BOLD_NILS, is_nil - usual, bold * (1 - usual))
        _note(watched, SHY_NILS, usual - is_nil, usual)
    if not is_nil:
        takes = usual_takes(bidder, board, estimate)
        error = min(max(trail.bid - takes, -_MOST_ERROR), _MOST_ERROR)
        lean = watched.totals[LEAN] / (watched.weights[LEAN] + TRUST[LEAN])
        _note(watched, LEAN, error, 1.0)
        _note(watched, SCATTER, abs(error - lean), 1.0)
        _note(watched, STRETCH, error - lean, takes - TYPICAL_BID)


@jitable
def _watch_cards(
    player: CardPlayer, trail: Trail, held: Cards, chosen: int, watched: Watched
) -> None:
    fits, by_habits = ByStyle(1.0, 1.0, 1.0, 1.0, 1.0, 0.0), 1.0
    opinion, options = on_stack(OPINION), on_stack(OPTIONS)
    for trick in range(trail.played):
        board, card = trail.played_at[trick], trail.cards[trick]
        view = View(held & ~board.played, board)
        if board.plays_made < chosen and count(legal_cards(board, view.hand)) > 1:
            form_opinion(player, view, opinion)
            _watch_card(turn_of(view), opinion, card, watched)
            fits = after_card(fits, player, player.places[0], view, card, True)
            list_options(view, player.weights, options)
            by_habits *= _learn_habits(options, card, watched)
    _watch_style(ByStyle(fits.srp, fits.net, fits.beginner, fits.own, fits.wrp, by_habits), watched)


@jitable
def _watch_card(turn: Turn, opinion: Opinion, card: Card, watched: Watched) -> None:
    board, best, loss = turn.board, opinion.cards[opinion.best], _MOST_LOSS
    for entry in range(opinion.count):
        if holds(equals(turn, card), opinion.cards[entry]):
            loss = min(max(opinion.values[opinion.best] - opinion.values[entry], 0.0), loss)
    if on_live_nil(board, turn.seat):
        _note(watched, NIL_LOSS, loss, 1.0)
        if board.led and can_follow(turn) and holds(losers(turn), card):
            highest_ducks = equals(turn, highest(losers(turn)))
            if losers(turn) & ~highest_ducks:
                _note(watched, LOW_DUCKS, not holds(highest_ducks, card), 1.0)
    elif partner_on_live_nil(turn):
        _note(watched, COVER_LOSS, loss, 1.0)
    elif (
        on_live_nil(board, turn.left)
        | on_live_nil(board, turn.right)
        | on_live_nil(board, turn.across)
    ):
        _note(watched, ATTACK_LOSS, loss, 1.0)
    else:
        _note(watched, PLAY_LOSS, loss, 1.0)
        if board.led and winners(turn) and losers(turn) and not is_open(board, turn.seat):
            _note(
                watched, GRABS, 1.0 * holds(winners(turn), card) - holds(winners(turn), best), 1.0
            )


@jitable
def _watch_style(fits: ByStyle, watched: Watched) -> None:
    """Share the round among the styles, by how well each explains it and has done so before."""
    rounds = total = 0.0
    for style in range(STYLES):
        watched.styles[style] *= _STYLES_KEPT
        rounds += watched.styles[style]
    for style in range(STYLES):
        total += fits[style] * _share(watched, style, rounds)
    for style in range(STYLES):
        watched.styles[style] += fits[style] * _share(watched, style, rounds) / total


@jitable
def _share(watched: Watched, style: int, rounds: float) -> float:
    return (watched.styles[style] + PRIORS[style]) / (rounds + 1) + _LEAST_SHARE


@jitable
def _learn_habits(options: Options, card: Card, watched: Watched) -> float:
    """Move the weights towards the card played, and return the chance that they had given it.

    Each weight moves in proportion to how unsure it still is, as in a Kalman filter.
    """
    rows, slopes = ROWS_BY_SITUATION[options.situation], on_stack(_SLOPES)
    total = chance = 0.0
    for entry in range(options.count):
        log_odds = 0.0
        for row in rows:
            for trait in range(TRAITS):
                log_odds += float(watched.habits[row, int(options.traits[entry, trait])])
        options.chances[entry] = exp(log_odds)
        total += options.chances[entry]
    for entry in range(options.count):
        is_played = options.cards[entry] == card
        chance += is_played * options.chances[entry] / total
        for trait in range(TRAITS):
            slopes.chances[int(options.traits[entry, trait])] += options.chances[entry] / total
            slopes.taken[int(options.traits[entry, trait])] += is_played
    doubt = 1.0
    for part in range(len(rows)):
        for value in range(TRAIT_VALUES):
            curvature = slopes.chances[value] * (1 - slopes.chances[value])
            doubt += curvature / (
                1 / _VARIANCES[part] + float(watched.precisions[rows[part], value])
            )
    for part in range(len(rows)):
        for value in range(TRAIT_VALUES):
            row, mean = rows[part], slopes.chances[value]
            seen = float(watched.precisions[row, value])
            step = (slopes.taken[value] - mean) / (1 / _VARIANCES[part] + seen) / doubt
            watched.habits[row, value] += step
            watched.precisions[row, value] = min(seen + mean * (1 - mean) / doubt, _MOST_PRECISION)
    return (1 - SLIP) * chance + SLIP / options.count
