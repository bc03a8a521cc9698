"""Whole games of Spades as a PettingZoo environment. docs/python.md describes it."""

import random
from collections.abc import Mapping
from math import inf
from typing import Any

import numpy as np

try:
    from gymnasium import spaces
    from pettingzoo import AECEnv
    from pettingzoo.utils import OrderEnforcingWrapper
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        f'{error}: install the extra, with pip install ".[pettingzoo]"', name=error.name
    ) from None

from gameplay.arena.observations import BIDS, LARGEST, cards_in_order, observe
from gameplay.bots.bot import Bot
from gameplay.turns.python import Agent, after_turn
from spades import checks, notation
from spades.asking import Asking
from spades.board import BLIND_SIX, PLAYS
from spades.cards import Card, Cards, each, only
from spades.chance import seeded
from spades.dealing import Hands, shuffled_hands
from spades.errors import IllegalMoveError, MalformedError
from spades.phases import Phase
from spades.position import Position
from spades.questions import Question
from spades.round import Round
from spades.rules import Rules
from spades.seats import SEATS, Side, side_of
from spades.standing import Standing

AGENTS = tuple(f"player_{seat}" for seat in SEATS)
"""The agents in North, East, South and West."""
LOOK = BIDS
"""The action that declines a blind bid. The actions before it are the bids."""
FIRST_CARD = LOOK + 1
ACTIONS = FIRST_CARD + PLAYS
"""How many actions there are, under rules that need neither of the next two."""
BID_BLIND_SIX = ACTIONS
ASK_MISDEAL = BID_BLIND_SIX + 1

Observation = dict[str, np.ndarray[Any, Any]]


def env(
    rules: Rules | None = None,
    *,
    bots: Mapping[str, str | Agent] | None = None,
    render_mode: str | None = None,
    reward_per_point: float = 0.0,
) -> Any:
    """An AEC environment in which an episode is one game.

    `bots` seats bots or their names, as in `{"E": "strong", "W": "strong"}`. They move by
    themselves, and the other seats are the agents. With a `reward_per_point`, each round also
    rewards an agent for every point by which its side outscored the others' mean.
    """
    return OrderEnforcingWrapper(
        SpadesEnv(rules, bots=bots, render_mode=render_mode, reward_per_point=reward_per_point)
    )


