"""How Numba is set up for this project's functions. None of it applies to anyone else's."""
