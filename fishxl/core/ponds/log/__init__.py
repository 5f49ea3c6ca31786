"""From a pond log as people keep it to one sample for each pond, species and weighing.

Typed and imported logs both come through ``tidy_log``, so they follow the same rules.
"""

from fishxl.core.checks import quietly
from fishxl.core.ponds.log.entries import Log, read_entries
from fishxl.core.ponds.log.feed import feed_by_weighing
from fishxl.core.ponds.log.numbers import fill_numbers
from fishxl.core.ponds.log.weights import fill_variances, fill_weights, weighings
from fishxl.core.series import Rows


@quietly
def tidy_log(rows: Rows, fish: Rows | None = None, *, keep_counts: bool = False) -> Rows:
    """The samples that production is worked out between, by pond, species and date.

    ``rows`` may be in any order, and have blanks anywhere. It has any of these columns:

    - ``ponds`` and ``species``, as codes; and ``dates``, without which each row is later than the one above;
    - ``numbers``, ``var_numbers`` and ``deaths``, which are those since the date before;
    - ``weights``, with ``var_weights``, ``se_weights`` or ``sd_weights``, and ``fish_weighed``;
    - ``harvested``, ``harvest_weights``, ``stocked`` and ``stocked_weights``;
    - ``feed``, which is the pond's since the date before.

    Any other column is carried along. ``fish`` has a row for each fish weighed: ``dates`` and ``weights``, and any
    ``ponds`` and ``species`` in the same codes. A date that only ``fish`` has takes the place of its first fish,
    counted on from ``rows.size``.

    The result has all those columns, but for ``deaths``, ``se_weights`` and any ``dates`` that were not given. What
    cannot be worked out stays NaN. Three more are 1 or 0: ``counted`` and ``weighed``, where that figure was given;
    and ``feed_known``, throughout a pond whose feed has no gap. A row with no weight only adds its deaths and feed to
    the next weighing, unless fish were moved on it, or it has a count and ``keep_counts`` is set.
    """
    log = fill_weights(fill_numbers(read_entries(rows, fish)))
    kept = weighings(log, keep_counts)
    return _as_rows(fill_variances(feed_by_weighing(log, kept)))


def _as_rows(log: Log) -> Rows:
    spent = {"deaths", "se_weights", "" if log.dated else "dates"}
    columns = {name: values for name, values in log.columns.items() if name not in spent}
    return Rows(columns, log.places, log.size)
