"""An option that is on or off."""

from fishxl.core.errors import InputError
from fishxl.core.notices import Place

_WORDS = {"true": True, "yes": True, "1": True, "1.0": True, "false": False, "no": False, "0": False, "0.0": False}


def switch(name: str, value: object) -> bool:
    if (word := str(value).strip().casefold()) not in _WORDS:
        raise InputError("lf_not_a_switch", at=Place(name), word=str(value))
    return _WORDS[word]
