"""Tensor products, sums, powers and duals."""

from __future__ import annotations

from sage_gt.modules.entry_points import Mixin


class TensorMethods(Mixin):
    pass
