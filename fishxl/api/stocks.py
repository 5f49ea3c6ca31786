"""The assessment of a stock."""

from fishxl.core.assessment.reading import read_advice
from fishxl.core.assessment.stock import StockAssessment, assess_stock

__all__ = ["StockAssessment", "assess_stock", "read_advice"]
