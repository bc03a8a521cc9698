"""Setting up an event, its page, and its organiser's and score keepers' forms."""
