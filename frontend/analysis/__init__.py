"""The analysis board, and the typical lines behind Show me."""
