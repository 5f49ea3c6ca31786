"""The formulas that lay a whole trial out for its template."""
