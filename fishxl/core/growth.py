"""Von Bertalanffy's growth curve and the length-weight relation."""

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, Real, finished, finite, non_negative, positive, quietly, refuse, suspect
from fishxl.core.notices import Place, Quantity

# The quadrature and the solvers keep their accuracy up to this exponent, which is far past any animal's.
LARGEST_EXPONENT = 20


def weight_exponent(b: ArrayLike) -> Floats:
    x = positive("b", b)
    refuse(x > LARGEST_EXPONENT, "b_too_large", Place("b"), most=LARGEST_EXPONENT, b=x)
    suspect((x < 2) | (x > 4), "b_unusual", Place("b"), b=x)
    return x


def growth_rate(K: ArrayLike) -> Floats:
    x = positive("K", K)
    suspect((x < 0.01) | (x > 10), "k_unusual", Place("K"), K=x)
    return x


def age_at(length: Real, Linf: Real, K: Real, t0: Real) -> Floats:
    """The growth curve's inverse, unchecked."""
    return t0 - np.log1p(-length / Linf) / K


def below_linf(name: str, length: Floats, Linf: Floats) -> None:
    refuse(
        length >= Linf, "not_below_linf", Place(name), value=Quantity(length, "length"), Linf=Quantity(Linf, "length")
    )


@quietly
def length_at_age(age: ArrayLike, Linf: ArrayLike, K: ArrayLike, t0: ArrayLike = 0) -> Real:
    """Length on von Bertalanffy's curve, in the unit of ``Linf``."""
    age, t0 = finite("age", age), finite("t0", t0)
    refuse(age < t0, "before_t0", Place("age"), value=age, t0=t0)
    return finished(positive("Linf", Linf) * -np.expm1(-growth_rate(K) * (age - t0)))


@quietly
def age_at_length(length: ArrayLike, Linf: ArrayLike, K: ArrayLike, t0: ArrayLike = 0) -> Real:
    """The age at which von Bertalanffy's curve reaches ``length``."""
    length, Linf = non_negative("length", length), positive("Linf", Linf)
    below_linf("length", length, Linf)
    return finished(age_at(length, Linf, growth_rate(K), finite("t0", t0)))


@quietly
def weight_at_length(length: ArrayLike, a: ArrayLike, b: ArrayLike) -> Real:
    """W = a·L^b, in the units for which ``a`` was fitted."""
    return finished(positive("a", a) * non_negative("length", length) ** weight_exponent(b))
