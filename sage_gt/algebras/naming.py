"""From the user's spelling of an algebra to a ClassicalAlgebra."""

import re

from sage.all import CartanType, LieAlgebras, RootSystem
from sage.combinat.root_system.cartan_type import CartanType_abstract

from sage_gt.algebras import classical
from sage_gt.algebras.classical import ClassicalAlgebra
from sage_gt.scalars.numbers import as_integer
from sage_gt.support.sage_bases import Parent
from sage_gt.support.sage_types import Given, SageCartanType
from sage_gt.support.wording import shown

LARGEST_MATRIX_SIZE = 1000

_NAME = re.compile(r"([a-z]+)_?(?:([0-9]{1,18})|\(([0-9]{1,18})\)|\{([0-9]{1,18})\})(~?)")
# The groups and algebras over these fields have the same finite-dimensional modules.
_FIELD = re.compile(r"[,;](c|r|q|cc|rr|qq|ℂ|ℝ)\)$")  # noqa: RUF001
_FAMILIES = {
    **dict.fromkeys(["gl", "u"], "gl"),
    **dict.fromkeys(["sl", "su"], "sl"),
    **dict.fromkeys(["so", "o", "spin"], "so"),
    **dict.fromkeys(["sp", "usp"], "sp"),
}
_SUPPORTED = "only the finite classical types A, B, C, D have Gelfand-Tsetlin bases here"
_SPELLINGS = "write a Cartan type such as 'C3' or ['C', 3], or a name such as 'gl3', 'so7' or 'sp6'"


def is_lie_algebra(value: Given) -> bool:
    return isinstance(value, Parent) and value in LieAlgebras


def is_compact_form(value: Given) -> bool:
    from sage.algebras.lie_algebras.classical_lie_algebra import MatrixCompactRealForm

    return isinstance(value, MatrixCompactRealForm)


def parse_algebra(algebra: Given) -> ClassicalAlgebra:
    if isinstance(algebra, str):
        return _from_text(algebra)
    if isinstance(algebra, (list, tuple)) and len(algebra) > 1 and isinstance(algebra[0], str):
        if len(algebra) > 2:
            raise ValueError(f"{shown(algebra)} is an affine type; {_SUPPORTED}")
        number = as_integer(algebra[1])
        if number is None:
            raise TypeError(f"the rank in {shown(algebra)} is not an integer")
        return _from_name(algebra[0].strip().lower(), number)
    if isinstance(algebra, CartanType_abstract):
        return _from_cartan_type(algebra)
    if is_lie_algebra(algebra):
        return from_lie_algebra(algebra)
    if isinstance(algebra, (RootSystem, Parent)) and hasattr(algebra, "cartan_type"):
        return _from_cartan_type(algebra.cartan_type())
    raise TypeError(f"{shown(algebra)} is not a Lie algebra or a Cartan type; {_SPELLINGS}")


def from_lie_algebra(algebra: Given) -> ClassicalAlgebra:
    from sage.algebras.lie_algebras import classical_lie_algebra as sages

    if is_compact_form(algebra):
        return from_lie_algebra(algebra._classical)
    if isinstance(algebra, sages.gl):
        return _from_size("gl", int(algebra.associative_algebra().nrows()))
    if isinstance(algebra, (sages.LieAlgebraChevalleyBasis, sages.ClassicalMatrixLieAlgebra)):
        return _from_cartan_type(algebra.cartan_type())
    raise ValueError(
        f"{algebra} is not one of Sage's classical Lie algebras of finite type; use "
        "LieAlgebra(QQ, cartan_type=...), lie_algebras.gl, or a matrix form of sl, so or sp"
    )


def _from_text(text: str) -> ClassicalAlgebra:
    # Sage's own parser of Cartan types evaluates its input.
    match = _NAME.fullmatch(_FIELD.sub(")", "".join(text.lower().split())))
    if match is None:
        if re.fullmatch(r"[A-G][0-9]+(x[A-G][0-9]+)+", text):
            raise ValueError(f"{text!r} is a reducible type; {_SUPPORTED}")
        raise ValueError(f"cannot read the algebra {text!r}; {_SPELLINGS}")
    if match[5]:
        raise ValueError(f"{text!r} is an affine type; {_SUPPORTED}")
    return _from_name(match[1], int(match[2] or match[3] or match[4]))


def _from_cartan_type(cartan_type: SageCartanType) -> ClassicalAlgebra:
    if hasattr(cartan_type, "cartan_type"):  # a Cartan matrix or a Dynkin diagram
        cartan_type = cartan_type.cartan_type()
    if cartan_type.is_affine():
        raise ValueError(f"{cartan_type} is an affine type; {_SUPPORTED}")
    letter = cartan_type.type() if cartan_type.is_finite() else None
    if letter not in list("ABCDEFG"):
        raise ValueError(f"{cartan_type} is not a simple finite type; {_SUPPORTED}")
    algebra = _from_name(letter.lower(), int(cartan_type.rank()))
    if cartan_type != CartanType([letter, cartan_type.rank()]):
        raise ValueError(
            f"{cartan_type} has relabelled nodes; use '{letter}{cartan_type.rank()}' instead"
        )
    return algebra


def _from_name(name: str, number: int) -> ClassicalAlgebra:
    if name in _FAMILIES:
        return _from_size(_FAMILIES[name], number)
    if name in list("efg"):
        raise ValueError(f"{name.upper()}{number} is an exceptional type; {_SUPPORTED}")
    even = 2 * number
    sizes = {"a": ("sl", number + 1), "b": ("so", even + 1), "c": ("sp", even), "d": ("so", even)}
    if name not in sizes:
        raise ValueError(f"unknown family of algebras {name!r}; {_SPELLINGS}")
    return _from_size(*sizes[name])


def _from_size(family: str, size: int) -> ClassicalAlgebra:
    smallest = 1 if family in ("gl", "sl") else 2
    if family == "sp" and size > 0 and size % 2:
        raise ValueError(
            f"there is no sp{size}: the number is the size of the matrices, which is even; "
            f"rank {size} is 'sp{2 * size}' or 'C{size}'"
        )
    if size < smallest:
        raise ValueError(f"there is no {family}{size}: the smallest is {family}{smallest}")
    if size > LARGEST_MATRIX_SIZE:
        raise ValueError(f"{family}{size} is past the limit of {family}{LARGEST_MATRIX_SIZE}")
    if family == "so":
        return (classical.OddOrthogonal if size % 2 else classical.EvenOrthogonal)(size // 2)
    if family == "sp":
        return classical.Symplectic(size // 2)
    return (classical.GeneralLinear if family == "gl" else classical.SpecialLinear)(size)
