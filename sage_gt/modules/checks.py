"""The mathematics that ``TestSuite(V).run()`` checks."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from sage.combinat.root_system.weyl_characters import irreducible_character_freudenthal
from sage.rings.rational_field import QQ

# Larger modules are checked on sample vectors, and by their dimension.
LARGEST_CHECKED_WHOLE = 5000
# Freudenthal's formula in Sage takes minutes past this rank.
LARGEST_FREUDENTHAL_RANK = 12

Operator = Callable[[Any], Any]


def _bracket(a: Operator, b: Operator) -> Operator:
    return lambda v: a(b(v)) - b(a(v))


def _relations(
    cartan_matrix: Any, generator: Callable[[str, int], Operator], v: Any
) -> Iterator[tuple[str, Any]]:
    """The names of Chevalley's and Serre's relations, and their values on ``v``."""
    nodes = range(1, cartan_matrix.nrows() + 1)
    e, f, h = ({i: generator(name, i) for i in nodes} for name in "efh")
    for i in nodes:
        for j in nodes:
            a = cartan_matrix[i - 1, j - 1]
            yield f"[e{i}, f{j}]", _bracket(e[i], f[j])(v) - int(i == j) * h[i](v)
            for name, x, sign in (("e", e, 1), ("f", f, -1)):
                yield f"[h{i}, {name}{j}]", _bracket(h[i], x[j])(v) - sign * a * x[j](v)
                if i != j:
                    serre = x[j]
                    for _ in range(1 - a):
                        serre = _bracket(x[i], serre)
                    yield f"ad({name}{i})^{1 - a} {name}{j}", serre(v)


def check_relations(module: Any, tester: Any) -> None:
    if not module._algebra.rank():
        return
    if not module.base_ring().is_exact():
        module = module._exact_version()
    cartan_matrix = module.cartan_type().cartan_matrix()

    def on_vectors(name: str, i: int) -> Operator:
        return lambda v: getattr(v, name)(i)

    def on_operators(name: str, i: int) -> Operator:
        return getattr(module, f"{name}_sparse")(i).__mul__

    cases = [(on_vectors, module.an_element())]
    if module.dimension() <= LARGEST_CHECKED_WHOLE:
        cases.append((on_operators, module._scalar_operator(1)))
    for generator, argument in cases:
        for name, value in _relations(cartan_matrix, generator, argument):
            tester.assertTrue(value.is_zero(), f"the relation for {name} fails")


def check_character(module: Any, tester: Any) -> None:
    if not module._algebra.rank():
        tester.assertEqual(module.dimension(), 1)
        return
    space = module.cartan_type().root_system().ambient_space()
    top = space._from_dict({a: QQ((entry, 2)) for a, entry in enumerate(module._weight.top)})
    tester.assertEqual(module.dimension(), space.weyl_dimension(top))
    if module.dimension() > LARGEST_CHECKED_WHOLE or space.dimension() > LARGEST_FREUDENTHAL_RANK:
        return
    shift = module._weight.shift
    expected = {
        tuple(shift + entry for entry in weight.to_vector()): count
        for weight, count in irreducible_character_freudenthal(top).items()
    }
    counted = module.weight_multiplicities()
    tester.assertEqual({tuple(w.to_vector()): count for w, count in counted.items()}, expected)
