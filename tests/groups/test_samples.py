"""Group elements with known matrices, for the other tests of this topic."""

import random

import numpy as np
from sage.all import QQ, ZZ, diagonal_matrix, matrix, prod

from sage_gt import SparseOperator
from tests.cases import module, record, survey_indices

HALF = QQ((1, 2))


def defining(V, i, j):
    """E_ij or F_ij, from its definition."""
    indices = survey_indices(V)
    x = matrix(QQ, len(indices))
    x[indices.index(i), indices.index(j)] += 1
    if indices[0] < 0:
        theta = -1 if V.cartan_type().type() == "C" and i * j < 0 else 1
        x[indices.index(-j), indices.index(-i)] -= theta
    return x


def nilpotent_exp(x):
    total = term = x.dense_matrix() ** 0
    for k in range(1, x.nrows()):
        term = term * x.dense_matrix() / k
        if not term:
            break
        total = total + term
    return total


def torus(V, values):
    """A diagonal element, and its matrix from the weights."""
    indices, name = survey_indices(V), str(record(V).algebra)
    values = list(values[: record(V).algebra.n])
    if name.startswith("sl"):
        values[-1] /= prod(values)
    rest = [1] * (0 in indices) + [1 / x for x in reversed(values)] if indices[0] < 0 else []
    weights = [p.weight().to_vector() for p in V.patterns()]
    if name.startswith("sl"):
        weights = [[x - weight[-1] for x in weight] for weight in weights]
    image = [prod(x ** ZZ(k) for x, k in zip(values, weight)) for weight in weights]
    return diagonal_matrix(values + rest), diagonal_matrix(image)


def sample(V, seed, scalars=(1, -1, 2, HALF), length=8):
    """A random element and its matrix, both as products of exponentials."""
    rng = random.Random(seed)
    g, image = torus(V, [QQ(rng.choice([-1, 2, 3])) for _ in range(4)])
    for _ in range(length * (len(survey_indices(V)) > 1)):
        (i, j), t = rng.sample(survey_indices(V), 2), rng.choice(scalars)
        g = g * nilpotent_exp(t * defining(V, i, j))
        image = image * nilpotent_exp(t * V.generator_matrix(i, j))
    return g, image


def rotation(size, seed):
    rng = random.Random(seed)
    x = matrix(QQ, size, lambda a, b: rng.randint(-1, 1))
    return (1 + x - x.T) / (1 - x + x.T)


def array(x):
    return np.array([complex(c) for c in x.list()]).reshape(x.nrows(), -1)


def distance(a, b):
    return abs(array(a) - array(b)).max() / abs(array(b)).max()


def same(a, b):
    return SparseOperator(a) == SparseOperator(b)


def test_the_samples_preserve_the_form():
    for case in ["sp6 1,0,0", "so5 1,0", "so6 1,0,0"]:
        V = module(case)
        g, form = sample(V, 0)[0], V.group_form()
        assert g.T * form * g == form
    assert module("so5 1,0", basis="chain").group_form() == rotation(5, 0).T * rotation(5, 0)
