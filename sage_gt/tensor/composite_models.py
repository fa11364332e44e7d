"""The models of products, sums and powers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from sage.misc.misc_c import prod
from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import Pair, collect
from sage_gt.cache import remember
from sage_gt.options import check_size
from sage_gt.progress import Progress
from sage_gt.radicals.radical import ONE, Radical
from sage_gt.tensor import weights
from sage_gt.tensor.constructions import Construction, Power, Product, Sparse, Sum
from sage_gt.tensor.limits import check_entries
from sage_gt.tensor.models import IrreducibleModel, Leaf, Model, kept
from sage_gt.tensor.weights import Weight

# A model fills up as it is used, so the cache is told what one of its dimension may come to hold.
_ENTRIES_PER_VECTOR = 10
_LARGEST_COUNTED = 50_000


def _sums(first: Iterable[Any], second: Sequence[Any]) -> list[Any]:
    return list(dict.fromkeys(weights.normalized(a + b) for a in first for b in second))


@kept
def _image(model: Model, leaf: Leaf, is_form: bool, key: int) -> Sparse:
    return model.mapped(leaf, {key: QQ.one()}, is_form)


class CompositeModel(Model):
    def __init__(self, construction: Construction, parts: Sequence[Model]) -> None:
        super().__init__(parts[0].algebra, construction.size)
        self.construction, self.parts = construction, parts

    def weight(self, key: int) -> Weight:
        slots = self.construction.split(key)
        return weights.total(self.algebra, (self.parts[part].weight(a) for part, a in slots))

    @kept
    def _maps(self, pair: Pair) -> list[Any]:
        return [partial(part.column, pair) for part in self.parts]

    def column(self, pair: Pair, key: int) -> Sparse:
        terms = self.construction.derive(self._maps(pair), key)
        return collect((b, value if count == 1 else value * count) for b, value, count in terms)

    @kept
    def scale(self, key: int) -> Radical:
        return prod((self.parts[part].scale(a) for part, a in self.construction.split(key)), ONE)

    def mapped(self, leaf: Leaf, vector: Sparse, is_form: bool = False) -> Sparse:
        def columns(part: Model) -> Any:
            if isinstance(part, IrreducibleModel):
                return partial(leaf, part)
            return partial(_image, part, leaf, is_form)

        image = self.construction.transform(list(map(columns, self.parts)), vector)
        if is_form and isinstance(self.construction, Power):
            return {key: c * self.construction.symmetry(key) for key, c in image.items()}
        return image


class ProductModel(CompositeModel):
    """Of two factors; the second may be a product itself."""

    def __init__(self, first: Model, second: Model) -> None:
        super().__init__(Product((first.size, second.size)), [first, second])
        self._small, self._large = sorted(self.parts, key=lambda part: part.size)

    @kept
    def charges(self) -> Sequence[Any]:
        return _sums(self.parts[0].charges(), self.parts[1].charges())

    @kept
    def multiplicities(self) -> dict[Weight, int]:
        first, second = (part.multiplicities() for part in self.parts)
        check_entries(len(first) * len(second), "count all weights")
        return collect(
            (weights.plus(a, b), x * y) for a, x in first.items() for b, y in second.items()
        )

    @kept
    def highest_weights(self) -> dict[Weight, int]:
        highest, others = self._large.highest_weights(), self._small.multiplicities()
        check_entries(len(highest) * len(others), "list the summands")
        return weights.product_multiplicities(self.algebra, highest, others)

    def splittings(self, weight: Weight) -> list[tuple[Weight, ...]]:
        """The pairs of weights of the factors that have this sum."""
        pairs = ((x, weights.plus(weight, x, -1)) for x in self._small.multiplicities())
        order = 1 if self._small is self.parts[0] else -1
        return [(x, y)[::order] for x, y in pairs if self._large.space(y)]

    @kept
    def space(self, weight: Weight) -> list[int]:
        first, second = self.parts
        blocks = [(first.space(x), second.space(y)) for x, y in self.splittings(weight)]
        check_size(sum(len(x) * len(y) for x, y in blocks), "list this weight space")
        return sorted(a * second.size + b for x, y in blocks for a in x for b in y)


class SumModel(CompositeModel):
    construction: Sum

    def charges(self) -> Sequence[Any]:
        return list(dict.fromkeys(charge for part in self.parts for charge in part.charges()))

    @kept
    def multiplicities(self) -> dict[Weight, int]:
        return collect(term for part in self.parts for term in part.multiplicities().items())

    def highest_weights(self) -> dict[Weight, int]:
        return collect(term for part in self.parts for term in part.highest_weights().items())

    @kept
    def space(self, weight: Weight) -> list[int]:
        blocks = zip(self.construction.offsets, self.parts)
        return [offset + a for offset, part in blocks for a in part.space(weight)]


class PowerModel(CompositeModel):
    construction: Power

    def __init__(self, construction: Power, part: Model, is_normalized: bool) -> None:
        super().__init__(construction, [part])
        self._is_normalized = is_normalized

    @kept
    def _spaces(self) -> dict[Weight, list[int]]:
        check_size(self.size, "list the weights of this power")
        check_entries(self.size * self.construction.degree, "list the weights of this power")
        spaces: dict[Weight, list[int]] = {}
        with Progress("listing monomials", self.size) as progress:
            for key, monomial in enumerate(self.construction.monomials()):
                weight = weights.total(self.algebra, map(self.parts[0].weight, monomial))
                spaces.setdefault(weight, []).append(key)
                progress.advance()
        return spaces

    def charges(self) -> Sequence[Any]:
        return list(dict.fromkeys(weight[-1] for weight in self._spaces()))

    @kept
    def multiplicities(self) -> dict[Weight, int]:
        return {weight: len(keys) for weight, keys in self._spaces().items()}

    @kept
    def highest_weights(self) -> dict[Weight, int]:
        trivial = {weights.zero(self.algebra): 1}
        return weights.product_multiplicities(self.algebra, trivial, self.multiplicities())

    def space(self, weight: Weight) -> list[int]:
        return self._spaces().get(weight, [])

    def scale(self, key: int) -> Radical:
        scale = super().scale(key)
        return (
            scale / Radical.sqrt(self.construction.symmetry(key)) if self._is_normalized else scale
        )


def _balanced(parts: list[Model]) -> Model:
    half = len(parts) // 2
    return ProductModel(_balanced(parts[:half]), _balanced(parts[half:])) if half else parts[0]


def _build(module: Any) -> Model:
    construction = getattr(module, "_construction", None)
    if construction is None:
        return IrreducibleModel(module)
    parts = list(map(model_of, module._parts))
    if isinstance(construction, Sum):
        return SumModel(construction, parts)
    if isinstance(construction, Power):
        return PowerModel(construction, parts[0], module._orthonormal)
    return ProductModel(parts[0], _balanced(parts[1:])) if parts[1:] else parts[0]


def model_of(module: Any) -> Any:
    size = _ENTRIES_PER_VECTOR * min(int(module.dimension()), _LARGEST_COUNTED)
    return remember(("model", module._identity), lambda: (_build(module), size))
