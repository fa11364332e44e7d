"""Group elements: their matrices, exponentials, and lifts of the Weyl group."""

from sage_gt.groups import sage_groups

sage_groups.let_modules_answer_first()
