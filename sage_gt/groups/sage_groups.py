"""
What lets ``g * v`` know the group of ``g``.

Sage asks the left factor first, and an element of a matrix group answers with
``g.matrix() * v``. That forgets the group's form, on which the action depends.
"""

from __future__ import annotations

import operator

from sage.groups.matrix_gps.matrix_group import MatrixGroup_generic

from sage_gt.spaces.representation_space import RepresentationSpace
from sage_gt.support.sage_types import Given, SageParent


def let_modules_answer_first() -> None:
    """Give Sage's matrix groups a method that changes nothing but their action on our modules."""
    inherited = MatrixGroup_generic._get_action_

    def _get_action_(group: SageParent, other: Given, op: Given, self_on_left: bool) -> Given:
        if op is operator.mul and self_on_left and isinstance(other, RepresentationSpace):
            return other._get_action_(group, op, False)
        return inherited(group, other, op, self_on_left)

    MatrixGroup_generic._get_action_ = _get_action_
