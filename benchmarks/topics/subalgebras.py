"""All embeddings of a restriction, against kernels taken on Sage's matrices of the whole module."""

from harness import capped, header, line, measure, timed

CASES = [
    ("so10", [0, 0, 0, 0, 2], "su5 x u1"),
    ("so10", [0, 0, 0, 0, 2], "so6 x so4"),
    ("so10", [1, 0, 0, 1, 1], "su5 x u1"),
    ("so10", [1, 0, 0, 1, 1], "so6 x so4"),
    ("su3", [10, 10], "spin 1"),
]

# The baseline is stopped after this many times our own time.
CAP = 50


def arguments(algebra, labels, name, orthonormal=False):
    from sage_gt import GelfandTsetlinModule

    V = GelfandTsetlinModule(algebra, dynkin_labels=labels, orthonormal=orthonormal)
    return V, GelfandTsetlinModule("so3", spin=1) if name == "spin 1" else name


def ours(*case):
    V, subalgebra = arguments(*case)
    listing, summands = timed(lambda: V.branching(subalgebra))
    first, _ = timed(lambda: summands[0].embedding().matrix())
    rest, _ = timed(lambda: [S.embedding().matrix() for S in summands[1:]])
    sizes = {"dimension": int(V.dimension()), "summands": len(summands)}
    return sizes | {"listing": listing, "first": first, "all": listing + first + rest}


def by_kernels(cap, *case):
    """The highest vectors from one kernel, and a basis of each summand by lowering them."""
    from sage.all import QQ, matrix

    V, subalgebra = arguments(*case)
    R = V.restriction(subalgebra)
    nodes, size = R.cartan_type().index_set(), V.dimension()
    e, f = (
        [matrix(QQ, size, size, x(i).dict(), sparse=True) for i in nodes]
        for x in (R.e_matrix, R.f_matrix)
    )

    def work():
        stacked = matrix.block([[x] for x in e], subdivide=False)
        count = 0
        for highest in stacked.right_kernel_matrix().rows():
            level = matrix([highest])
            while level.nrows():
                count += level.nrows()
                images = matrix.block([[level * x.T] for x in f], subdivide=False)
                level = images.matrix_from_rows(images.pivot_rows())
        assert count >= size

    return capped(work, cap)


def restrictions():
    header("module", "under", "summands", "listing", "the first", "all", "kernels / all", "in zeta")
    for case in CASES:
        x = measure(ours, *case, repeats=3)
        baseline = measure(by_kernels, CAP * x["all"], *case, repeats=1)
        times = [f"{x[name]:.2f} s" for name in ("listing", "first", "all")]
        ratio = "> " * (not baseline["finished"]) + f"{baseline['seconds'] / x['all']:.0f}"
        zeta = measure(ours, *case, True, repeats=1)["all"]
        name = f"{case[0]}, dimension {x['dimension']:,}"
        line(name, case[2], x["summands"], *times, ratio, f"{zeta:.2f} s")


SECTIONS = [restrictions]
