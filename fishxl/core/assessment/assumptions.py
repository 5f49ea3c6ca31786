"""What an assessment took for granted because of the data that it had."""

import math
from collections.abc import Iterator

from fishxl.core.assessment.sources import Sources
from fishxl.core.assessment.values import ASSUMED, PUBLISHED
from fishxl.core.notices import Notice, Quantity

MOST_ASSUMPTIONS = 10


def assumptions(sources: Sources) -> Iterator[Notice]:
    used = sources.used
    if used["t0"].source == ASSUMED:
        yield Notice("stock_assumes_t0")
    if used["b"].source == ASSUMED:
        yield Notice("stock_assumes_b")
    if used["b"].known and used["K"].known and not used["Winf"].known:
        yield Notice("stock_assumes_no_grams")
    yield from _catch(sources)
    if (M := used["M"]).known and M.source != PUBLISHED:
        oldest = sources.prediction.ceiling
        facts = {"method": M.source, "oldest": oldest, "factor": math.exp(1.96 * M.se / M.estimate)}
        yield Notice("stock_assumes_m_by_oldest" if oldest else "stock_assumes_m", facts=facts)
    if sources.selection_from in ("age", "length") and used["tc"].known and used["K"].known:
        yield Notice("stock_assumes_selection", facts={"kind": sources.selection_from})
    if exact := [symbol for symbol, value in used.items() if value.source == PUBLISHED and not value.se]:
        yield Notice("stock_assumes_exact", facts={"symbols": exact})


def _catch(sources: Sources) -> Iterator[Notice]:
    kind, fit = sources.curves[0]
    if not sources.z_is_fitted:
        return
    if sources.dome:
        yield Notice("stock_assumes_dome")
    if fit["first_year"] < fit["last_year"]:
        yield Notice("stock_assumes_years", facts={"first": fit["first_year"], "last": fit["last_year"]})
    if fit["key_width"] > 0:
        yield Notice("stock_assumes_key", facts={"width": Quantity(fit["key_width"], "length")})
    elif fit.counted:
        yield Notice("stock_assumes_random_fish", facts={"kind": kind})
    elif fit["missing_ages"] > 0:
        yield Notice("stock_assumes_no_catch", facts={"count": round(fit["missing_ages"])})
    if fit["cut_off"] == 1:
        yield Notice("stock_assumes_cut_off", facts={"last": fit["last"]})
