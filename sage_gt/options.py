"""The user's settings, and the size limit that they control."""

from __future__ import annotations

from numbers import Integral
from typing import Any

from sage.rings.infinity import infinity
from sage.rings.integer import Integer
from sage.structure.global_options import GlobalOptions

# Row and column numbers are stored in 32 bits.
LARGEST_INDEX = 2**31 - 1


def _is_limit(value: Any) -> bool:
    return value is infinity or (isinstance(value, (Integral, Integer)) and int(value) > 0)


class options(GlobalOptions):
    r"""
    Settings shared by all modules.

    @OPTIONS@

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: GelfandTsetlinModule.options.max_dimension = 50
        sage: GelfandTsetlinModule('C3', [2, 1, 0]).e_matrix(1)
        Traceback (most recent call last):
        ...
        ValueError: cannot build a matrix: the dimension 64 is over the limit of 50; ...
        sage: GelfandTsetlinModule.options._reset()
    """

    NAME = "GelfandTsetlinModule"
    module = "sage_gt"
    max_dimension: Any = {
        "default": 2_000_000,
        "description": "the largest dimension for which a matrix or a full list is made",
        "checker": _is_limit,
    }
    progress: Any = {
        "default": True,
        "description": "whether long builds show progress on a terminal or in a notebook",
        "checker": lambda value: isinstance(value, bool),
    }


def size_limit() -> int:
    limit = options.max_dimension()
    return LARGEST_INDEX if limit is infinity else min(int(limit), LARGEST_INDEX)


def check_size(dimension: int, task: str, *, lower_bound: bool = False) -> None:
    """Refuse ``task`` if ``dimension`` is past the size limit."""
    if dimension <= size_limit():
        return
    # Python refuses to print its own integers past 4,300 digits.
    shown = f"(at least {Integer(dimension)})" if lower_bound else Integer(dimension)
    remedy = (
        "raise GelfandTsetlinModule.options.max_dimension"
        if dimension <= LARGEST_INDEX
        else "GelfandTsetlinModule.options.max_dimension cannot lift it past 2^31 - 1"
    )
    raise ValueError(
        f"cannot {task}: the dimension {shown} is over the limit of {size_limit()}; "
        f"{remedy}. Single vectors and patterns have no limit"
    )


def check_work(steps: int, task: str, remedy: str = "") -> None:
    """Refuse ``task`` if an estimate of its work, in the units of the size limit, is past it."""
    if steps > size_limit():
        raise ValueError(
            f"cannot {task}: its estimated size {Integer(steps)} is over the limit of "
            f"{size_limit()}; {remedy}{', or ' * bool(remedy)}raise "
            "GelfandTsetlinModule.options.max_dimension"
        )
