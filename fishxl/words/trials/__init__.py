"""A trial in words: its result, its table and its methods."""
