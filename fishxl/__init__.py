"""Fisheries formulas for spreadsheets, and the same mathematics for Python and R.

The names below and ``fishxl.udfs`` are the public API. Every other module may change.
"""

from fishxl import _interrupt  # noqa: F401  (first, so that it covers the slow imports)

# isort: split
from types import FunctionType as _Function

from fishxl._help import document as _document
from fishxl._version import __version__
from fishxl.api import fishery as _fishery
from fishxl.api import fits as _fits
from fishxl.api import lengths as _lengths
from fishxl.api import ponds as _ponds
from fishxl.api import reading as _reading
from fishxl.api import stocks as _stocks
from fishxl.api import trials as _trials
from fishxl.api.fishery import *  # noqa: F403
from fishxl.api.fits import *  # noqa: F403
from fishxl.api.lengths import *  # noqa: F403
from fishxl.api.ponds import *  # noqa: F403
from fishxl.api.reading import *  # noqa: F403
from fishxl.api.stocks import *  # noqa: F403
from fishxl.api.trials import *  # noqa: F403
from fishxl.core.errors import DomainError, FishxlError, FishxlWarning, InputError, NoAnswerError

__all__ = ["DomainError", "FishxlError", "FishxlWarning", "InputError", "NoAnswerError", "__version__"]
__all__ += _fishery.__all__
__all__ += _fits.__all__
__all__ += _lengths.__all__
__all__ += _ponds.__all__
__all__ += _reading.__all__
__all__ += _stocks.__all__
__all__ += _trials.__all__
__all__.sort()

for _name in __all__:
    if isinstance(_public := globals()[_name], _Function):
        _document(_public)
