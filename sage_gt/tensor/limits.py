"""The size limit, for results that are much denser than a generator's matrix."""

from __future__ import annotations

from sage.rings.integer import Integer

from sage_gt.options import size_limit

# The generators of a module have about this many entries for each basis vector.
_ENTRIES_PER_DIMENSION = 10


def check_entries(count: int, task: str) -> None:
    if count > _ENTRIES_PER_DIMENSION * size_limit():
        raise ValueError(
            f"cannot {task}: it takes about {Integer(count)} coefficients, over the limit of "
            f"{_ENTRIES_PER_DIMENSION} * {size_limit()}; "
            "raise GelfandTsetlinModule.options.max_dimension"
        )
