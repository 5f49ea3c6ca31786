"""What the values show a column to be, and the questions about what was not read."""
