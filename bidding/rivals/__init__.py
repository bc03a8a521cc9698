"""The bidders that the paper measures BIS against."""
