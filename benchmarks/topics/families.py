"""The quantum group against the classical generators, and Verma modules far down."""

from harness import header, line, measure, timed
from sage.all import QQ, polygens

from sage_gt import GelfandTsetlinModule, GelfandTsetlinVermaModule

VECTORS = 20


def all_matrices(algebra: str, weight: list[int], is_deformed: bool) -> dict[str, float]:
    def job(weight: list[int]) -> object:
        module = GelfandTsetlinModule(algebra, weight)
        own = module.q_deformation() if is_deformed else module
        nodes = module.cartan_type().index_set()
        return [get(i) for i in nodes for get in (own.e_matrix, own.f_matrix)]

    # The first module of a session also loads parts of Sage.
    job([1])
    return {"seconds": timed(lambda: job(weight))[0]}


def lowering(depth: int) -> dict[str, float]:
    """The mean time of f_i on basis vectors of C3 at about this depth, each new to the cache."""
    a, b, c = polygens(QQ, "a, b, c")
    seconds, terms = 0.0, 0
    for k in range(VECTORS):
        module = GelfandTsetlinVermaModule("C3", [a + k, b, c])
        v = module.highest_weight_vector()
        for step in range(depth):
            found = v.f(1 + (step + k) % 3).support()
            v = module(found[(step + k) % len(found)])
        module = GelfandTsetlinVermaModule("C3", [a + k, b, c + QQ(1) / 3])
        rows = v.leading_support().rows()
        v = module([[x.subs(c=c + QQ(1) / 3) for x in row] for row in rows])
        spent, images = timed(lambda v=v: [v.f(i) for i in (1, 2, 3)])
        seconds, terms = seconds + spent, terms + sum(map(len, images))
    return {"seconds": seconds / (3 * VECTORS), "terms": terms / (3 * VECTORS)}


def q_deformation() -> None:
    header("module", "classical", "deformed", "ratio")
    for algebra, weight in [("gl4", [6, 4, 2, 0]), ("gl3", [16, 8, 0])]:
        plain, deformed = (
            measure(all_matrices, algebra, weight, x)["seconds"] for x in (False, True)
        )
        times = [f"{1000 * x:.0f} ms" for x in (plain, deformed)]
        line(f"{algebra} {tuple(weight)}", *times, f"{deformed / plain:.1f}")


def verma_depth() -> None:
    header("depth in a Verma module of C3", "f_i on a basis vector", "terms", "per term")
    for depth in (5, 100):
        run = measure(lowering, depth, repeats=1)
        each = f"{1000 * run['seconds'] / run['terms']:.2f} ms"
        line(depth, f"{1000 * run['seconds']:.2f} ms", f"{run['terms']:.1f}", each)


SECTIONS = [q_deformation, verma_depth]
