"""The search itself: sampled deals early in a round, and every deal at its end."""

from gameplay.bots.choice import Choice, Reason, choose
from gameplay.bots.counting import Turn, partner_on_live_nil, turn_of
from gameplay.bots.net.player import OPINION, choice_of, form_opinion, play_by_net
from gameplay.bots.packed import CardPlayer, PackedBot
from gameplay.bots.search.beliefs import Belief, fits_by_style, start_afresh, try_swap, weigh
from gameplay.bots.search.contest import NATURAL, Contest, drop_laggards, enter_cards, verdict
from gameplay.bots.search.evidence import gather
from gameplay.bots.search.rollouts import Rollouts, play_out
from gameplay.bots.search.styles import Style, draw_style, likeliest_style
from spades.bits import count
from spades.board import Board, View, is_solo, tricks_left, unseen
from spades.chance import Dice
from spades.compiled import compiled, jitable, not_inlined, on_stack, overwrite
from spades.dealing import Deal, cards_held
from spades.seats import partner_of, steps

_BETWEEN_DROPS = 25
_TRUSTED_DUCKS = 0.5, 0.06
"""The most low ducks at which an opponent's ducks are still read, and at which partner's are."""

_BELIEF = Belief.layout()
_BOARD = Board.layout()
_CONTEST = Contest.layout()
_ROLLOUTS = Rollouts.layout()


@not_inlined
def play_by_search(bot: PackedBot, view: View, dice: Dice) -> Choice:
    if not bot.player.search.samples:
        return play_by_net(bot, view, dice)
    return search(bot, on_stack(_CONTEST), view, dice)


@compiled
def search(bot: PackedBot, contest: Contest, view: View, dice: Dice) -> Choice:
    """Choose a card, and record how each candidate fared in `contest`, which must be new."""
    opinion, wary = on_stack(OPINION), View(view.hand, on_stack(_BOARD))
    overwrite(wary.board, view.board)
    _doubt_ducks(bot.player, wary.board)
    form_opinion(bot.player, wary, opinion)
    natural = choice_of(wary, opinion)
    if tricks_left(view.board) > bot.player.search.search_tricks:
        return natural
    enter_cards(contest, turn_of(wary), opinion, bot.player.search)
    if contest.entries == 1 and not bot.player.search.weighs_every_card:
        return natural
    _hold_contest(bot, contest, view, dice)
    best = verdict(contest, bot.player.search)
    return natural if best == NATURAL else choose(contest.candidates[best].card, Reason.SEARCHED)


@jitable
def _doubt_ducks(player: CardPlayer, board: Board) -> None:
    """Forget what a nil's ducks suggest, unless the seat is known to duck with its highest card."""
    for place in range(1, 4):
        is_partner = place == 2 and not is_solo(board)
        if player.places[place].low_ducks > _TRUSTED_DUCKS[int(is_partner)]:
            board.passed_over[(board.turn + place) & 3] = 0


@jitable
def _hold_contest(bot: PackedBot, contest: Contest, view: View, dice: Dice) -> None:
    settings, belief, rollouts = bot.player.search, on_stack(_BELIEF), on_stack(_ROLLOUTS)
    gather(belief.evidence, view.board)
    for seat in range(4):
        belief.evidence.trails[seat].place = steps(view.board.turn, seat)
    samples = settings.samples
    if partner_on_live_nil(turn_of(view)) and not settings.weighs_every_card:
        samples *= settings.cover_effort
    net_deals = samples // settings.samples_a_net_deal
    by_net = tricks_left(view.board) <= settings.net_tricks and net_deals >= settings.chain
    belief.by_net = rollouts.by_net = by_net
    lies = 3 ** count(unseen(view))
    contest.is_exact = lies <= settings.lies_a_sample * settings.samples
    if contest.is_exact:
        for lie in range(lies):
            if _lay_out(belief.deal, turn_of(view), lie):
                _choose_styles(bot, belief, rollouts, view, contest.is_exact)
                play_out(bot, contest, rollouts, view, belief.deal, weigh(bot, belief, view))
        return
    for sample in range(net_deals if by_net else samples):
        is_new_chain = sample % settings.chain == 0
        may_drop = sample and sample % _BETWEEN_DROPS == 0 and not settings.weighs_every_card
        if may_drop and drop_laggards(contest, settings) == 1:
            return
        if is_new_chain:
            start_afresh(bot, belief, view, dice)
        for _ in range(settings.settling if is_new_chain else settings.swaps):
            try_swap(bot, belief, view, dice)
        _choose_styles(bot, belief, rollouts, view, contest.is_exact)
        play_out(bot, contest, rollouts, view, belief.deal, 1.0)


@jitable
def _choose_styles(
    bot: PackedBot, belief: Belief, rollouts: Rollouts, view: View, is_exact: bool
) -> None:
    """Give each seat a style that explains the cards that it played from its hand in this deal."""
    for seat in range(4):
        rollouts.styles[seat] = Style.NET.value
        if seat != view.board.turn and bot.player.search.reads_styles:
            fits = fits_by_style(bot, belief, view, seat, belief.deal.hands[seat])
            style = likeliest_style(fits) if is_exact else draw_style(fits, rollouts.dice)
            # It is the safer mistake to expect too little of partner, and too much of the others.
            is_partner = seat == partner_of(view.board.turn) and not is_solo(view.board)
            if style != Style.OWN or is_partner:
                rollouts.styles[seat] = style


@jitable
def _lay_out(deal: Deal, turn: Turn, lie: int) -> bool:
    """Deal the unseen cards as `lie` says, and return whether that deal is possible.

    Each digit of `lie`, in base 3, says which of the other three seats holds one card.
    """
    deal.hands[turn.seat] = turn.hand
    deal.hands[turn.left] = deal.hands[turn.across] = deal.hands[turn.right] = 0
    cards = turn.unseen
    while cards:
        seat, card = (turn.left + lie % 3) & 3, cards & -cards
        if card & turn.board.voids[seat] or count(deal.hands[seat]) == cards_held(turn.board, seat):
            return False
        deal.hands[seat] |= card
        lie, cards = lie // 3, cards ^ card
    return True
