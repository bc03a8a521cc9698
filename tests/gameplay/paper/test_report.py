from io import StringIO

import numpy as np
import pytest
from django.core.management import call_command

from gameplay.arena.games import play_games
from gameplay.paper import observations
from spades.round import Round
from spades.rules import SHORT_GAME


@pytest.mark.long
def test_one_command_writes_every_table_and_the_figures(tmp_path):
    call_command("paper", "--games=400", "--search-games=2", "--out", tmp_path, stdout=StringIO())
    page = (tmp_path / "paper.md").read_text(encoding="utf-8")
    assert page.count("% ± ") == 22
    for part in ("`bis+uct5` : `rb+uct5` | 2 |", "| 52.3% |", "Random forest", "Neural network"):
        assert part in page
    assert (tmp_path / "paper.png").read_bytes().startswith(b"\x89PNG")


def test_the_observations_are_those_of_the_rounds(strong):
    log = play_games((strong.packed(SHORT_GAME),) * 4, SHORT_GAME, 1, range(1), duplicate=False)[:1]
    board, hands = log["board"][0], tuple(log["hands"][0].tolist())
    played = Round(dealer=int(board["dealer"]), hands=hands, bids=(1, 1, 1, 1))
    expected = np.zeros((13, 14))
    for index, card in enumerate(board["plays"].tolist()):
        expected[index // 4, played.legal_cards.bit_count()] += 1
        played = played.play(card)
    assert (observations.legal_card_counts(log) == expected).all()

    sums, has_ace = observations.fourth_seat(log)
    assert sums[0] == board["bids"].sum() - board["bids"][played.dealer]
    assert has_ace[0] == hands[played.dealer] >> 12 & 1
