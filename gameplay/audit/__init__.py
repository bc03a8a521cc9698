"""Looking for the moves that a partner would report, before people meet them."""
