"""The user's settings."""

from numbers import Integral

from sage.all import Integer, infinity

from sage_gt.support.sage_bases import GlobalOptions
from sage_gt.support.sage_types import Given


def _is_limit(value: Given) -> bool:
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
    max_dimension: Given = {
        "default": 2_000_000,
        "description": "the largest dimension for which a matrix or a full list is made",
        "checker": _is_limit,
    }
    progress: Given = {
        "default": True,
        "description": "whether long builds show progress on a terminal or in a notebook",
        "checker": lambda value: isinstance(value, bool),
    }
