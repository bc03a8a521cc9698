"""What only programs written for an earlier release use. `spades/former_names.toml` leads here."""

import logging

logger = logging.getLogger("gameplay")
