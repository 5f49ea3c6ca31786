"""A share that rises with length along a logistic curve, as selection and maturity do."""

from typing import NamedTuple

import numpy as np
from scipy import special

from fishxl.core.checks import Floats


class Logistic(NamedTuple):
    """The logit of the share as a line in the length less ``centre``."""

    centre: float
    intercept: float
    slope: float
    covariance: Floats  # of the intercept and the slope

    def length_at(self, share: float) -> tuple[float, float]:
        """The length at which the curve reaches that share, and its standard error."""
        offset = (special.logit(share) - self.intercept) / self.slope
        gradient = np.array([1, offset]) / self.slope
        return float(self.centre + offset), float(np.sqrt(gradient @ self.covariance @ gradient))

    def deviances(self, lengths: Floats, yes: Floats, no: Floats) -> Floats:
        logits = self.intercept + self.slope * (lengths - self.centre)
        return 2 * special.rel_entr([yes, no], (yes + no) * special.expit([logits, -logits])).sum(axis=0)


def likeliest(lengths: Floats, yes: Floats, no: Floats) -> Logistic | None:
    """The curve of greatest binomial likelihood, by Newton's method, or None if that does not settle."""
    fish, centre = yes + no, float(lengths.mean())
    design, beta = np.column_stack([np.ones(lengths.size), lengths - centre]), np.zeros(2)

    def likelihood(beta: Floats) -> float:
        return float(yes @ (design @ beta) - fish @ np.logaddexp(0, design @ beta))

    for _ in range(200):
        p = special.expit(design @ beta)
        covariance = np.linalg.inv(design.T * (fish * p * (1 - p)) @ design)
        step = covariance @ design.T @ (yes - fish * p)
        if (change := abs(design @ step).max()) < 1e-9:
            intercept, slope = beta + step
            return Logistic(centre, intercept, slope, covariance)
        while change > 1e-3 and likelihood(beta + step) < likelihood(beta):
            step, change = step / 2, change / 2
        beta = beta + step
    return None
