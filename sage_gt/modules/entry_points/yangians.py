"""Yangians, twisted Yangians and multiplicity spaces."""

from __future__ import annotations

from sage_gt.modules.entry_points import Mixin


class YangianMethods(Mixin):
    pass
