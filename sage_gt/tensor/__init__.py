"""Tensor products, sums, powers and duals."""

from sage_gt.tensor import summands  # noqa: F401 - it registers a reader of saved objects
from sage_gt.tensor.coupling import clebsch_gordan, clebsch_gordan_coefficient
from sage_gt.tensor.wigner import wigner_coefficient

__all__ = ["clebsch_gordan", "clebsch_gordan_coefficient", "wigner_coefficient"]
