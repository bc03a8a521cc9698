"""Expert as a teacher: hints at the table, and reviews of finished games."""
