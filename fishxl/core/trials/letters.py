"""The letters that papers print beside means."""

from string import ascii_letters

import numpy as np
from numpy.typing import NDArray

from fishxl.core.checks import Floats
from fishxl.core.errors import NoAnswerError


def letters(means: Floats, alike: NDArray[np.bool_]) -> list[str]:
    """Two means share a letter exactly when they are ``alike``. The highest has an a.

    With unequal replication a mean can be like two that are not next to each other, so a letter is any set of
    means that are all alike, and not a run.
    """
    order = np.argsort(-means, kind="stable")
    alike = alike[np.ix_(order, order)]
    unlettered, groups = alike.copy(), []
    while unlettered.any():
        members = list(np.argwhere(unlettered)[0])
        for other in range(means.size):
            if alike[other, members].all():
                members.append(other)
        unlettered[np.ix_(members, members)] = False
        groups.append(sorted(set(members)))
    if len(groups) > len(ascii_letters):
        raise NoAnswerError("trial_too_many_letters")
    lettered = list(zip(ascii_letters, sorted(groups), strict=False))
    return ["".join(letter for letter, members in lettered if rank in members) for rank in np.argsort(order)]
