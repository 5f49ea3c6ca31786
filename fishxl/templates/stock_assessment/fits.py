"""Moved to ``templates.assessment``."""

from fishxl.templates.assessment.fits import WIDTHS, Data, Fit, fitted, in_use, published, show, supplied

__all__ = ["WIDTHS", "Data", "Fit", "fitted", "in_use", "published", "show", "supplied"]
