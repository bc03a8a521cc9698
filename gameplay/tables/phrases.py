"""All that can be said at a table. None of it can insult anyone, or describe a hand."""

PHRASES = {
    "hello": "Hello!",
    "good_luck": "Good luck!",
    "well_played": "Well played",
    "thanks": "Thanks, partner",
    "sorry": "Sorry!",
    "no_worries": "No worries",
    "one_moment": "One moment",
    "good_game": "Good game",
}
REACTIONS = {"smile": "😊", "laugh": "😄", "wow": "😮", "phew": "😅", "sad": "😢"}
SAYINGS = PHRASES | REACTIONS
