"""Moved to ``templates.assessment``."""

from fishxl.templates.assessment.summary import WIDTHS, write

__all__ = ["WIDTHS", "write"]
