"""Moved to ``templates.assessment``."""

from fishxl.templates.assessment.tables import WIDTH, Named, copied, inputs, points, write

__all__ = ["WIDTH", "Named", "copied", "inputs", "points", "write"]
