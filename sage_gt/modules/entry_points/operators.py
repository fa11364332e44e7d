"""The survey's operators in the enveloping algebra."""

from __future__ import annotations

from sage_gt.modules.entry_points import Mixin


class OperatorMethods(Mixin):
    pass
