"""Patterns as a crystal, against Sage's crystals of tableaux."""

from typing import Any

from harness import header, line, measure, timed
from sage.all import set_random_seed

from sage_gt import GelfandTsetlinModule

SINGLE = [
    ("gl3", ["200", "100", "0"]),
    ("B4", ["41/2", "31/2", "21/2", "11/2"]),
    ("C2", ["80", "40"]),
    ("C6", ["30", "25", "20", "15", "10", "5"]),
    ("D5", ["25", "20", "15", "10", "-5"]),
]
WHOLE = [("gl4", list("6420")), ("B3", list("321")), ("C3", list("531")), ("D4", list("3210"))]
SAMPLES = 4


def path_to_the_top(element: Any) -> list[int]:
    """What ``to_highest_weight`` finds, without its recursion."""
    path: list[int] = []
    length = -1
    while length < len(path):
        length = len(path)
        for i in element.index_set():
            while (higher := element.e(i)) is not None:
                element = higher
                path.append(i)
    return path


def single(algebra: str, weight: list[str]) -> dict[str, float]:
    module = GelfandTsetlinModule(algebra, weight)
    set_random_seed(0)
    patterns = [module.patterns().random_element() for _ in range(SAMPLES)]
    nodes, top = module.cartan_type().index_set(), module.crystal().module_generators[0]
    module.pattern(patterns[0].to_crystal_element())
    result = {"dimension": float(module.dimension())}
    result["to"], elements = timed(lambda: [p.to_crystal_element() for p in patterns])
    result["from"], back = timed(lambda: list(map(module.pattern, elements)))
    result["up"], paths = timed(lambda: list(map(path_to_the_top, elements)))
    result["down"], again = timed(lambda: [top.f_string(path[::-1]) for path in paths])
    assert back == patterns and again == elements
    for name, values in (("our f", patterns), ("their f", elements)):
        result[name] = timed(lambda xs=values: [x.f(i) for x in xs * 10 for i in nodes])[0]
    return result


def whole(algebra: str, weight: list[str]) -> dict[str, float]:
    module = GelfandTsetlinModule(algebra, weight)
    GelfandTsetlinModule(algebra, ["1"]).compare_with_crystal()
    return {
        "dimension": float(module.dimension()),
        "graph": timed(module.action_graph)[0],
        "report": timed(module.compare_with_crystal)[0],
        "sage": timed(module.crystal().digraph)[0],
    }


def crystal_elements() -> None:
    header(
        "module",
        "dimension",
        "to Sage and back, ms",
        "Sage's walk down / to_crystal_element",
        "Sage's walk up / V.pattern",
        "Sage's f / p.f",
    )
    for algebra, weight in SINGLE:
        x = measure(single, algebra, weight, repeats=3)
        line(
            f"{algebra} ({', '.join(weight)})",
            f"{x['dimension']:.1e}",
            f"{1000 * (x['to'] + x['from']) / SAMPLES:.1f}",
            *(
                f"{x[a] / x[b]:.1f}"
                for a, b in (("down", "to"), ("up", "from"), ("their f", "our f"))
            ),
        )


def crystal_reports() -> None:
    header(
        "module",
        "dimension",
        "report, s",
        "report / Sage's digraph",
        "action graph / Sage's digraph",
    )
    for algebra, weight in WHOLE:
        x = measure(whole, algebra, weight, repeats=3)
        line(
            f"{algebra} ({', '.join(weight)})",
            int(x["dimension"]),
            f"{x['report']:.2f}",
            *(f"{x[name] / x['sage']:.2f}" for name in ("report", "graph")),
        )


SECTIONS = [crystal_elements, crystal_reports]
