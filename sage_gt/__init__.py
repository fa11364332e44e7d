r"""
Exact matrices for the representations of `gl_n`, `so_N` and `sp_{2n}`.

EXAMPLES::

    sage: from sage_gt import GelfandTsetlinModule
    sage: V = GelfandTsetlinModule('sl2', dynkin_labels=[2])
    sage: V.e_matrix(1)
    [0 2 0]
    [0 0 2]
    [0 0 0]
"""

try:
    # Sage's submodules import cleanly only after this one.
    import sage.all  # noqa: F401
except ModuleNotFoundError as error:
    if error.name not in ("sage", "sage.all"):
        raise
    raise ImportError(
        "sage_gt needs SageMath, and this Python has none. In a checkout of sage_gt, run "
        "'sage -pip install .' to install into an existing Sage, or "
        "'pip install \".[passagemath]\"' to get a Sage from PyPI."
    ) from error

# Importing a topic also registers the readers of its saved objects.
from sage_gt import crystals, groups  # noqa: F401
from sage_gt.modules.category import ClassicalRepresentations
from sage_gt.modules.gelfand_tsetlin import GelfandTsetlinModule
from sage_gt.operators import MickelssonZhelobenkoAlgebra
from sage_gt.sparse import SparseOperator
from sage_gt.tensor import clebsch_gordan, clebsch_gordan_coefficient, wigner_coefficient
from sage_gt.yangians import TwistedYangianModule, YangianModule

__version__ = "0.2.0"
__all__ = [
    "ClassicalRepresentations",
    "GelfandTsetlinModule",
    "MickelssonZhelobenkoAlgebra",
    "SparseOperator",
    "TwistedYangianModule",
    "YangianModule",
    "clebsch_gordan",
    "clebsch_gordan_coefficient",
    "wigner_coefficient",
]
