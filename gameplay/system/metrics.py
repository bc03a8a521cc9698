"""What this process tells Prometheus."""

from prometheus_client import Counter, Gauge, Histogram

SOCKETS = Gauge("spades_sockets", "Open websockets")
MOVE_SECONDS = Histogram(
    "spades_move_seconds",
    "From receiving a person's move to confirming it",
    buckets=(0.002, 0.005, 0.01, 0.025, 0.05, 0.15, 0.5, 2),
)
REFUSALS = Counter("spades_refusals", "Messages and requests that were refused", ["code"])
GAMES = Counter("spades_games", "Games at tables: started, finished or abandoned", ["event"])
DEADLINES = Counter("spades_deadlines", "Deadlines that this process acted on", ["wait"])
FAILURES = Counter("spades_failures", "Failures of a service, a bot or a process", ["part"])
EXPERT_MOVES = Counter("spades_expert_moves", "Expert's bids and cards, by budget", ["samples"])
EXPERT_BUDGET = Gauge("spades_expert_budget", "How many samples Expert may use just now")
WORK_WAITING = Gauge("spades_work_waiting", "Costly jobs that are queued or under way")
