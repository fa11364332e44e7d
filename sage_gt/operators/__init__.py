"""The survey's operators in the enveloping algebra (docs/operators.md)."""

# These register the readers of saved objects.
from sage_gt.operators import characteristic, minors, projectors  # noqa: F401
from sage_gt.operators.mickelsson import MickelssonZhelobenkoAlgebra

__all__ = ["MickelssonZhelobenkoAlgebra"]
