"""The pages, and the browser code of the table."""

import spades.former_names  # noqa: F401
