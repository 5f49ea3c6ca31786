"""The formulas behind the pond templates. Each reads a whole log, and gives all that some sheets show in one block."""
