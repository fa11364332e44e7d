"""
What lets ``g * v`` know the group of ``g``.

Sage asks the left factor first, and an element of a matrix group answers with
``g.matrix() * v``. That forgets the group's form, on which the action depends.
"""

from __future__ import annotations

import operator
from typing import Any

from sage.groups.matrix_gps.matrix_group import MatrixGroup_generic


def let_modules_answer_first() -> None:
    """Give Sage's matrix groups a method that changes nothing but their action on our modules."""
    inherited = MatrixGroup_generic._get_action_

    def _get_action_(group: Any, other: Any, op: Any, self_on_left: bool) -> Any:
        is_ours = hasattr(type(other), "group_matrix") and hasattr(other, "_algebra")
        if op is operator.mul and self_on_left and is_ours:
            return other._get_action_(group, op, False)
        return inherited(group, other, op, self_on_left)

    MatrixGroup_generic._get_action_ = _get_action_
