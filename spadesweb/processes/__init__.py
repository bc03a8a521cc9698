"""The processes that `serve` starts beside its own, for pages and for costly work."""
