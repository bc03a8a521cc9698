"""What a server does unasked: getting the day ready, and clearing what is no longer needed."""
