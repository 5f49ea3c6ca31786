"""Several species in one pond. Each has its own numbers and mean weights, and they are sampled independently."""

from dataclasses import dataclass
from functools import cached_property

from numpy.typing import ArrayLike

from fishxl.core.checks import Floats
from fishxl.core.errors import InputError
from fishxl.core.ponds.samples import Pond
from fishxl.core.series import Rows, coded, given, parted


def species_column(species: ArrayLike | None) -> dict[str, Floats]:
    """The further series for ``read_samples``, if any species is named."""
    if species is None:
        return {}
    codes = coded(species)[0]
    return {"species": codes} if given("species", codes) else {}


@dataclass(frozen=True)
class Culture:
    """All the samples of one pond."""

    rows: Rows

    @cached_property
    def populations(self) -> list[Pond]:
        """One for each species, with its samples in the order given."""
        if "species" not in self.rows.columns:
            return [Pond(self.rows)]
        parts = parted(self.rows, "species")
        for part in parts:
            if len(part) < 2:
                raise InputError("pond_species_once", at=part.at("species", 0))
        return [Pond(part) for part in parts]

    @property
    def dated(self) -> bool:
        return "dates" in self.rows.columns

    def refuse_empty(self, needs_z: bool) -> None:
        for pond in self.populations:
            pond.refuse_empty(needs_z)

    def note_empty(self) -> None:
        for pond in self.populations:
            pond.note_empty()
