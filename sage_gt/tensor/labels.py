"""The labels of the basis of a product, sum or power, and the numbers of any module's labels."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.rings.integer import Integer
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_gt.algebras.classical import as_integer
from sage_gt.patterns import ranking
from sage_gt.patterns.ranked_set import RankedSet
from sage_gt.saving import Reduction, reads, saved_as
from sage_gt.tensor.constructions import Construction, Power, Sparse, Sum, construction_named

_rank = lru_cache(maxsize=1 << 16)(ranking.rank)
_unrank = lru_cache(maxsize=1 << 16)(ranking.unrank)


class Labels(RankedSet, UniqueRepresentation, Parent):
    r"""
    The labels of the basis of a product, sum or power, in order. Get them from ``M.patterns()``.

    A label is a tuple of labels of the factors. In a direct sum it is the number of a summand and
    a label of that summand. They are counted, ranked and listed as patterns are.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: V = GelfandTsetlinModule('gl2', [2, 0])
        sage: P = tensor([V, V]).patterns()
        sage: P.cardinality(), P.rank([[[2, 0], [1]], [[2, 0], [0]]])
        (9, 5)
    """

    def __init__(self, construction: Construction, parts: tuple[Any, ...]) -> None:
        self._construction, self._parts = construction, parts
        Parent.__init__(self, category=FiniteEnumeratedSets(), facade=True)

    def _repr_(self) -> str:
        return f"Labels of a basis of a {self._construction.name} of dimension {self.cardinality()}"

    def _latex_(self) -> str:
        return rf"\text{{{self._repr_()}}}"

    def __reduce__(self) -> Reduction:
        return saved_as("labels", *self._construction.saved(), self._parts)

    def _count(self) -> int:
        return self._construction.size

    def _slots(self, label: Any) -> list[tuple[int, Any]]:
        if isinstance(self._construction, Sum):
            return [(int(label[0]), label[1])]
        if isinstance(self._construction, Power):
            return [(0, x) for x in label]
        return list(enumerate(label))

    def __call__(self, label: Any) -> Any:
        construction, parts = self._construction, self._parts
        if isinstance(construction, Sum):
            is_pair = isinstance(label, (list, tuple)) and len(label) == 2
            if not is_pair or as_integer(label[0]) not in range(len(parts)):
                raise ValueError(
                    f"a label of this direct sum is a number from 0 to {len(parts) - 1} and a "
                    f"pattern of that summand, not {label!r}"
                )
            return Integer(label[0]), parts[label[0]](label[1])
        length = construction.degree if isinstance(construction, Power) else len(parts)
        if not isinstance(label, (list, tuple)) or len(label) != length:
            raise ValueError(
                f"a label of this {construction.name} is a tuple of {length} patterns, "
                f"not {label!r}"
            )
        checked = [parts[part](x) for part, x in self._slots(label)]
        if isinstance(construction, Power):
            keys = [key_of(parts[0], x) for x in checked]
            if construction.spacing:
                checked.sort(key=lambda x: key_of(parts[0], x))
            elif keys != sorted(set(keys)):
                raise ValueError(
                    "the patterns in a label of an exterior power must increase in the basis "
                    "order; from_factors multiplies vectors in any order"
                )
        return tuple(checked)

    _element_constructor_ = __call__

    def __iter__(self) -> Iterator[Any]:
        return (label_at(self, key) for key in range(self._count()))

    def __bool__(self) -> bool:
        return self._count() > 0

    def rank(self, pattern: Any) -> Any:
        r"""
        Return the position of a label in the basis order, counted from 0.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [1, 0, 0])
            sage: V.exterior_power(2).patterns().rank(V.patterns()[1:])
            2
        """
        return Integer(key_of(self, self(pattern)))

    def unrank(self, rank: Any) -> Any:
        r"""
        Return the label at position ``rank``, without passing the earlier ones.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl2', [10^9, 0])
            sage: [p.rows()[1] for p in V.symmetric_power(2).patterns().unrank(10^9 + 1)]
            [[999999999], [999999999]]
        """
        number = as_integer(rank)
        if number is None or not 0 <= number < self._count():
            raise ValueError(f"the rank must be from 0 to {self.cardinality() - 1}, not {rank!r}")
        return label_at(self, number)

    def of_weight(self, weight: Any) -> Any:
        r"""
        Return the list of the labels of this weight, in the basis order.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [1, 0, 0])
            sage: len(tensor([V, V, V]).patterns().of_weight([1, 1, 1]))
            6
        """
        from sage_gt.tensor.modules import graded_module_on

        keys = graded_module_on(self)._keys_of_weight(weight)
        return [label_at(self, key) for key in keys]


def key_of(labels: Any, label: Any) -> int:
    """The position of a label that is known to be valid."""
    if not isinstance(labels, Labels):
        return _rank(labels._rule, label._rows)
    slots = [(part, key_of(labels._parts[part], x)) for part, x in labels._slots(label)]
    return labels._construction.join(slots)


@lru_cache(maxsize=1 << 14)
def label_at(labels: Any, key: int) -> Any:
    if not isinstance(labels, Labels):
        return labels._pattern(_unrank(labels._rule, labels._weight.top, key))
    slots = labels._construction.split(key)
    found = tuple([label_at(labels._parts[part], a) for part, a in slots])
    return (Integer(slots[0][0]), *found) if isinstance(labels._construction, Sum) else found


def numbered(vector: Any) -> Sparse:
    labels = vector.parent().patterns()
    return {key_of(labels, label): c for label, c in vector}


def vector_of(module: Any, coefficients: Sparse) -> Any:
    """The vector with these coefficients, which lie in the base ring."""
    labels = module.patterns()
    return module._from_dict({label_at(labels, key): c for key, c in coefficients.items()})


def leaves(module: Any) -> list[Any]:
    """The irreducible modules from which this one is built."""
    parts = getattr(module, "_parts", None)
    return [module] if parts is None else [leaf for part in parts for leaf in leaves(part)]


@reads("labels")
def _read_labels(name: str, degree: int | None, parts: tuple[Any, ...]) -> Labels:
    sizes = tuple(int(part.cardinality()) for part in parts)
    return Labels(construction_named(name, degree, sizes), tuple(parts))
