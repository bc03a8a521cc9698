"""A tactic returns a `Choice`, or `PASS` where it does not apply. So they chain with `or`."""