class SpadesEnv(AECEnv):  # type: ignore[misc]
    metadata = {  # noqa: RUF012
        "name": "spades_v0",
        "render_modes": ["ansi", "human"],
        "is_parallelizable": False,
    }

    def __init__(
        self,
        rules: Rules | None = None,
        *,
        bots: Mapping[str, str | Agent] | None = None,
        render_mode: str | None = None,
        reward_per_point: float = 0.0,
    ) -> None:
        super().__init__()
        if not (isinstance(reward_per_point, int | float) and 0 <= reward_per_point < inf):
            raise MalformedError(
                f"reward_per_point is a number from 0 up, not {reward_per_point!r}"
            )
        self.reward_per_point = reward_per_point
        if render_mode not in (None, "ansi", "human"):
            raise MalformedError(f'render_mode is "ansi", "human" or None, not {render_mode!r}')
        self.render_mode = render_mode
        self.rules = Rules() if rules is None else checks.instance(rules, Rules, "rules")
        self._bots = {
            notation.read_seat(seat): Bot(bot) if isinstance(bot, str) else bot
            for seat, bot in (bots or {}).items()
        }
        self.possible_agents = [AGENTS[seat] for seat in SEATS if seat not in self._bots]
        if not self.possible_agents:
            raise MalformedError("leave a seat for an agent; Match plays bots against bots")
        self._cards = cards_in_order(self.rules)
        self._chance = random.Random()  # noqa: S311

        size = len(observe(Round.deal(self.rules), SEATS[0], is_face_down=True))
        self._actions = _count_actions(self.rules)
        self.action_spaces = {
            agent: spaces.Discrete(self._actions) for agent in self.possible_agents
        }
        self.observation_spaces = {
            agent: spaces.Dict(
                observation=spaces.Box(-LARGEST, LARGEST, (size,), np.float32),
                action_mask=spaces.Box(0, 1, (self._actions,), np.int8),
            )
            for agent in self.possible_agents
        }

    def observation_space(self, agent: str) -> Any:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> Any:
        return self.action_spaces[agent]

    def reset(self, seed: int | None = None, options: Any = None) -> None:  # noqa: ARG002
        """Start a game. A seed fixes its deals, whatever is bid and played, and later games'."""
        if seed is not None:
            self._chance.seed(checks.seed(seed))
        self._deals = random.Random(self._chance.getrandbits(63))  # noqa: S311
        self._dice = seeded(self._chance.getrandbits(63))
        self._round = Round(
            dealer=self._deals.choice(SEATS),
            hands=self._next_deal(),
            standing=Standing.opening(self.rules),
            rules=self.rules,
        )
        self._has_looked = False
        self._picked: Cards = 0
        self.agents = list(self.possible_agents)
        self.rewards = dict.fromkeys(self.agents, 0.0)
        self._cumulative_rewards = dict.fromkeys(self.agents, 0.0)
        self.terminations = dict.fromkeys(self.agents, False)
        self.truncations = dict.fromkeys(self.agents, False)
        self._play_on()

    def step(self, action: Any) -> None:
        """Act for `agent_selection`. An illegal action raises SpadesError and changes nothing."""
        agent = self.agent_selection
        if self.terminations[agent] or self.truncations[agent]:
            self._was_dead_step(action)
            return
        given = action.item() if isinstance(action, np.ndarray) and action.size == 1 else action
        number = checks.whole_number(given, "an action", 0, self._actions - 1)
        if number not in self._legal_actions():
            raise IllegalMoveError(f"{agent} may take {self._legal_actions()}, and not {number}")

        self._cumulative_rewards[agent] = 0.0
        self._clear_rewards()
        self._has_looked = number == LOOK
        if number != LOOK:
            self._act(number)
            self._play_on()
        self._accumulate_rewards()
        if self.render_mode == "human":
            self.render()

    def observe(self, agent: str) -> Observation:
        seat = AGENTS.index(agent)
        mask = np.zeros(self._actions, np.int8)
        picked = 0
        if seat == self._round.turn:
            mask[self._legal_actions()] = 1
            picked = self._picked
        numbers = observe(
            self._round, seat, is_face_down=self._asking.is_face_down(seat), picked=picked
        )
        return {"observation": numbers, "action_mask": mask}

    def position(self) -> Position:
        """What the agent in turn knows, in the form that a `Bot` takes.

        It stays the same while the agent picks the cards of a pass.
        """
        return self._round.position(blind=self._asking.is_face_down(self._round.turn))

    def action_for(self, card: Card) -> int:
        """The action that plays or passes this card. A bid is its own action, except blind six."""
        return FIRST_CARD + self._cards.index(*checks.cards([card], self.rules.pack))

    def render(self) -> str | None:
        """The scores, bids and cards played in this round. It shows no hand."""
        played = self._round
        standing = played.standing_after if played.is_over else played.standing
        sets = f", sets {standing.sets}" if self.rules.sets_to_lose else ""
        text = (
            f"Scores {standing.scores}, bags {standing.bags}{sets}."
            f" {notation.SEAT_NAMES[played.dealer]} dealt.\n"
            f"Bids: {[notation.write_bid(bid) for bid in played.bids]}\n"
            f"Cards: {notation.write_cards(played.plays, self.rules.pack)}"
        )
        if self.render_mode == "human":
            print(text)
        return text if self.render_mode == "ansi" else None

    def close(self) -> None:
        """Do nothing, since a game holds no window, file or process."""

    def _next_deal(self) -> Hands:
        seed = self._deals.getrandbits(63)
        # Misdeals draw on chance of their own, so that they leave the later rounds' deals alone.
        self._redeals = random.Random(f"misdeal {seed}")  # noqa: S311
        return shuffled_hands(self.rules.pack.cards, seed)

    @property
    def _asking(self) -> Asking:
        asking = Asking(self._round)
        return asking.after_look(self._round.turn) if self._has_looked else asking

    def _legal_actions(self) -> list[int]:
        played, seat, asking = self._round, self._round.turn, self._asking
        if blind := asking.blind_bids(seat):
            return sorted([LOOK, *(BID_BLIND_SIX if bid == BLIND_SIX else bid for bid in blind)])
        asked = asking.questions(seat)
        cards = played.hand(seat) & ~self._picked if Question.PASS in asked else played.legal_cards
        misdeal = [ASK_MISDEAL] if Question.MISDEAL in asked else []
        return [*played.legal_bids, *sorted(map(self.action_for, each(cards))), *misdeal]

    def _act(self, action: int) -> None:
        played = self._round
        if action == ASK_MISDEAL:
            self._round = played.redeal(seed=self._redeals.getrandbits(63))
        elif played.phase == Phase.BIDDING:
            self._round = played.bid(BLIND_SIX if action == BID_BLIND_SIX else action)
        elif played.phase == Phase.PLAYING:
            self._round = played.play(self._cards[action - FIRST_CARD])
        else:
            self._picked |= only(self._cards[action - FIRST_CARD])
            if self._picked.bit_count() == played.cards_to_pass:
                self._round = played.pass_cards(self._picked)
                self._picked = 0

    def _play_on(self) -> None:
        """Move the bots and deal new rounds, until an agent has a choice or the game is over."""
        while True:
            played = self._round
            if played.legal_bids == [BLIND_SIX]:
                self._round = played.bid(BLIND_SIX)
            elif not played.is_over:
                if played.turn not in self._bots:
                    break
                self._round = after_turn(self._bots[played.turn], played, self._dice)
            else:
                self._reward_round()
                if (winner := played.standing_after.winner(self.rules)) is not None:
                    self._end(winner)
                    return
                self._round = played.next_round(self._next_deal())
        self.agent_selection = AGENTS[self._round.turn]
        self._tell(self._round.standing)

    def _reward_round(self) -> None:
        points = [score.points for score in self._round.scores]
        for agent in self.agents:
            ours = points[side_of(self.rules, AGENTS.index(agent))]
            lead = ours - (sum(points) - ours) / (len(points) - 1)
            self.rewards[agent] += self.reward_per_point * lead

    def _end(self, winner: Side) -> None:
        """The winners get 1, and the losers share out as much loss."""
        for agent in self.agents:
            has_won = side_of(self.rules, AGENTS.index(agent)) == winner
            self.rewards[agent] += 1.0 if has_won else -1 / (self.rules.sides - 1)
            self.terminations[agent] = True
        self._tell(self._round.standing_after)

    def _tell(self, standing: Standing) -> None:
        info = {"scores": standing.scores, "rounds_played": standing.rounds_played}
        if self.rules.sets_to_lose:
            info["sets"] = standing.sets
        self.infos = {agent: dict(info) for agent in self.agents}


def _count_actions(rules: Rules) -> int:
    """Trained policies rely on the count, so it grows only under the rules that need it to."""
    if rules.misdeal:
        return ASK_MISDEAL + 1
    return BID_BLIND_SIX + 1 if rules.blind_six else ACTIONS
