"""Crystals and tableaux."""

from __future__ import annotations

from sage_gt.modules.entry_points import Mixin


class CrystalMethods(Mixin):
    pass
