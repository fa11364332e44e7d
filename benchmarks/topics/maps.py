"""Arithmetic on returned matrices, invariants and submodules."""

from harness import header, line, measure, timed

RINGS = ["QQ", "AA", "QQbar", "number field"]


def commutator_job(algebra, weight, ring, node):
    from sage.all import QQbar, QuadraticField

    from sage_gt import GelfandTsetlinModule

    options = {
        "QQ": {},
        "AA": {"orthonormal": True},
        "QQbar": {"orthonormal": True, "base_ring": QQbar},
        "number field": {"base_ring": QuadraticField(5)},
    }
    V = GelfandTsetlinModule(algebra, weight, **options[ring])
    build, (E, F, H) = timed(lambda: (V.e_matrix(node), V.f_matrix(node), V.h_matrix(node)))
    check, holds = timed(lambda: E * F - F * E == H)
    assert holds
    return {"dimension": int(V.dimension()), "build": build, "check": check}


def commutators():
    header("module", "ring", "node", "E, F, H", "E*F - F*E == H", "ratio")
    for algebra, weight, nodes in [("C4", [4, 3, 2, 1], (1, 4)), ("gl5", [8, 6, 4, 2, 0], (4,))]:
        for ring in RINGS:
            for node in nodes:
                x = measure(commutator_job, algebra, weight, ring, node, repeats=1)
                name = f"{algebra} {tuple(weight)}, dimension {x['dimension']:,}"
                ratio = f"{x['check'] / x['build']:.1f}"
                line(name, ring, node, f"{x['build']:.2f} s", f"{x['check']:.2f} s", ratio)


def invariants_job(degree, orthonormal):
    from sage.all import tensor

    from sage_gt import GelfandTsetlinModule

    M = tensor([GelfandTsetlinModule("su3", dimension=8, orthonormal=orthonormal)] * degree)
    seconds, found = timed(M.invariants)
    assert not found[-1].e(1) and not found[-1].f(2)
    return {"seconds": seconds, "count": len(found), "terms": sum(map(len, found))}


def invariants():
    header("power of the su3 octet", "basis", "invariants", "coefficients", "time")
    for degree, orthonormal in [(5, False), (6, False), (6, True)]:
        x = measure(invariants_job, degree, orthonormal, repeats=1)
        basis = "zeta over AA" if orthonormal else "xi"
        line(degree, basis, x["count"], f"{x['terms']:,}", f"{x['seconds']:.1f} s")


SECTIONS = [commutators, invariants]
