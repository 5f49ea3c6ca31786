"""Guesses and questions about a survey's table."""
