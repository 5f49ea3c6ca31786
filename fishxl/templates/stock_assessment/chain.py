"""Moved to ``templates.assessment``."""

from fishxl.templates.assessment.chain import Fits, natural_sheet, parameters_sheet, write

__all__ = ["Fits", "natural_sheet", "parameters_sheet", "write"]
