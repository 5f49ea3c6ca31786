"""What all the fishery templates say and draw about a stock."""

from fishxl.templates.kit import charts
from fishxl.templates.kit.looks import BLUE, ORANGE, RED
from fishxl.templates.kit.spans import Span

ASSUMPTIONS = (
    "The stock is in a steady state: recruitment, growth and both mortalities have been constant for a lifetime.",
    "Selection is a knife edge: no fish is caught before the age at first capture, and all face the same F after it.",
    "The stock is well mixed, and its fish grow on von Bertalanffy's curve.",
    "Yield per recruit ignores any fall in recruitment. Fmax can overfish the spawners, so F0.1 is the safer guide.",
)


def marks(x: Span, y: Span) -> list[charts.Series]:
    """Today's F, F0.1 and Fmax, from the three cells of each column."""
    return [
        charts.points("Today", x[0], y[0], RED, 10),
        charts.points("F0.1", x[1], y[1], BLUE, 10, "diamond"),
        charts.points("Fmax", x[2], y[2], ORANGE, 9, "square"),
    ]
