"""The lobby, a table's page, and coming and going."""
