"""The edges of the crystal and the non-zero matrix entries, as graphs on the basis."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.graphs.digraph import DiGraph
from sage.rings.integer import Integer

from sage_gt.crystals.kashiwara import string_through
from sage_gt.options import check_size
from sage_gt.progress import Progress

# The positions of the source and of the target in the basis, and the number of the generator.
Edge = tuple[int, int, int]


def crystal_edges(patterns: Any) -> Iterator[Edge]:
    algebra = patterns._weight.algebra
    ranks = {rows: a for a, rows in enumerate(patterns._rule.patterns(patterns._weight.top))}
    for node in algebra.nodes():
        for rows, source in ranks.items():
            if (lower := string_through(algebra, rows, node).f()) is not None:
                yield source, ranks[lower], node


def entry_positions(module: Any, generators: str) -> Iterator[Edge]:
    algebra = module._algebra
    numbers = range(1, len(algebra.indices())) if generators == "skew" else algebra.nodes()
    for i in numbers:
        if generators == "skew":
            operator = module.skew_sparse(i + 1, i)
        else:
            operator = module._exact_operator(getattr(algebra, generators)(i))
        for row, column in operator._entries.positions():
            yield column, row, i


def action_graph(module: Any, generators: Any) -> Any:
    is_chain = module.patterns()._is_chain
    if generators is None:
        generators = "skew" if is_chain else "f"
    if generators not in ("e", "f", "skew"):
        raise ValueError(f"the generators must be 'e', 'f' or 'skew', not {generators!r}")
    if generators == "skew" and module._algebra.family != "so":
        raise ValueError(f"only so(N) has generators 'skew'; for {module._algebra} use 'e' or 'f'")
    check_size(int(module.dimension()), "build a graph")
    patterns, edges = module.patterns().list(), list(entry_positions(module, generators))
    # Root vectors in a weight basis join different weights, each by its own root.
    is_simple = generators != "skew" and not is_chain
    graph = DiGraph(loops=not is_simple, multiedges=not is_simple)
    graph.add_vertices(patterns)
    with Progress("adding edges", len(edges)) as progress:
        for source, target, i in edges:
            graph.add_edge(patterns[source], patterns[target], Integer(i))
            progress.advance()
    return graph
