"""Text that people write: their names, and their files."""
