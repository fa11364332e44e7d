"""How to reach each basis vector of a weight space from the images of those above it."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from sage.all import QQ, matrix

from sage_gt.linear.columns import Coordinates, Key
from sage_gt.support.sage_types import Ring, SageMatrix, Scalar

Vector = TypeVar("Vector")
# A node and a vector of the weight above, whose image is meant; or 0 and a vector of this weight.
Source = tuple[int, Key]
# Each basis vector in turn, as a combination of images and of earlier basis vectors.
Plan = list[tuple[Key, list[tuple[Scalar, Source[Key]]]]]
Relations = dict[Source[Key], Coordinates[Key]]


def _solved_singly(relations: Relations[Key], unknown: dict[Key, None]) -> Plan[Key]:
    """Use up the relations that have one unknown vector, as long as there are any."""
    count, steps = 0, []
    while unknown and count != len(unknown):
        count = len(unknown)
        for source, image in sorted(relations.items(), key=lambda item: len(item[1])):
            new = unknown.keys() & image.keys()
            if len(new) < 2:
                del relations[source]
            if len(new) == 1:
                (key,) = new
                del unknown[key]
                factor = ~image[key]
                others = [(-x * factor, (0, b)) for b, x in image.items() if b != key]
                steps.append((key, [(factor, source), *others]))
    return steps


def _solved_together(relations: Relations[Key], unknown: dict[Key, None], field: Ring) -> Plan[Key]:
    sources = sorted(relations, key=lambda source: len(relations[source]))
    table = matrix(field, [[relations[source].get(b, 0) for source in sources] for b in unknown])
    chosen = [sources[column] for column in table.pivots()]
    known = list({b: None for source in chosen for b in relations[source] if b not in unknown})
    inverse = table.matrix_from_columns(table.pivots()).inverse().transpose()
    rest = [-relations[source].get(b, 0) for source in chosen for b in known]
    solution = inverse.augment(inverse * matrix(field, len(chosen), len(known), rest)).list()
    names = chosen + [(0, b) for b in known]
    lines = (solution[row * len(names) : (row + 1) * len(names)] for row in range(len(unknown)))
    return [(key, [(c, x) for c, x in zip(line, names) if c]) for key, line in zip(unknown, lines)]


def spanning_plan(
    keys: Iterable[Key], images: Iterable[tuple[int, dict[Key, Coordinates[Key]]]], field: Ring = QQ
) -> Plan[Key]:
    """``images`` has the columns of one node after another, and is read as needed."""
    unknown = dict.fromkeys(keys)
    relations: Relations[Key] = {}
    steps: Plan[Key] = []
    for node, columns in images:
        relations.update(((node, a), image) for a, image in columns.items())
        steps += _solved_singly(relations, unknown)
        if not unknown:
            return steps
    return steps + _solved_together(relations, unknown, field)


def follow(
    plan: Plan[Key],
    image: Callable[[int, Key], Vector],
    combine: Callable[[list[tuple[Scalar, Vector]]], Vector],
) -> dict[Key, Vector]:
    """The plan carried out in another space, where ``image`` gives the image for each source."""
    found: dict[Source[Key], Vector] = {}
    for key, terms in plan:
        for _, source in terms:
            if source not in found:
                found[source] = image(*source)
        found[0, key] = combine([(c, found[source]) for c, source in terms])
    return {key: found[0, key] for key, _ in plan}


def solved(plan: Plan[Key], keys: Sequence[Key]) -> tuple[list[Source[Key]], SageMatrix]:
    """The images that the plan uses, and the matrix whose columns write ``keys`` in those alone."""
    sources = list({source: None for _, terms in plan for _, source in terms if source[0]})
    units = dict(zip(sources, matrix.identity(QQ, len(sources)).rows()))
    found = follow(plan, lambda *source: units[source], lambda x: sum(c * v for c, v in x))
    return sources, matrix(QQ, [found[key] for key in keys]).transpose()
