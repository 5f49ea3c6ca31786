"""Guesses and questions about a farm's table."""
