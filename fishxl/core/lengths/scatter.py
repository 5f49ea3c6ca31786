"""How far counts scatter about a model, where 1 is what chance gives."""

import numpy as np

from fishxl.core.checks import Floats

# With year-round recruitment, cohorts explain less than this ratio of the samples' scatter.
LEAST_SIGNAL = 1.25
_ROUNDS = 15


def scatter(counts: Floats, shares: Floats, parameters: int) -> float:
    """Pearson's X² for each degree of freedom, over the cells that expect a fish. It is at least 1."""
    expected = counts.sum(axis=1, keepdims=True) * shares
    used = expected >= 1
    freedom = max(np.count_nonzero(used) - len(counts) - parameters, np.count_nonzero(used) / 4, 1)
    return max(1.0, float(np.sum((counts - expected)[used] ** 2 / expected[used]) / freedom))


def scatter_about_pooled(counts: Floats) -> float:
    """The scatter if nothing moved, so that all samples had one distribution."""
    return scatter(counts, counts.sum(axis=0) / counts.sum(), _filled(counts) - 1)


def scatter_about_gears(counts: Floats, standard: Floats) -> float:
    """The scatter if nothing moved, but each trip favoured smaller or larger fish.

    The logarithm of a trip's selection is a line in the ``standard`` lengths, as when a gillnet's mesh changes.
    """
    fish, pooled = counts.sum(axis=1, keepdims=True), counts.sum(axis=0)
    tilts, common = np.zeros(len(counts)), pooled.copy()
    for _ in range(_ROUNDS):
        shares = common * np.exp(np.outer(tilts, standard))
        expected = fish * shares / shares.sum(axis=1, keepdims=True)
        common *= pooled / np.maximum(expected.sum(axis=0), 1e-300)
        information = expected @ standard**2 - (expected @ standard) ** 2 / fish[:, 0] + 1
        tilts += 0.7 * (((counts - expected) @ standard - tilts) / information).clip(-1, 1)
    return scatter(counts, expected / fish, _filled(counts) + tilts.size - 2)


def _filled(counts: Floats) -> int:
    """The classes that expect a fish in the largest sample."""
    return int(np.count_nonzero(counts.sum(axis=0) / counts.sum() * counts.sum(axis=1).max() >= 1))
