"""BIS. `algorithm` is the paper's Algorithm 1, and each of its terms has a file here."""
