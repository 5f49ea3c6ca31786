"""All that the pond templates show, each from a log as it was typed. Results are in g, kg, ha and days."""
