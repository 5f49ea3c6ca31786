"""Several ponds or age classes, ranked, with the test of which differ."""

import pandas as pd

from fishxl.formulas.ponds import ranking
from fishxl.templates import examples, pond_samples, pond_species
from fishxl.templates.kit import blocks
from fishxl.templates.kit.checks import Checks
from fishxl.templates.kit.looks import A_NAME, POSITIVE
from fishxl.templates.kit.sheets import Book, Column, room
from fishxl.templates.kit.source import Source
from fishxl.templates.kit.tables import DataSheet
from fishxl.templates.kit.workings import Workings
from fishxl.templates.pond_comparison import pairs, summary

POND = Column("pond", "Pond or\nage class", "sample_ponds", A_NAME, "@", "name")
AREA = Column("area", "Area,\nonce for\neach pond", "sample_areas", POSITIVE)
_ARGUMENTS = pond_samples.ARGUMENTS | {"pond": "ponds", "area": "areas"}


def example() -> bytes:
    line = "The example is simulated. To start your own, choose fishxl > Clear the example."
    return build(examples.simulated_ponds(), Source(line), is_example=True)


def build(samples: pd.DataFrame, source: Source, is_example: bool = False) -> bytes:
    book, most = Book("Pond comparison", is_example), max(12, samples["pond"].nunique())
    names, species = pond_samples.width_for(samples["pond"]), pond_samples.width_for(samples.get("species", ()), 90)
    first = summary.sheet(book, names, most, source.line)
    sampled = DataSheet(
        book,
        "Samples",
        "Samples",
        (
            POND._replace(width=max(names, 150)),
            AREA,
            *pond_samples.columns(samples),
            pond_samples.SPECIES._replace(width=species),
        ),
        "One row for each pond and date, in any order. Ponds may have different areas and dates.",
        pond_samples.BLANKS,
        pond_samples.ORDER,
    )
    paired, by_species, checks = pairs.sheet(book, names, most), pond_species.sheet(book, names + species), Checks(book)
    source.write(book)
    shape = ranking.shape(most)
    work = Workings(book, 2 + len(shape.series))

    cells, units = summary.settings(first, work, most)
    table = sampled.fill(work, samples, room(samples, 360), pond_samples.headings(sampled.columns, units))
    given = {
        **blocks.columns_by_argument(work, (table, _ARGUMENTS)),
        "settings": blocks.settings_table(work, "Settings", cells, most_ponds=most),
    }
    kinds = max(36, most, len(samples.drop_duplicates(["pond", "species"])) if "species" in samples else 0)
    ranks = blocks.calculate(work, "PROD_RANKING", shape, kinds, "TRUE", work.where(table), given)
    summary.write(first, work, ranks, most, checks.write(work, ranks.check))
    pairs.write(paired, ranks, most)
    pond_species.write(by_species, ranks, kinds)
    return book.to_bytes()
