"""Tensor products, direct sums, and symmetric and exterior powers."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import Any

from sage.categories.modules_with_basis import ModulesWithBasis
from sage.combinat.free_module import CombinatorialFreeModule

from sage_gt.algebras.classical import as_integer
from sage_gt.algebras.rings import extended_by
from sage_gt.arrays import indices
from sage_gt.modules.bases import XI
from sage_gt.modules.gelfand_tsetlin import GelfandTsetlinModule, Realization
from sage_gt.modules.maps import LinearMap
from sage_gt.modules.vectors import PatternVector
from sage_gt.options import check_size
from sage_gt.patterns.chain_rules import NO_WEIGHTS
from sage_gt.saving import reads
from sage_gt.sparse import SparseOperator
from sage_gt.tensor.composite import CompositeModule, over_one_ring
from sage_gt.tensor.constructions import Product, Sum, SymmetricPower, construction_named
from sage_gt.tensor.induced import product_of
from sage_gt.tensor.labels import Labels, numbered, vector_of


def _formula(module: Any, brackets: bool = False) -> str:
    if isinstance(module, GelfandTsetlinModule):
        return f"V{module._weight}"
    is_bracketed = brackets and isinstance(module, DirectSum)
    return f"({module._formula()})" if is_bracketed else module._formula()


def _latex(module: Any) -> str:
    return (
        rf"\left({module._latex_()}\right)" if isinstance(module, DirectSum) else module._latex_()
    )


class TensorProduct(CompositeModule):
    r"""
    A tensor product of modules. Get it from ``tensor([U, V, ...])``.

    The basis is that of the products of basis vectors, in lexicographic order: for two factors,
    `u_a \otimes v_b` has the number ``a * V.dimension() + b``.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: V = GelfandTsetlinModule('sl3', dynkin_labels=[1, 0])
        sage: T = tensor([V, V.dual()]); T
        Module V(1, 0, 0) # V(0, 0, -1) of sl3 in the weight basis over Rational Field
        sage: T.decomposition()
        [Summand sl3 (1, 0, -1), Summand sl3 (0, 0, 0)]
    """

    def _formula(self) -> str:
        return " # ".join(_formula(part, True) for part in self._parts)

    def _latex_(self) -> str:
        return r" \otimes ".join(map(_latex, self._parts))

    def _repr_term(self, label: Any) -> str:
        return " # ".join(part._repr_term(x) for part, x in zip(self._parts, label))

    def _latex_term(self, label: Any) -> str:
        return r" \otimes ".join(part._latex_term(x) for part, x in zip(self._parts, label))

    def _tensor_of_elements(self, elements: Sequence[Any]) -> Any:
        """Sage calls this for ``tensor([u, v])``; the vectors may lie in products themselves."""
        vectors = [x.change_ring(self.base_ring()) for x in elements]
        return product_of(self, Product(_sizes([x.parent() for x in vectors])), vectors)

    def tensor_factors(self) -> tuple[Any, ...]:
        r"""
        Return the factors, over the product's ring; those of an inner product are listed singly.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('sp4', [1, 0])
            sage: tensor([tensor([V, V]), V]).tensor_factors() == (V, V, V)
            True
        """
        return self._parts


class DirectSum(CompositeModule):
    r"""
    A direct sum of modules. Get it from ``U.direct_sum(V, ...)``.

    The basis is that of the first summand, then that of the second, and so on.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: V = GelfandTsetlinModule('gl2', [1, 0])
        sage: M = V.direct_sum(V.dual()); M
        Module V(1, 0) + V(0, -1) of gl2 in the weight basis over Rational Field
        sage: M.generator_matrix(1, 1).diagonal()
        [1, 0, 0, -1]
    """

    _construction: Sum

    def _formula(self) -> str:
        return " + ".join(_formula(part, True) for part in self._parts)

    def _latex_(self) -> str:
        return r" \oplus ".join(map(_latex, self._parts))

    def _repr_term(self, label: Any) -> str:
        return f"in{label[0]}({self._parts[label[0]]._repr_term(label[1])})"

    def _latex_term(self, label: Any) -> str:
        return rf"\iota_{{{label[0]}}}\left({self._parts[label[0]]._latex_term(label[1])}\right)"

    def _summand(self, i: Any) -> tuple[Any, range]:
        number = as_integer(i)
        if number is None or number not in range(len(self._parts)):
            raise ValueError(
                f"the summands have the numbers 0 to {len(self._parts) - 1}, not {i!r}"
            )
        return self._parts[number], range(*self._construction.offsets[number : number + 2])

    def _inclusion(self, part: Any, keys: range) -> SparseOperator:
        check_size(self._construction.size, "build a matrix")
        entries = part._scalar_operator(1).change_ring(self.base_ring())._entries
        shape = self._construction.size, len(keys)
        return SparseOperator._make(self.base_ring(), shape, entries._replace(rows=indices(keys)))

    def summand_embedding(self, i: Any) -> LinearMap:
        r"""
        Return the map from the summand number ``i``, counted from 0, into the sum.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl2', [1, 0])
            sage: V.direct_sum(V).summand_embedding(1)(V.highest_weight_vector())
            in1(xi(1 0 | 1))
        """
        part, keys = self._summand(i)

        def embed(vector: Any) -> Any:
            return vector_of(self, {keys[a]: c for a, c in numbered(vector).items()})

        origin = (self, "summand_embedding", int(i))
        return LinearMap(part, self, embed, lambda: self._inclusion(part, keys), origin)

    def summand_projection(self, i: Any) -> LinearMap:
        r"""
        Return the map from the sum onto the summand number ``i``, counted from 0.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl2', [1, 0])
            sage: V.direct_sum(V).summand_projection(1).matrix()
            [0 0 1 0]
            [0 0 0 1]
        """
        part, keys = self._summand(i)

        def project(vector: Any) -> Any:
            terms = numbered(vector).items()
            return vector_of(part, {key - keys.start: c for key, c in terms if key in keys})

        origin = (self, "summand_projection", int(i))
        return LinearMap(
            self, part, project, lambda: self._inclusion(part, keys).transpose(), origin
        )


class PowerModule(CompositeModule):
    r"""
    A symmetric or exterior power. Get it from ``V.symmetric_power(k)`` or ``V.exterior_power(k)``.

    The basis is that of the sorted monomials in the basis of ``V``, in lexicographic order. If that
    basis is orthonormal, so is this: a symmetric monomial is then divided by the square root of
    the product of the factorials of its exponents.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: S = GelfandTsetlinModule('so3', [1]).symmetric_power(4); S
        Module Sym^4(V(1)) of so3 in the weight basis over Rational Field
        sage: S.decomposition()
        [Summand so3 (4), Summand so3 (2), Summand so3 (0)]
    """

    _construction: Any

    def _choose(self, symmetric: str, exterior: str) -> str:
        return symmetric if isinstance(self._construction, SymmetricPower) else exterior

    def _formula(self) -> str:
        name = self._choose("Sym", "Wedge")
        return f"{name}^{self._construction.degree}({_formula(self._parts[0])})"

    def _latex_(self) -> str:
        name = self._choose(r"\operatorname{Sym}", r"\bigwedge\nolimits")
        return rf"{name}^{{{self._construction.degree}}}\left({self._parts[0]._latex_()}\right)"

    def _repr_term(self, label: Any) -> str:
        return f"{self._choose('sym', 'wedge')}({', '.join(map(self._parts[0]._repr_term, label))})"

    def _latex_term(self, label: Any) -> str:
        terms = list(map(self._parts[0]._latex_term, label))
        if isinstance(self._parts[0], CompositeModule):
            terms = [rf"\left({term}\right)" for term in terms]
        return self._choose(r" \odot ", r" \wedge ").join(terms) or r"\mathbf{1}"

    def from_factors(self, vectors: Any) -> Any:
        r"""
        Return the symmetric or exterior product of a list of vectors, one for each degree.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl2', [1, 0])
            sage: u, v = V.basis()
            sage: V.exterior_power(2).from_factors([u + v, u])
            -wedge(xi(1 0 | 1), xi(1 0 | 0))
        """
        degree = self._construction.degree
        if isinstance(vectors, PatternVector) or len(vectors := list(vectors)) != degree:
            raise ValueError(f"a product in this power takes a list of {degree} vectors")
        rings = [x.base_ring() for x in vectors if isinstance(x, PatternVector)]
        module = self.change_ring(reduce(extended_by, rings, self.base_ring()))
        return product_of(module, self._construction, list(map(module._parts[0], vectors)))


def _sizes(modules: Sequence[Any]) -> tuple[int, ...]:
    return tuple(int(module.dimension()) for module in modules)


@reads("composite module")
def composite(name: str, degree: int | None, modules: Sequence[Any]) -> Any:
    parts = over_one_ring(modules)
    kind = {Product.name: TensorProduct, Sum.name: DirectSum}.get(name, PowerModule)
    return kind(construction_named(name, degree, _sizes(parts)), parts)


def tensor_product(modules: Sequence[Any], options: dict[str, Any]) -> Any:
    is_ours = [isinstance(x, (GelfandTsetlinModule, CompositeModule)) for x in modules]
    if not all(is_ours) and all(isinstance(x, CombinatorialFreeModule) for x in modules):
        # With a free module on which no algebra acts, the product is Sage's plain one.
        return ModulesWithBasis.ParentMethods.tensor(*modules, **options)
    factors = [x._parts if isinstance(x, TensorProduct) else [x] for x in modules]
    return composite(Product.name, None, [factor for inner in factors for factor in inner])


def power(module: Any, name: str, degree: Any) -> Any:
    number = as_integer(degree)
    if number is None or number < 0:
        raise ValueError(f"the degree of a power is an integer, at least 0, not {degree!r}")
    check_size(number, "make a power with this many factors")
    # The dimension is a binomial coefficient, with about this many bits at most.
    bits = min(number, int(module.dimension())) * (module.dimension() + number).nbits()
    check_size(int(bits), "count the basis of a power this large")
    return composite(name, number, [module])


def graded_module_on(labels: Any) -> Any:
    """A module whose basis has these labels, which must have weights."""
    if isinstance(labels, Labels):
        return composite(*labels._construction.saved(), list(map(graded_module_on, labels._parts)))
    if labels._is_chain:
        raise ValueError(NO_WEIGHTS)
    return Realization(labels._weight, labels._weight.ring, XI)
