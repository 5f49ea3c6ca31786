"""Fits to field data."""

from fishxl.core.fits.abundance import Abundance, mark_recapture, removal
from fishxl.core.fits.age_key import age_length_key
from fishxl.core.fits.catch_curves import catch_curve
from fishxl.core.fits.comparison import CurveComparison, compare_growth, compare_length_weight
from fishxl.core.fits.growth import fit_growth, growth_covariance
from fishxl.core.fits.length_curves import length_catch_curve, mean_length_mortality
from fishxl.core.fits.length_weight import fit_length_weight
from fishxl.core.fits.maturity import fit_maturity
from fishxl.core.fits.natural_mortality import natural_mortality
from fishxl.core.fits.selection import fit_selection
from fishxl.core.statistics import Estimates

__all__ = [
    "Abundance",
    "CurveComparison",
    "Estimates",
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
