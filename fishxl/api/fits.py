"""Fits to field data."""

from fishxl.api import curves
from fishxl.api.curves import FittedCurve, with_curve
from fishxl.api.tables import taking_a_table
from fishxl.core.fits import catch_curves, growth, length_curves, length_weight, maturity, selection
from fishxl.core.fits.abundance import Abundance, mark_recapture, removal
from fishxl.core.fits.age_key import age_length_key
from fishxl.core.fits.comparison import CurveComparison, compare_growth, compare_length_weight
from fishxl.core.fits.growth import growth_covariance
from fishxl.core.fits.length_curves import mean_length_mortality
from fishxl.core.fits.natural_mortality import natural_mortality
from fishxl.core.statistics import Estimates

__all__ = [
    "Abundance",
    "CurveComparison",
    "Estimates",
    "FittedCurve",
    "age_length_key",
    "catch_curve",
    "compare_growth",
    "compare_length_weight",
    "fit_growth",
    "fit_length_weight",
    "fit_maturity",
    "fit_selection",
    "growth_covariance",
    "length_catch_curve",
    "mark_recapture",
    "mean_length_mortality",
    "natural_mortality",
    "removal",
]

catch_curve = with_curve(catch_curves.catch_curve, curves.by_age)
fit_growth = with_curve(growth.fit_growth, curves.growth)
fit_length_weight = with_curve(length_weight.fit_length_weight, curves.weight)
fit_maturity = with_curve(maturity.fit_maturity, curves.maturity)
fit_selection = with_curve(selection.fit_selection, curves.selection)
length_catch_curve = taking_a_table(with_curve(length_curves.length_catch_curve, curves.by_length))
