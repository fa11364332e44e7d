"""The vectors eta of the survey's section 4, made in the weight basis from their definition."""

from functools import cache

from sage.all import QQ, QuadraticField, block_matrix, identity_matrix, matrix, prod, vector

from tests.cases import record

K = QuadraticField(2, "sqrt2")


def etas(V, patterns):
    """The columns eta, for a small module V in the weight basis."""
    size, n = len(record(V).algebra.indices()), record(V).algebra.n

    @cache
    def F(i, j):
        """Here i' is written -i, and the middle index 0."""
        index = {a: (a - n - 1 if a > 0 else n + 1 + a if a else 0) for a in (i, j)}
        return V.generator_matrix(index[i], index[j]).dense_matrix()

    @cache
    def projector(m):
        """Onto the highest vectors of so_m, along the images of its lowering operators."""
        k = m // 2
        ups = [F(i, j) for i in range(1, k + 1) for a in range(i + 1, k + 1) for j in (a, -a)]
        if m % 2:
            ups += [F(i, k + 1) - F(i, -k - 1) for i in range(1, k + 1)]
        downs = [F(j, i) for i in range(1, k + 1) for a in range(i + 1, k + 1) for j in (a, -a)]
        if m % 2:
            downs += [F(k + 1, i) - F(-k - 1, i) for i in range(1, k + 1)]
        if not ups:
            return identity_matrix(QQ, V.dimension())
        highest = block_matrix(len(ups), 1, ups).right_kernel_matrix().transpose()
        lowest = block_matrix(1, len(downs), downs).transpose().right_kernel_matrix()
        return highest * (lowest * highest).inverse() * lowest

    def lower(m, i, mu, v):
        k = m // 2

        def f(j, is_primed):
            if is_primed:
                return mu[i - 1] + mu[j - 1] + (m + 2 - j) - i - 2
            return mu[i - 1] - mu[j - 1] + j - i

        pi = prod(f(j, False) for j in range(i + 1, k + 1))
        pi *= prod(f(j, True) for j in range(1, k + 1) if j != i)
        if m % 2:
            f_i = 2 * (mu[i - 1] + (k + 1) - i)
            step = (F(k + 1, i) + F(-k - 1, i)) * v * f_i * (f_i + 1) / K.gen()
        elif m + 1 == size:
            step = F(0, i) * v
        else:
            step = (F(k + 1, i) - F(-k - 1, i)) * v / K.gen()
        return projector(m) * step * pi

    @cache
    def eta(rows):
        if len(rows) == 1:
            return vector(K, V.highest_weight_vector().to_vector())
        *above, row = rows
        for i, (entry, bound) in enumerate(zip(row, above[-1]), start=1):
            if entry < bound:
                mu = (*row[: i - 1], entry + 1, *row[i:])
                return lower(size - len(above), i, mu, eta((*above, mu)))
        return eta(tuple(above))

    return matrix(K, [eta(tuple(map(tuple, p.rows()))) for p in patterns]).transpose()
